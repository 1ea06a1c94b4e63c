//! The `lexgen` binary, run as a user runs it. There is a module for each subcommand.

mod cfg;
mod check;
mod closed_pipe;
mod explain;
mod extended;
mod fa;
mod frozen;
mod general;
mod generate;
mod pictures;
mod rust_syntax;
mod support;
mod tokenize;
