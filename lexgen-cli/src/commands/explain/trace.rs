//! A text token by token: every rule that matched, and why the winner won.

mod matches;
mod options;

use std::io::Write;

use automata_core::{Budget, BuildError};
use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::SubsetDfa;
use lexgen_compiler::rules::{ModeChange, ModeId, RuleId};

use self::matches::{Found, Trace};
use super::rows::{rule_name, write_rows};
use crate::answer::Answer;
use crate::error::Error;
use crate::output::{self, Output};

pub(super) fn write(
    output: &mut Output,
    lexer: &Compiled,
    subsets: &SubsetDfa,
    text: &str,
    mode: ModeId,
) -> Result<Answer, Error> {
    if lexer.spec.has_callbacks() {
        output::note("the spec has callbacks, which explain does not run");
    }
    let mut trace = Trace::new(lexer, subsets, text, mode);
    // Showing every rule's longest match takes more than linear time, unlike lexing.
    let budget = &mut Budget::default();
    let mut is_clean = true;
    while trace.at < trace.classes.len() {
        let item = trace.advance(budget).map_err(|error| {
            Error::Usage(format!(
                "TEXT is too long to explain: {error}; try `lexgen tokenize`"
            ))
        })?;
        is_clean &= !item.is_error;
        writeln!(output, "{}", item.heading)?;
        write_rows(output, &item.rows)?;
    }
    let (rules, end) = (trace.rules, text.len());
    let stack = trace.outer_modes.iter().chain([&trace.mode]);
    let unclosed = stack.skip(1).filter(|mode| !rules.ends[mode.0].may_end);
    if let Some(token) = &rules.ends[trace.mode.0].token {
        let mode = &rules.modes[trace.mode.0];
        writeln!(
            output,
            "{end}..{end} {token}, as the text ends in mode {mode}"
        )?;
    } else if let Some(mode) = unclosed.last().map(|mode| &rules.modes[mode.0]) {
        writeln!(
            output,
            "{end}..{end} error: the text ends inside mode {mode}"
        )?;
        is_clean = false;
    }
    Ok(is_clean.into())
}

/// A token, a skip or an error.
struct Item {
    heading: String,
    rows: Vec<Vec<String>>,
    is_error: bool,
}

impl Trace<'_> {
    fn advance(&mut self, budget: &mut Budget) -> Result<Item, BuildError> {
        let found = &self.find_matches(self.at, self.history, budget)?;
        let winner = found.iter().find(|it| it.holds);
        let mut rows = Vec::from_iter(found.iter().map(|it| self.row(it, winner, found)));
        rows.extend(self.inactive_rows(budget)?);
        let extended = winner.map_or(Ok(None), |it| self.extend(it, budget))?;
        let read = self.end_of_reading();
        let matched = winner.map_or(read.max(self.at + 1), |winner| winner.end);
        let range = self.at..extended.as_ref().map_or(matched, |it| it.end);
        let mut heading = format!(
            "{}..{} {} ",
            self.offsets[range.start],
            self.offsets[range.end],
            self.quote(range.clone())
        );
        let outcome = match winner {
            Some(winner) => self.outcome_of(winner.rule, extended.map(|it| it.remark)),
            None if !found.is_empty() => Err("no rule's look-ahead holds".to_owned()),
            None if read > self.at => {
                Err("this begins a token, but does not finish one".to_owned())
            }
            None if !rows.is_empty() => Err("no active rule begins with this".to_owned()),
            None if self.rules.modes.len() == 1 => Err("no rule begins with this".to_owned()),
            None => Err(format!(
                "no rule of {} begins with this",
                self.rules.modes[self.mode.0]
            )),
        };
        let is_error = outcome.is_err();
        self.remember(winner.filter(|_| !is_error).map(|it| it.rule));
        heading += &outcome.unwrap_or_else(|reason| format!("error: {reason}"));
        if read > range.end {
            heading += &format!(
                ", after reading {} and backing up",
                self.quote(self.at..read)
            );
        }
        self.at = range.end;
        Ok(Item {
            heading,
            rows,
            is_error,
        })
    }

    /// Does what the rule does, given how its extension went, and says what came of it.
    fn outcome_of(
        &mut self,
        rule: RuleId,
        remark: Option<Result<String, String>>,
    ) -> Result<String, String> {
        let remark = remark.transpose()?;
        let effect = self.apply(rule)?;
        if let Some(message) = self.rules[rule].message {
            return Err(self.rules.messages[usize::from(message.0)].clone());
        }
        Ok(Vec::from_iter([effect].into_iter().chain(remark)).join(", "))
    }

    /// Notes the last token. An error has no rule.
    fn remember(&mut self, rule: Option<RuleId>) {
        let rules = self.rules;
        let (history, name) = match rule {
            Some(rule) => (rules[rule].history, rules[rule].name.as_str()),
            None => (rules.histories.after_error(), "an error"),
        };
        if let Some(history) = history {
            (self.history, self.last) = (history, Some(name));
        }
    }

    /// Makes the rule's change of mode, and says what happened.
    fn apply(&mut self, id: RuleId) -> Result<String, String> {
        let rule = &self.rules[id];
        let name = &rule.name;
        let verb = match rule.mode_change {
            None => return Ok(name.clone()),
            Some(ModeChange::Push(_))
                if self.outer_modes.len() >= self.lexer.spec.rules.mode_depth =>
            {
                return Err(format!("{name} pushes a mode, but the stack is full"));
            }
            Some(ModeChange::Push(mode)) => {
                self.outer_modes
                    .push(std::mem::replace(&mut self.mode, mode));
                "pushes"
            }
            Some(ModeChange::Pop) => {
                self.mode = self
                    .outer_modes
                    .pop()
                    .or_else(|| std::mem::take(&mut self.began_inside).then_some(ModeId::INITIAL))
                    .ok_or(format!("{name} pops the last mode"))?;
                "pops to"
            }
            Some(ModeChange::Switch(mode)) => {
                self.mode = mode;
                "switches to"
            }
        };
        Ok(format!(
            "{name}, which {verb} {}",
            self.rules.modes[self.mode.0]
        ))
    }

    fn row(&self, this: &Found, winner: Option<&Found>, all: &[Found]) -> Vec<String> {
        let has_same_priority = |other: &Found| other.standing.priority == this.standing.priority;
        let precedes = |a: &Found, b: &Found| a.standing.precedence > b.standing.precedence;
        let (wins_tie, loses_tie) = if self.rules.is_ordered {
            ("wins: first among the longest", "loses: written later")
        } else {
            ("wins: the mode's own rule comes first", "loses: inherited")
        };
        let verdict = match winner.filter(|_| this.holds) {
            None => "fails: what follows does not suit it",
            Some(winner) if this.reach() < winner.reach() => "loses: shorter",
            Some(winner) if !has_same_priority(winner) => "loses: lower priority",
            Some(winner) if precedes(winner, this) => loses_tie,
            Some(winner) if this.rule != winner.rule => "ties, with the same outcome",
            Some(_) => match all.iter().filter(|it| it.holds).nth(1) {
                None => "wins: the only match",
                Some(next) if next.reach() < this.reach() => "wins: longest",
                Some(next) if has_same_priority(next) && precedes(this, next) => wins_tie,
                Some(_) => "wins: highest priority among the longest",
            },
        };
        let mut text = self.quote(self.at..this.end);
        if this.holds && this.reach() > this.end {
            text += &format!(" trailing {}", self.quote(this.end..this.reach()));
        }
        vec![
            rule_name(self.rules, this.rule),
            text,
            this.rank(),
            verdict.to_owned(),
        ]
    }
}
