//! The `lexgen` binary, run as a user runs it. There is a module for each subcommand.

mod explain;
mod general;
mod support;
