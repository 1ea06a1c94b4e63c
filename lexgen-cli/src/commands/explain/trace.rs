//! A text token by token: every rule that matched, and why the winner won.

mod options;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;

use automata_core::look::Neighbor;
use automata_core::{Budget, BuildError, ClassId, StateId};
use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::{ContextId, GuardId, Guards, Standing, SubsetDfa};
use lexgen_compiler::history::HistoryId;
use lexgen_compiler::rules::{Encoding, ModeChange, ModeId, RuleId, RuleSet};

use super::{rule_name, write_rows};
use crate::commands::Answer;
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

/// Positions count symbols.
struct Trace<'a> {
    lexer: &'a Compiled,
    rules: &'a RuleSet,
    subsets: &'a SubsetDfa,
    text: &'a str,
    classes: Vec<ClassId>,
    /// By position, the byte offset.
    offsets: Vec<usize>,
    at: usize,
    mode: ModeId,
    outer_modes: Vec<ModeId>,
    /// The text starts in the middle of a mode, so one more `pop` leads to `Initial`.
    began_inside: bool,
    history: HistoryId,
    /// What to call the last token.
    last: Option<&'a str>,
}

/// A rule's longest match, or a longer one that its look-ahead refuses.
#[derive(Clone, Copy)]
struct Found {
    rule: RuleId,
    end: usize,
    standing: Standing,
    holds: bool,
}

impl Found {
    /// The end of its trailing text, up to which its length counts.
    fn reach(&self) -> usize {
        self.end + self.standing.trailing
    }

    fn rank(&self) -> String {
        (self.standing.priority).map_or("in order".to_owned(), |it| format!("priority {it}"))
    }
}

/// A token, a skip or an error.
struct Item {
    heading: String,
    rows: Vec<Vec<String>>,
    is_error: bool,
}

impl<'a> Trace<'a> {
    fn new(lexer: &'a Compiled, subsets: &'a SubsetDfa, text: &'a str, mode: ModeId) -> Self {
        let rules = &lexer.spec.rules;
        let (mut offsets, symbols): (Vec<usize>, Vec<u32>) = match rules.encoding {
            Encoding::Utf8 => text
                .char_indices()
                .map(|(at, it)| (at, u32::from(it)))
                .unzip(),
            Encoding::Bytes => text.bytes().map(u32::from).enumerate().unzip(),
        };
        offsets.push(text.len());
        let class_of = |symbol| {
            subsets
                .alphabet()
                .class_of(symbol)
                .expect("Σ holds every symbol")
        };
        let classes = symbols.into_iter().map(class_of).collect();
        Self {
            lexer,
            rules,
            subsets,
            text,
            classes,
            offsets,
            at: 0,
            mode,
            outer_modes: Vec::new(),
            began_inside: mode != ModeId::INITIAL,
            history: HistoryId::START,
            last: None,
        }
    }

    fn neighbor_before(&self, position: usize) -> Neighbor {
        let class = self.classes[..position].last();
        class.map_or(Neighbor::Edge, |&class| {
            self.subsets.neighbors().of_class(class)
        })
    }

    /// What matches at `at`, the longest first and then by priority.
    fn find_matches(
        &self,
        at: usize,
        history: HistoryId,
        budget: &mut Budget,
    ) -> Result<Vec<Found>, BuildError> {
        let row = self.rules.start_row(history, self.mode);
        let mut state = self.subsets.start(row, self.neighbor_before(at));
        let mut longest = BTreeMap::new();
        for (end, &class) in (at + 1..).zip(&self.classes[at..]) {
            state = self.subsets.dfa().next(state, class);
            if state == StateId::DEAD {
                break;
            }
            budget.spend(1 + 8 * self.subsets.candidates(state).len())?;
            let candidates = self.subsets.candidates(state).iter();
            for (candidate, &standing) in candidates.zip(self.subsets.standings(state)) {
                let holds = candidate
                    .guard
                    .map_or(Ok(true), |it| self.holds(it, end, budget))?;
                let rule = candidate.rule;
                let found = Found {
                    rule,
                    end,
                    standing,
                    holds,
                };
                let best: &mut Found = longest.entry((rule, holds)).or_insert(found);
                if !holds || found.reach() >= best.reach() {
                    *best = found;
                }
            }
        }
        let is_telling = |it: &&Found| {
            it.holds || (longest.get(&(it.rule, true))).is_none_or(|held| held.end < it.end)
        };
        let mut found = Vec::from_iter(longest.values().filter(is_telling).copied());
        found.sort_by_key(|it| {
            let Standing {
                priority,
                precedence,
                ..
            } = it.standing;
            Reverse((it.reach(), priority, precedence, it.end))
        });
        Ok(found)
    }

    fn holds(&self, guard: GuardId, end: usize, budget: &mut Budget) -> Result<bool, BuildError> {
        let guards = self.subsets.guards();
        let mut state = self.subsets.guard_start(guard, self.neighbor_before(end));
        for &class in &self.classes[end..] {
            if state == Guards::FAILS || state == Guards::HOLDS {
                break;
            }
            budget.spend(1)?;
            state = guards.next(state, class);
        }
        Ok(guards.holds_at_end(state))
    }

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

    /// The end of the longest text from here that could still begin a token.
    fn end_of_reading(&self) -> usize {
        let minimal = &self.lexer.minimal;
        let before = self.classes[..self.at].last();
        let context = before.map_or(ContextId::START, |&class| minimal.context_of(class));
        let mut state =
            minimal.start_in_row(self.rules.start_row(self.history, self.mode), context);
        let alive = self.classes[self.at..].iter().take_while(|&&class| {
            state = minimal.next(state, class);
            state != StateId::DEAD
        });
        self.at + alive.count()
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

    /// A Rust literal of part of the text. A long one is cut short.
    fn quote(&self, range: Range<usize>) -> String {
        const SHOWN: usize = 60;
        let end = range.end.min(range.start + SHOWN);
        let bytes = &self.text.as_bytes()[self.offsets[range.start]..self.offsets[end]];
        let more = if end < range.end { "…" } else { "" };
        quote(bytes) + more
    }
}

fn quote(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
