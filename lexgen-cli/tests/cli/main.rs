//! The `lexgen` binary, run as a user runs it. There is a module for each subcommand.

mod general;
mod support;
