//! The `lexgen` binary, run as a user runs it. There is a module for each subcommand.

mod explain;
mod fa;
mod general;
mod pictures;
mod support;
