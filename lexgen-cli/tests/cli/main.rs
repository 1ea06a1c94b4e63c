//! The `lexgen` binary, run as a user runs it. There is a module for each subcommand.

mod check;
mod explain;
mod fa;
mod frozen;
mod general;
mod generate;
mod pictures;
mod support;
mod tokenize;
