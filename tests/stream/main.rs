//! Streams, and lines and columns, as their users see them.

mod callbacks;
mod chunks;
mod extensions;
mod failures;
mod lines;
mod memory;
mod reader;
mod support;
