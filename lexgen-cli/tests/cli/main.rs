//! The `lexgen` binary, run as a user runs it. There is a module for each subcommand.

mod against_flex;
mod cfg;
mod check;
mod closed_pipe;
mod explain;
mod extended;
mod fa;
mod first_mode;
mod frozen;
mod general;
mod generate;
mod import;
mod pictures;
mod random_actions;
mod random_scanners;
mod rust_syntax;
mod sample;
mod support;
mod tokenize;
