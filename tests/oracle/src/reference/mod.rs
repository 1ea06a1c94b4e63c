//! The semantics of lexing, written down as directly as possible.

mod extension;
mod matcher;
mod nfa;
mod prefix;
mod symbols;

use std::cmp::Reverse;
use std::ops::Range;

use crate::{After, Callback, Failure, Found, Grammar, Item, ModeChange, Rule};
use matcher::Matcher;

const DEFAULT_MODE_DEPTH: usize = 64;

/// The reference lexer for one grammar. It may take cubic time.
#[derive(Debug)]
pub struct Oracle<'g> {
    grammar: &'g Grammar,
    matchers: Vec<Matcher>,
}

/// A mode on the stack, and where it was pushed.
struct Frame {
    mode: usize,
    opened_at: usize,
}

/// What decides which rules are active.
#[derive(Clone, Copy)]
struct Place {
    mode: usize,
    /// The rule of the last token. An error has none.
    last: Option<usize>,
}

impl<'g> Oracle<'g> {
    /// Compiles each rule by itself.
    pub fn new(grammar: &'g Grammar) -> Self {
        let matchers = grammar
            .rules
            .iter()
            .map(|rule| Matcher::new(rule, grammar.bytes));
        Self {
            grammar,
            matchers: matchers.collect(),
        }
    }

