//! The subcommands: a module each, with its `Args` and their `run`.

mod check;
mod completions;
mod explain;
mod fa;
mod generate;
mod graph;
mod import;
mod report;
mod sample;
mod tokenize;

use clap::{CommandFactory, Parser, Subcommand};

use crate::answer::Answer;
use crate::error::Error;
use crate::output::Output;

const AFTER_HELP: &str = "\
Examples:
  lexgen generate tokens.rs -o lexer.rs   Write a lexer
  lexgen tokenize tokens.rs input.txt     Try the rules on a file
  lexgen fa equiv '(a|b)*' '(a*b*)*'      Compare two patterns

A file named `-` is standard input. NO_COLOR turns colours off.

Exit status:
  0  success
  1  a negative answer: lexical errors, stale output, a rejected string, different languages
  2  a wrong call, a bad spec or a limit";

/// Generate, run and inspect lexers and finite automata.
#[derive(Debug, Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Generate(generate::Args),
    Tokenize(tokenize::Args),
    Sample(sample::Args),
    Check(check::Args),
    Graph(graph::Args),
    Report(report::Args),
    Fa(fa::Args),
    Explain(explain::Args),
    Import(import::Args),
    Completions(completions::Args),
}

impl Cli {
    pub(crate) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        match self.command {
            Command::Generate(args) => args.run(output),
            Command::Tokenize(args) => args.run(output),
            Command::Sample(args) => args.run(output),
            Command::Check(args) => args.run(),
            Command::Graph(args) => args.run(output),
            Command::Report(args) => args.run(output),
            Command::Fa(args) => args.run(output),
            Command::Explain(args) => args.run(output),
            Command::Import(args) => args.run(output),
            Command::Completions(args) => args.run(Self::command(), output),
        }
    }
}
