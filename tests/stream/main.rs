//! Streams, and lines and columns, as their users see them.

mod callbacks;
mod chunks;
mod failures;
mod lines;
mod memory;
mod reader;
mod support;
