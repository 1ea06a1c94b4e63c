//! `lexgen explain`.

mod backups;
mod lanes;
mod overview;
mod plan;
mod trace;

use lexgen_compiler::dfa::SubsetDfa;
use lexgen_compiler::rules::{RuleId, RuleSet};

use super::Answer;
use crate::error::Error;
use crate::lookup;
use crate::output::Output;
use crate::spec::SpecArgs;

const EXAMPLES: &str = "\
Examples:
  lexgen explain tokens.rs                 Sizes, priorities, back-ups and the plan
  lexgen explain tokens.rs 'let x = 1.e'   Why each token of a text is what it is

With TEXT, the status is 1 if it has lexical errors. No callbacks are run.";

/// Show how a spec is compiled, or why a text lexes as it does
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// A text to go through token by token
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,

    /// The mode that TEXT starts in; popping it leads to Initial [default: Initial]
    #[arg(long, value_name = "NAME", requires = "text")]
    mode: Option<String>,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        let lexer = self.spec.load_one()?;
        let subsets = SubsetDfa::of(&lexer.spec.rules).expect("the same rules have just compiled");
        match &self.text {
            Some(text) => {
                let mode = lookup::first_mode(&lexer.spec.rules, self.mode.as_deref())?;
                trace::write(output, &lexer, &subsets, text, mode)
            }
            None => {
                overview::write(output, &lexer, &subsets)?;
                Ok(Answer::Yes)
            }
        }
    }
}

/// The rule's name, and its pattern too if other rules have that name.
fn rule_name(rules: &RuleSet, id: RuleId) -> String {
    let rule = &rules[id];
    let mut namesakes = rules.rules.iter().filter(|other| other.name == rule.name);
    match namesakes.nth(1) {
        Some(_) => format!("{} `{}`", rule.name, pattern(&rule.pattern.text)),
        None => rule.name.clone(),
    }
}

/// A pattern on one line, safe for a terminal. A long one is cut short.
fn pattern(text: &str) -> String {
    const SHOWN: usize = 80;
    let mut shown = String::new();
    for character in text.chars().take(SHOWN) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if text.chars().nth(SHOWN).is_some() {
        shown.push('…');
    }
    shown
}

/// Writes indented rows in columns.
fn write_rows(output: &mut Output, rows: &[Vec<String>]) -> std::io::Result<()> {
    use std::io::Write;

    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    for row in rows {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("  {cell:width$}"));
        writeln!(output, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
