//! A trace's place in its text, and every rule that matches there.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use automata_core::look::Neighbor;
use automata_core::{Budget, BuildError, ClassId, StateId};
use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::{ContextId, GuardId, Guards, Standing, SubsetDfa};
use lexgen_compiler::history::HistoryId;
use lexgen_compiler::rules::{Encoding, ModeId, RuleId, RuleSet};
use lexgen_compiler::text::quote;

/// Positions count symbols.
pub(super) struct Trace<'a> {
    pub(super) lexer: &'a Compiled,
    pub(super) rules: &'a RuleSet,
    subsets: &'a SubsetDfa,
    pub(super) text: &'a str,
    pub(super) classes: Vec<ClassId>,
    /// By position, the byte offset.
    pub(super) offsets: Vec<usize>,
    pub(super) at: usize,
    pub(super) mode: ModeId,
    pub(super) outer_modes: Vec<ModeId>,
    /// The text starts in the middle of a mode, so one more `pop` leads to `Initial`.
    pub(super) began_inside: bool,
    pub(super) history: HistoryId,
    /// What to call the last token.
    pub(super) last: Option<&'a str>,
}

/// A rule's longest match, or a longer one that its look-ahead refuses.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) rule: RuleId,
    pub(super) end: usize,
    pub(super) standing: Standing,
    pub(super) holds: bool,
}

impl Found {
    /// The end of its trailing text, up to which its length counts.
    pub(super) fn reach(&self) -> usize {
        self.end + self.standing.trailing
    }

    pub(super) fn rank(&self) -> String {
        (self.standing.priority).map_or("in order".to_owned(), |it| format!("priority {it}"))
    }
}

impl<'a> Trace<'a> {
    pub(super) fn new(
        lexer: &'a Compiled,
        subsets: &'a SubsetDfa,
        text: &'a str,
        mode: ModeId,
    ) -> Self {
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
    pub(super) fn find_matches(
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

    /// The end of the longest text from here that could still begin a token.
    pub(super) fn end_of_reading(&self) -> usize {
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

    /// A Rust literal of part of the text. A long one is cut short.
    pub(super) fn quote(&self, range: Range<usize>) -> String {
        const SHOWN: usize = 60;
        let end = range.end.min(range.start + SHOWN);
        let bytes = &self.text.as_bytes()[self.offsets[range.start]..self.offsets[end]];
        let more = if end < range.end { "…" } else { "" };
        quote(bytes, true) + more
    }
}
