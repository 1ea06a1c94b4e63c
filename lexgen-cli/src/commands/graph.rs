//! `lexgen graph`.

use automata_core::Dfa;
use lexgen_compiler::dfa::{self, MinimalDfa};
use lexgen_compiler::rules::{ModeId, RuleSet};

use crate::answer::Answer;
use crate::destination::Destination;
use crate::diagram::{Folding, Graph, Labels};
use crate::error::Error;
use crate::output::{self, Output};
use crate::spec::SpecArgs;
use crate::{lookup, picture};

const AFTER_HELP: &str = "\
An accepting state has a double border and its rule's name. `A? / B` is A if its look-ahead holds,
and otherwise B. In a large SVG, a dashed copy of a state stands for the state itself.

Examples:
  lexgen graph tokens.rs --fold-keywords -o lexer.svg
  lexgen graph tokens.rs --rule Int,Float --format mermaid
  lexgen graph tokens.rs --mode InString | dot -Tpdf > string.pdf";

/// A picture that would lose this many states to `--fold-keywords` comes with a hint at it.
const WORTH_A_HINT: usize = 50;

/// Draw a lexer's DFA
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// The language of the picture [default: as the extension of -o says, or else dot]
    #[arg(long, value_enum)]
    format: Option<Format>,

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

    /// Draw the states that spell keywords as part of the identifier's state
    #[arg(long)]
    fold_keywords: bool,

    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
    /// A picture, which needs no other program
    Svg,
    /// For LaTeX, with TikZ's `automata` library
    Tikz,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        self.destination.spare(&self.spec.spec)?;
        let compiled = self.spec.load_one()?;
        let (mut rules, mut minimal) = (compiled.spec.rules, compiled.minimal);
        let modes = match &self.mode {
            Some(name) => vec![lookup::mode(&rules, name)?],
            None => (0..rules.modes.len()).map(ModeId).collect(),
        };
        if !self.rules.is_empty() {
            minimal = keep_rules(&mut rules, &self.rules)?;
        }
        let labels = Labels::new(&rules, minimal.alphabet());
        let draw = |fold: fn(&Dfa) -> Folding| {
            let folding = fold(minimal.dfa());
            let graph = Graph::new(&rules, &minimal, &folding, &labels);
            graph.draw(&graph.reached_in(&modes), &modes)
        };
        let diagram = draw(if self.fold_keywords {
            Folding::of_keywords
        } else {
            Folding::none
        });
        if diagram.nodes.is_empty() {
            return Err(Error::Usage(
                "none of the chosen rules can match in that mode".to_owned(),
            ));
        }
        if !self.fold_keywords && matches!(self.format(), Format::Svg | Format::Tikz) {
            let (all, left) = (diagram.nodes.len(), draw(Folding::of_keywords).nodes.len());
            if all >= left + WORTH_A_HINT {
                output::note(format_args!(
                    "`--fold-keywords` would draw {left} states in place of {all}"
                ));
            }
        }
        let picture = match self.format() {
            Format::Dot => diagram.to_dot(),
            Format::Mermaid => diagram.to_mermaid(),
            Format::Svg => picture::lexer_svg(&diagram)?,
            Format::Tikz => diagram.to_tikz()?,
        };
        self.destination.write(output, picture.as_bytes())?;
        Ok(Answer::Yes)
    }

    fn format(&self) -> Format {
        self.format
            .unwrap_or(match self.destination.extension().as_deref() {
                Some("mmd") => Format::Mermaid,
                Some("svg") => Format::Svg,
                Some("tex" | "tikz") => Format::Tikz,
                _ => Format::Dot,
            })
    }
}

/// Drops the other rules, and builds the DFA of those that are left.
fn keep_rules(rules: &mut RuleSet, chosen: &[String]) -> Result<MinimalDfa, Error> {
    let mut names: Vec<String> = rules.rules.iter().map(|rule| rule.name.clone()).collect();
    names.dedup();
    for name in chosen {
        lookup::find("rule", name, &names)?;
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
        Error::Usage(Vec::from_iter(errors.map(|it| it.message.to_string())).join("; "))
    })
}
