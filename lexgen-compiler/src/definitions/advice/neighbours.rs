//! Advice on a rule that is a mistake or not, depending on the other rules of its modes.

use std::cell::OnceCell;

use automata_core::syntax::nodes;
use regex_syntax::hir::Hir;

use crate::definitions::written::{Definition, Syntax};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pattern::Literal;
use crate::pattern::pitfalls::edges::{AsciiSet, Edge};
use crate::pattern::pitfalls::is_repeated_dot;
use crate::pattern::pitfalls::tokens::{self, Misreading};
use crate::rules::{Rule, RuleSet};
use crate::text::Phrase;

/// The sound rules of a lexer, each with its definition.
pub(super) struct Neighbours<'a> {
    rules: &'a RuleSet,
    all: &'a [(&'a Definition, &'a Rule)],
    /// By mode. Most lexers have no rule that raises the question.
    habits: OnceCell<Vec<Habits<'a>>>,
}

/// What the rules of one mode say about the text that it reads.
#[derive(Clone, Default)]
struct Habits<'a> {
    /// A backslash starts something here, as it does inside a string.
    reads_escapes: bool,
    skips_spaces: bool,
    /// The first rule whose tokens are only a part of a line.
    short_rule: Option<&'a Rule>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(rules: &'a RuleSet, all: &'a [(&'a Definition, &'a Rule)]) -> Self {
        Self {
            rules,
            all,
            habits: OnceCell::new(),
        }
    }

    /// The warning for a `token` whose text, `literal`, looks like a regex.
    pub(super) fn regex_in_token(&self, rule: &Rule, literal: &Literal) -> Option<Diagnostic> {
        let text = &rule.pattern.text;
        let help = match tokens::misreading(literal)? {
            Misreading::Regex => "for a regex, use " + Phrase::RegexRule,
            Misreading::Escapes if self.means_escape(rule) => return None,
            Misreading::Escapes => {
                let literal = format!("\"{text}\"");
                "for what the escape stands for, write " + Phrase::TokenRuleFor(literal)
            }
        };
        let name = &rule.name;
        let count = text.chars().count();
        let message = format!("`{name}` matches exactly the {count} characters `{text}`");
        let warning = Diagnostic::warning(Lint::RegexInToken, literal.origin.clone(), message);
        Some(warning.with_help(help))
    }

    fn means_escape(&self, rule: &Rule) -> bool {
        let name = &rule.name;
        let lowercase = name.to_ascii_lowercase();
        name.contains("Esc")
            || lowercase.contains("escape")
            || lowercase.contains("slash")
            || self.habits_of(rule).any(|it| it.reads_escapes)
    }

    /// The warning for a `.+` that was meant to take only what the other rules leave.
    pub(super) fn catch_all(&self, definition: &Definition, rule: &Rule) -> Option<Diagnostic> {
        // With any of these, the writer has thought about where the match starts or ends.
        let is_limited = rule.has_condition() || rule.after.is_some() || rule.mode_change.is_some();
        if is_limited || !is_repeated_dot(&rule.pattern.hir) {
            return None;
        }
        // A variant may well be for whole lines, unless its priority says that it is a last resort.
        let is_last_resort =
            definition.name.is_none() || definition.priority.is_some_and(|it| it < 2);
        let habits = self.habits_of(rule);
        let loser = habits
            .filter(|it| is_last_resort || it.skips_spaces)
            .find_map(|it| it.short_rule)?;
        let message = format!(
            "`{}` takes all the text that it can, with any `{}` in it",
            rule.name, loser.name
        );
        let help = match definition.name.is_none() && definition.message.is_none() {
            true => "to skip what no other rule matches, write `.` with " + Phrase::Priority(0),
            false => {
                "for the text that no other rule matches, write `.` with "
                    + Phrase::JoinAtPriorityZero
            }
        };
        let label = format!("`{}` is here", loser.name);
        Some(
            Diagnostic::warning(Lint::GreedyCatchAll, rule.pattern.origin.clone(), message)
                .with_related(loser.pattern.origin.clone(), label)
                .with_note("the longest match wins, whatever the priorities are")
                .with_help(help),
        )
    }

    fn habits_of(&self, rule: &Rule) -> impl Iterator<Item = &Habits<'a>> {
        let habits = self.habits.get_or_init(|| self.survey());
        rule.modes.iter().map(|mode| &habits[mode.0])
    }

    fn survey(&self) -> Vec<Habits<'a>> {
        let mut by_mode = vec![Habits::default(); self.rules.modes.len()];
        for &(definition, rule) in self.all {
            let hir = &rule.pattern.hir;
            let first = AsciiSet::at(Edge::First, std::slice::from_ref(hir));
            let is_blank = first.len() > 0 && first.all(is_blank);
            let has_variant = definition.name.is_some();
            let reads_escapes = reads_escapes(definition, first);
            let is_short = has_variant && !is_blank && !may_end_line(hir);
            for mode in &rule.modes {
                let habits = &mut by_mode[mode.0];
                habits.reads_escapes |= reads_escapes;
                habits.skips_spaces |= is_blank && first.contains(b' ');
                habits.short_rule = habits.short_rule.or(is_short.then_some(rule));
            }
        }
        by_mode
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether a rule that starts with one of `first` is for an escape, or for the text between escapes.
fn reads_escapes(definition: &Definition, first: AsciiSet) -> bool {
    const NEARLY_ALL: u32 = 100;
    if !first.contains(b'\\') {
        return first.len() > NEARLY_ALL;
    }
    let literal = definition.literal.as_ref();
    let is_in_doubt =
        definition.syntax == Syntax::Token && literal.and_then(tokens::misreading).is_some();
    first.len() == 1 && !is_in_doubt
}

/// Whether a pattern looks as if it were written for whole lines.
fn may_end_line(hir: &Hir) -> bool {
    hir.properties().look_set().contains_anchor()
        || nodes(hir).any(is_repeated_dot)
        || AsciiSet::at(Edge::Last, std::slice::from_ref(hir)).contains(b'\n')
}
