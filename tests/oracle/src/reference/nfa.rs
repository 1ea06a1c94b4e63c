//! Walks an NFA of `regex-automata`, for the questions that none of its searches answers.

use std::collections::BTreeSet;

use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;

/// Every place where a match from `start` can end, in the order in which backtracking finds them.
pub(super) fn ends_by_preference(nfa: &NFA, text: &[u8], start: usize) -> Vec<usize> {
    let mut ends = Vec::new();
    let mut tried = BTreeSet::new();
    let mut stack = vec![(nfa.start_anchored(), start)];
    while let Some((id, at)) = stack.pop() {
        if !tried.insert((id, at)) {
            continue;
        }
        if is_match(nfa, id) {
            ends.push(at);
        }
        let free = free_moves(nfa, id, text, at);
        stack.extend(free.into_iter().rev().map(|next| (next, at)));
        let read = text.get(at).and_then(|&byte| target(nfa, id, byte));
        stack.extend(read.map(|next| (next, at + 1)));
    }
    ends
}

/// A position between two symbols. Either is empty at an edge of the text.
#[derive(Clone, Copy)]
pub(super) struct Gap<'a> {
    pub(super) last: &'a [u8],
    pub(super) next: &'a [u8],
}

impl Gap<'_> {
    /// The states that `states` reach here without reading, most preferred first.
    pub(super) fn closure(self, nfa: &NFA, states: &[StateID]) -> Vec<StateID> {
        self.closure_within(nfa, states, 0)
    }

    /// The states that those of a closure reach by reading the next symbol.
    pub(super) fn read(self, nfa: &NFA, closure: &[StateID]) -> Vec<StateID> {
        let mut states = closure.to_vec();
        for (index, &byte) in self.next.iter().enumerate() {
            if index > 0 {
                states = self.closure_within(nfa, &states, index);
            }
            let targets = states.into_iter().filter_map(|id| target(nfa, id, byte));
            states = targets.collect();
        }
        if self.next.is_empty() {
            states.clear();
        }
        states
    }

    /// The states after the next symbol, as a sorted set, and whether a match ends before that symbol.
    pub(super) fn step(self, nfa: &NFA, states: &[StateID]) -> (Vec<StateID>, bool) {
        let closure = self.closure(nfa, states);
        let next = BTreeSet::from_iter(self.read(nfa, &closure));
        let matches = closure.iter().any(|&id| is_match(nfa, id));
        (Vec::from_iter(next), matches)
    }

    fn closure_within(self, nfa: &NFA, states: &[StateID], bytes_read: usize) -> Vec<StateID> {
        let around = [self.last, self.next].concat();
        let mut reached = Vec::new();
        let mut stack: Vec<_> = states.iter().rev().copied().collect();
        while let Some(id) = stack.pop() {
            if !reached.contains(&id) {
                reached.push(id);
                let free = free_moves(nfa, id, &around, self.last.len() + bytes_read);
                stack.extend(free.iter().rev());
            }
        }
        reached
    }
}

pub(super) fn is_match(nfa: &NFA, id: StateID) -> bool {
    matches!(nfa.state(id), State::Match { .. })
}

/// Where a state leads without reading, most preferred first.
fn free_moves(nfa: &NFA, id: StateID, text: &[u8], at: usize) -> Vec<StateID> {
    match nfa.state(id) {
        State::Look { look, next } if nfa.look_matcher().matches(*look, text, at) => vec![*next],
        State::Union { alternates } => alternates.to_vec(),
        State::BinaryUnion { alt1, alt2 } => vec![*alt1, *alt2],
        State::Capture { next, .. } => vec![*next],
        _ => Vec::new(),
    }
}

fn target(nfa: &NFA, id: StateID, byte: u8) -> Option<StateID> {
    match nfa.state(id) {
        State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
        State::Sparse(transitions) => transitions.matches_byte(byte),
        State::Dense(transitions) => transitions.matches_byte(byte),
        _ => None,
    }
}
