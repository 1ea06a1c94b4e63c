//! Prints an automaton, and the working that led to it.

use automata_core::toolkit::{self, Automaton, Step};
use clap::ValueEnum;

use crate::destination::Destination;
use crate::error::Error;
use crate::output::{self, Output};
use crate::picture;

#[derive(Debug, clap::Args)]
pub(super) struct Print {
    /// How to print the automaton [default: as the extension of -o says, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Show the dead state, so that every state has a transition on every symbol
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    pub(super) destination: Destination,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// The automaton file format, which another operation can read
    Text,
    /// A transition table, which another operation can read too
    Table,
    /// An object with a `states` array
    Json,
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A picture
    Svg,
    /// A .jff file for JFLAP, which another operation can read too
    #[value(alias = "jff")]
    Jflap,
    /// For LaTeX, with TikZ's `automata` library
    Tikz,
}

impl Print {
    /// The steps go where they do not spoil the format.
    pub(super) fn automaton(
        &self,
        output: &mut Output,
        automaton: Automaton,
        steps: &[Step],
    ) -> Result<(), Error> {
        let automaton = if self.complete {
            automaton.checked_complete()?
        } else {
            automaton
        };
        let working: String = steps.iter().map(ToString::to_string).collect();
        let before = match self.format() {
            _ if steps.is_empty() => String::new(),
            Format::Text => working.lines().map(|line| format!("# {line}\n")).collect(),
            Format::Table => working + "\n",
            _ => {
                output::message(working.trim_end());
                String::new()
            }
        };
        let mut text = match self.format() {
            Format::Text => automaton.render(toolkit::Format::Text)?,
            Format::Table => automaton.render(toolkit::Format::Table)?,
            Format::Json => automaton.render(toolkit::Format::Json)?,
            Format::Dot => automaton.render(toolkit::Format::Dot)?,
            Format::Mermaid => automaton.render(toolkit::Format::Mermaid)?,
            Format::Jflap => automaton.render(toolkit::Format::Jflap)?,
            Format::Tikz => automaton.render(toolkit::Format::Tikz)?,
            Format::Svg => {
                // An SVG has the same labels.
                automaton.check_size(toolkit::Format::Dot)?;
                picture::svg(&automaton.to_diagram())?
            }
        };
        text.insert_str(0, &before);
        self.destination.write(output, text.as_bytes())
    }

    fn format(&self) -> Format {
        self.format
            .unwrap_or(match self.destination.extension().as_deref() {
                Some("json") => Format::Json,
                Some("dot" | "gv") => Format::Dot,
                Some("mmd") => Format::Mermaid,
                Some("svg") => Format::Svg,
                Some("jff") => Format::Jflap,
                Some("tex" | "tikz") => Format::Tikz,
                _ => Format::Text,
            })
    }
}
