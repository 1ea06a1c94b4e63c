//! Prints an automaton, and the working that led to it.

use std::io::Write;

use automata_core::toolkit::{Automaton, Worked};
use clap::ValueEnum;

use crate::error::Error;
use crate::output::{self, Output};
use crate::picture;

#[derive(Clone, Copy, Debug, clap::Args)]
pub(super) struct Print {
    /// How to print the automaton
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Show the dead state, so that every state has a transition on every symbol
    #[arg(long)]
    complete: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// The automaton file format, which another operation can read
    Text,
    /// A transition table
    Table,
    /// An object with a `states` array
    Json,
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A picture
    Svg,
}

impl Print {
    pub(super) fn automaton(self, output: &mut Output, automaton: Automaton) -> Result<(), Error> {
        let automaton = if self.complete {
            automaton.complete()
        } else {
            automaton
        };
        match self.format {
            Format::Text => write!(output, "{automaton}"),
            Format::Table => write!(output, "{}", automaton.to_table()),
            Format::Json => write!(output, "{}", automaton.to_json()),
            Format::Dot => write!(output, "{}", automaton.to_diagram().to_dot()),
            Format::Mermaid => write!(output, "{}", automaton.to_diagram().to_mermaid()),
            Format::Svg => write!(output, "{}", picture::svg(&automaton.to_diagram())?),
        }?;
        Ok(())
    }

    /// Prints the steps where they do not spoil the format, and gives their result.
    pub(super) fn steps(
        self,
        output: &mut Output,
        worked: Worked<Automaton>,
    ) -> Result<Automaton, Error> {
        let working: String = worked.steps.iter().map(ToString::to_string).collect();
        match self.format {
            Format::Text => working
                .lines()
                .try_for_each(|line| writeln!(output, "# {line}"))?,
            Format::Table => writeln!(output, "{working}")?,
            _ => output::message(working.trim_end()),
        }
        Ok(worked.result)
    }
}
