//! `lexgen graph`.

use std::io::Write;

use lexgen_compiler::dfa::{self, MinimalDfa};
use lexgen_compiler::rules::{ModeId, RuleSet};

use super::Answer;
use crate::error::Error;
use crate::output::Output;
use crate::spec::SpecArgs;
use crate::{diagram, picture};

const AFTER_HELP: &str = "\
An accepting state has a double border and its rule's name. `A? / B` is A if its look-ahead holds,
and otherwise B. In a large SVG, a dashed copy of a state stands for the state itself.

Examples:
  lexgen graph tokens.rs --format svg > lexer.svg
  lexgen graph tokens.rs --rule Int,Float --format mermaid
  lexgen graph tokens.rs --mode InString | dot -Tpdf > string.pdf";

/// Draw a lexer's DFA
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// The language of the picture
    #[arg(long, value_enum, default_value = "dot")]
    format: Format,

    /// Draw the DFA of these variants' rules alone; `skip` names the skips
    #[arg(
        long = "rule",
        alias = "rules",
        value_name = "NAME",
        value_delimiter = ','
    )]
    rules: Vec<String>,

    /// Draw only this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A picture, which needs no other program
    Svg,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        let compiled = self.spec.load_one()?;
        let (mut rules, mut minimal) = (compiled.spec.rules, compiled.minimal);
        let modes = match &self.mode {
            Some(name) => vec![ModeId(find("mode", name, &rules.modes)?)],
            None => (0..rules.modes.len()).map(ModeId).collect(),
        };
        if !self.rules.is_empty() {
            minimal = keep_rules(&mut rules, &self.rules)?;
        }
        let diagram = diagram::of_modes(&rules, &minimal, &modes);
        if diagram.nodes.is_empty() {
            return Err(Error::Usage(
                "none of the chosen rules can match in that mode".to_owned(),
            ));
        }
        let picture = match self.format {
            Format::Dot => diagram.to_dot(),
            Format::Mermaid => diagram.to_mermaid(),
            Format::Svg => picture::svg(&diagram)?,
        };
        output.write_all(picture.as_bytes())?;
        Ok(Answer::Yes)
    }
}

/// Drops the other rules, and builds the machine of those that are left.
fn keep_rules(rules: &mut RuleSet, chosen: &[String]) -> Result<MinimalDfa, Error> {
    let mut names: Vec<String> = rules.rules.iter().map(|rule| rule.name.clone()).collect();
    names.dedup();
    for name in chosen {
        find("rule", name, &names)?;
    }
    rules.rules.retain(|rule| chosen.contains(&rule.name));
    // Two rules may tie once a third that beat both is gone. The earlier then wins.
    rules
        .rules
        .sort_by_key(|rule| std::cmp::Reverse(rule.priority));
    for (priority, rule) in rules.rules.iter_mut().rev().enumerate() {
        rule.priority = priority;
    }
    let mut diagnostics = Vec::new();
    dfa::build(rules, &mut diagnostics).ok_or_else(|| {
        let errors = diagnostics.into_iter().filter(|it| it.is_error());
        Error::Usage(
            errors
                .map(|error| error.message)
                .collect::<Vec<_>>()
                .join("; "),
        )
    })
}

fn find(kind: &str, name: &str, names: &[String]) -> Result<usize, Error> {
    const MOST_LISTED: usize = 20;
    names.iter().position(|known| known == name).ok_or_else(|| {
        let mut listed: Vec<&str> = names.iter().map(String::as_str).collect();
        if names.len() > MOST_LISTED {
            let distance =
                |known: &str| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase());
            listed.sort_by_cached_key(|known| distance(known));
            listed.splice(5.., ["…"]);
        }
        Error::Usage(format!(
            "there is no {kind} named `{name}`; there are {}",
            listed.join(", ")
        ))
    })
}