    /// All the tokens and errors of a text.
    ///
    /// # Panics
    ///
    /// If rules with different outcomes tie, since such a grammar should have been refused.
    pub fn lex(&self, text: &[u8]) -> Vec<Item> {
        let mut items = Vec::new();
        let mut stack = vec![Frame {
            mode: 0,
            opened_at: 0,
        }];
        let (mut calls, mut last) = (0, None);
        // Each offset and mode at which a match was given back.
        let mut tried = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let mode = stack[stack.len() - 1].mode;
            let place = Place { mode, last };
            let winner = (self.winner(place, text, start))
                .ok_or_else(|| (Failure::Unrecognized, self.error_end(place, text, start)));
            let token = winner.and_then(|(rule, matched)| {
                let whole = self.extend(rule, place, text, start..matched)?;
                Ok((rule, matched, whole))
            });
            let (outcome, end) = match token {
                Err((failure, end)) => (Some(Err(failure)), end),
                Ok((rule, matched, whole)) => {
                    let change = self.change_mode(rule, &mut stack, start);
                    let mut acted = self.act(rule, text, start..matched, whole, &mut calls);
                    if acted.1 == start {
                        tried.push((start, mode));
                        if tried.contains(&(start, stack[stack.len() - 1].mode)) {
                            acted = (Some(Err(Failure::NoProgress)), whole);
                        }
                    }
                    (
                        change.map_or_else(|it| Some(Err(it)), |()| acted.0),
                        acted.1,
                    )
                }
            };
            last = match &outcome {
                None => last,
                Some(Ok(found)) => self.last_after(found.variant, last),
                Some(Err(_)) => None,
            };
            items.extend(outcome.map(|outcome| (outcome, start..end)));
            start = end;
        }
        if self.grammar.eof_mode == Some(stack[stack.len() - 1].mode) {
            items.push((Ok(Found::unit(self.grammar.rules.len() + 1)), start..start));
            return items;
        }
        let must_close = |frame: &&Frame| !self.grammar.may_end.contains(&frame.mode);
        if let Some(innermost) = stack[1..].iter().rfind(must_close) {
            items.push((
                Err(Failure::UnclosedMode(innermost.opened_at)),
                start..start,
            ));
        }
        if self.grammar.eof {
            items.push((Ok(Found::unit(self.grammar.rules.len())), start..start));
        }
        items
    }

    fn active(&self, Place { mode, last }: Place) -> impl Iterator<Item = (usize, &Matcher)> {
        let may_follow = move |after: &After| {
            last.is_some_and(|last| after.rules.contains(&last)) != after.negated
        };
        self.matchers.iter().enumerate().filter(move |&(rule, _)| {
            self.grammar.distance(mode, rule).is_some()
                && (self.grammar.rules[rule].after.as_ref()).is_none_or(may_follow)
        })
    }

    /// The last token after a match of this rule.
    fn last_after(&self, index: usize, last: Option<usize>) -> Option<usize> {
        match &self.grammar.rules[index] {
            rule if rule.invalid => None,
            rule if rule.skip || rule.trivia => last,
            _ => Some(index),
        }
    }

    fn do_the_same(&self, first: usize, second: usize) -> bool {
        let (a, b) = (&self.grammar.rules[first], &self.grammar.rules[second]);
        let effects = |rule: &'g Rule| (rule.invalid, rule.mode_change, &rule.extension);
        first == second || a.skip && b.skip && effects(a) == effects(b)
    }

    /// The rule with the longest match, then the highest priority, and where its match ends.
    fn winner(&self, place: Place, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let matches: Vec<_> = self
            .active(place)
            .filter_map(|(rule, matcher)| {
                let (reach, end) = matcher.longest(text, start)?;
                Some(((reach, self.rank(place.mode, rule)), end, rule))
            })
            .collect();
        let &(best, end, winner) = matches.iter().max()?;
        for &(rank, _, rule) in &matches {
            assert!(
                rank != best || self.do_the_same(winner, rule),
                "rules tie:\n{}",
                self.grammar.spec(None)
            );
        }
        Some((winner, end))
    }

    /// Among matches of one length, the greatest wins.
    fn rank(&self, mode: usize, index: usize) -> impl Ord + Copy {
        let rule = &self.grammar.rules[index];
        if self.grammar.ordered {
            // Skips are written on the enum, and so come first.
            (rule.priority, rule.skip, Reverse(Some(index)))
        } else {
            let distance = self.grammar.distance(mode, index);
            (
                Some(self.matchers[index].priority),
                false,
                Reverse(distance),
            )
        }
    }

    fn error_end(&self, place: Place, text: &[u8], start: usize) -> usize {
        let begun = self
            .active(place)
            .map(|(_, matcher)| matcher.prefixes().longest(self.grammar, text, start));
        begun.fold(start + self.grammar.symbol_len(&text[start..]), usize::max)
    }

    fn change_mode(
        &self,
        rule: usize,
        stack: &mut Vec<Frame>,
        start: usize,
    ) -> Result<(), Failure> {
        let pushed = stack.len() - 1;
        let depth = self.grammar.mode_depth.unwrap_or(DEFAULT_MODE_DEPTH);
        match self.grammar.rules[rule].mode_change {
            None => {}
            Some(ModeChange::Push(_)) if pushed == depth => return Err(Failure::ModeStackFull),
            Some(ModeChange::Push(mode)) => stack.push(Frame {
                mode,
                opened_at: start,
            }),
            Some(ModeChange::Pop) if pushed == 0 => return Err(Failure::PoppedLastMode),
            Some(ModeChange::Pop) => stack.truncate(pushed),
            Some(ModeChange::Switch(mode)) => stack[pushed].mode = mode,
        }
        Ok(())
    }

    /// What a match yields, if it is not skipped, and where lexing goes on.
    fn act(
        &self,
        rule: usize,
        text: &[u8],
        pattern: Range<usize>,
        end: usize,
        calls: &mut usize,
    ) -> (Option<Result<Found, Failure>>, usize) {
        let start = pattern.start;
        let odd = (end - start) % 2 == 1;
        match self.grammar.rules[rule].callback {
            _ if self.grammar.rules[rule].invalid => (Some(Err(Failure::Invalid)), end),
            _ if self.grammar.rules[rule].skip => (None, end),
            Some(Callback::SkipOdd) if odd => (None, end),
            Some(Callback::RejectOdd) if odd => (Some(Err(Failure::Rejected)), end),
            Some(Callback::Count) => {
                *calls += 1;
                (Some(Ok(Found::counted(rule, *calls))), end)
            }
            Some(Callback::GiveBackOdd) if odd => (Some(Ok(Found::unit(rule))), start),
            Some(Callback::Shorten) => {
                let boundaries = self.grammar.boundaries(&text[start..end]);
                let kept = boundaries[(boundaries.len() - 2).max(1)];
                (Some(Ok(Found::unit(rule))), start + kept)
            }
            Some(Callback::Bump) if end < text.len() => (
                Some(Ok(Found::unit(rule))),
                end + self.grammar.symbol_len(&text[end..]),
            ),
            _ => {
                let fields = self.matchers[rule].captures(self.grammar, text, pattern);
                (
                    Some(Ok(Found {
                        variant: rule,
                        fields,
                    })),
                    end,
                )
            }
        }
    }
}
