//! How much text could still have begun a rule's match, which is what an error covers.
//!
//! No search of `regex-automata` answers that, so this walks its NFA: a prefix counts if some
//! continuation, found by trying one symbol of each sort, leads to a match.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;

use super::symbols::for_anchors;
use crate::Grammar;

#[derive(Debug)]
pub(super) struct Prefixes {
    pattern: NFA,
    lazy: bool,
    except: Option<NFA>,
    symbols: Vec<Vec<u8>>,
    can_match: RefCell<BTreeMap<Progress, bool>>,
}

/// The live NFA states after some text, most preferred first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    pattern: Vec<StateID>,
    except: Vec<StateID>,
    /// The last symbol, where an anchor may ask for it. It is empty at the start of the text.
    last: &'static [u8],
}

impl Prefixes {
    pub(super) fn new(
        pattern: NFA,
        lazy: bool,
        except: Option<NFA>,
        symbols: Vec<Vec<u8>>,
    ) -> Self {
        Self {
            pattern,
            lazy,
            except,
            symbols,
            can_match: RefCell::default(),
        }
    }

    /// The end of the longest text from `start` that a match can begin with.
    pub(super) fn longest(&self, grammar: &Grammar, text: &[u8], start: usize) -> usize {
        let starts_symbol = |&at: &usize| grammar.bytes || text[at] & 0xc0 != 0x80;
        let last_start = (0..start).rev().find(starts_symbol).unwrap_or(0);
        let mut progress = Progress {
            pattern: vec![self.pattern.start_anchored()],
            except: self.except.iter().map(NFA::start_anchored).collect(),
            last: for_anchors(&text[last_start..start]),
        };
        let mut end = start;
        while end < text.len() {
            let symbol = &text[end..end + grammar.symbol_len(&text[end..])];
            progress = self.step(&progress, symbol).0;
            if !self.can_match(&progress) {
                break;
            }
            end += symbol.len();
        }
        end
    }

    fn can_match(&self, from: &Progress) -> bool {
        let mut known = self.can_match.borrow_mut();
        !from.pattern.is_empty()
            && *known
                .entry(from.clone())
                .or_insert_with(|| self.search(from))
    }

    fn search(&self, from: &Progress) -> bool {
        // With nothing to veto a match, every live state of a Thompson NFA leads to one.
        if !self.lazy && self.except.is_none() && !self.has_anchors() {
            return true;
        }
        let mut seen = BTreeSet::new();
        let mut queue = VecDeque::from([from.clone()]);
        while let Some(progress) = queue.pop_front() {
            let end_of_text: &[u8] = &[];
            for symbol in [end_of_text]
                .into_iter()
                .chain(self.symbols.iter().map(Vec::as_slice))
            {
                let (next, matched) = self.step(&progress, symbol);
                if matched {
                    return true;
                }
                if !symbol.is_empty() && !next.pattern.is_empty() && seen.insert(next.clone()) {
                    queue.push_back(next);
                }
            }
        }
        false
    }

    fn has_anchors(&self) -> bool {
        [&self.pattern]
            .into_iter()
            .chain(&self.except)
            .any(|nfa| !nfa.look_set_any().is_empty())
    }

    /// The progress after one more symbol, and whether a match ends just before that symbol.
    fn step(&self, progress: &Progress, symbol: &[u8]) -> (Progress, bool) {
        let step = |nfa, states, lazy| step(nfa, states, lazy, progress.last, symbol);
        let (pattern, matched) = step(&self.pattern, &progress.pattern, self.lazy);
        let (except, excluded) = self
            .except
            .as_ref()
            .map(|nfa| step(nfa, &progress.except, false))
            .unwrap_or_default();
        let last = if self.has_anchors() {
            for_anchors(symbol)
        } else {
            &[]
        };
        (
            Progress {
                pattern,
                except,
                last,
            },
            matched && !excluded,
        )
    }
}

fn step(
    nfa: &NFA,
    states: &[StateID],
    lazy: bool,
    last: &[u8],
    symbol: &[u8],
) -> (Vec<StateID>, bool) {
    let around = [last, symbol].concat();
    let mut states = closure(nfa, states, &around, last.len());
    let accepting = states
        .iter()
        .position(|&id| matches!(nfa.state(id), State::Match { .. }));
    if let (true, Some(position)) = (lazy, accepting) {
        // This match beats whatever the less preferred states could still find.
        states.truncate(position);
    }
    for (index, &byte) in symbol.iter().enumerate() {
        if index > 0 {
            states = closure(nfa, &states, &around, last.len() + index);
        }
        let target = |id: StateID| match nfa.state(id) {
            State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
            State::Sparse(transitions) => transitions.matches_byte(byte),
            State::Dense(transitions) => transitions.matches_byte(byte),
            _ => None,
        };
        states = states.into_iter().filter_map(target).collect();
    }
    (states, accepting.is_some())
}

fn closure(nfa: &NFA, states: &[StateID], text: &[u8], at: usize) -> Vec<StateID> {
    let mut reached = Vec::new();
    let mut stack: Vec<_> = states.iter().rev().copied().collect();
    while let Some(id) = stack.pop() {
        if reached.contains(&id) {
            continue;
        }
        reached.push(id);
        match nfa.state(id) {
            State::Look { look, next } if nfa.look_matcher().matches(*look, text, at) => {
                stack.push(*next)
            }
            State::Union { alternates } => stack.extend(alternates.iter().rev()),
            State::BinaryUnion { alt1, alt2 } => stack.extend([alt2, alt1]),
            State::Capture { next, .. } => stack.push(*next),
            _ => {}
        }
    }
    reached
}
