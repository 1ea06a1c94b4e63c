//! The `lexgen` command.

mod answer;
mod commands;
mod destination;
mod diagram;
mod error;
mod escape;
mod input;
mod lookup;
mod output;
mod picture;
mod report;
mod sample;
mod spec;
mod tokenize;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use lexgen_codegen::__private::with_large_stack;

use crate::answer::Answer;
use crate::commands::Cli;
use crate::error::Error;
use crate::output::Output;

fn main() -> ExitCode {
    let cli = Cli::parse();
    // Parsing Rust is recursive, and the main thread's stack can be small.
    with_large_stack(|| run(cli)).unwrap_or_else(|error| {
        output::error(format_args!("cannot start a thread: {error}"));
        ExitCode::from(2)
    })
}

fn run(cli: Cli) -> ExitCode {
    let mut output = Output::stdout();
    let result = cli.run(&mut output);
    // Results written before a failure still count, so flush in either case.
    let flushed = output.flush().map_err(Error::Output);
    match result.and_then(|answer| flushed.map(|()| answer)) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        // What a shell shows for any filter that a closed pipe has stopped.
        Err(Error::Abandoned) => ExitCode::from(141),
        Err(error) => {
            error.report();
            ExitCode::from(2)
        }
    }
}
