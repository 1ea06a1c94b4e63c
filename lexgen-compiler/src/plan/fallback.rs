//! Where a scanner must go back to when it stops in a state that does not accept.

use automata_core::{CollectVec, Dfa, Label, StateId};

use super::states::{Fallback, State};
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// What the paths to a state agree on.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Arrival {
    /// The bytes since the token's start.
    depth: Option<usize>,
    fallback: Fallback,
}

impl Arrival {
    /// After a symbol, of one byte or of an unknown number, from a state with this label.
    fn then(self, outcome_dfa: &OutcomeDfa<'_>, label: Label, one_byte: bool) -> Self {
        let further = |bytes: Option<usize>| bytes.filter(|_| one_byte).map(|bytes| bytes + 1);
        let fallback = match (outcome_dfa.accept(label), self.fallback) {
            (Accept::Skip | Accept::Outcome(_), _) => Fallback::Match {
                label,
                ago: further(Some(0)),
                len: self.depth,
            },
            (Accept::Nothing, Fallback::Match { label, ago, len }) => Fallback::Match {
                label,
                ago: further(ago),
                len,
            },
            (Accept::Nothing, earlier) => earlier,
            _ => Fallback::Unknown,
        };
        Self {
            depth: further(self.depth),
            fallback,
        }
    }

    fn merge(self, other: Self) -> Self {
        let same = |ours: Option<usize>, theirs| ours.filter(|_| ours == theirs);
        let fallback = match (self.fallback, other.fallback) {
            (Fallback::Error, Fallback::Error) => Fallback::Error,
            (
                Fallback::Match { label, ago, len },
                Fallback::Match {
                    label: theirs,
                    ago: their_ago,
                    len: their_len,
                },
            ) if label == theirs => Fallback::Match {
                label,
                ago: same(ago, their_ago),
                len: same(len, their_len),
            },
            _ => Fallback::Unknown,
        };
        Self {
            depth: same(self.depth, other.depth),
            fallback,
        }
    }
}

/// Sets the fall-back of each of `states`, which still list all their transitions.
pub(super) fn find(outcome_dfa: &OutcomeDfa<'_>, states: &mut [State], starts: &[StateId]) {
    let mut known: Vec<Option<Arrival>> = vec![None; states.len()];
    let at_start = Arrival {
        depth: Some(0),
        fallback: Fallback::Error,
    };
    let mut queue: Vec<(StateId, Arrival)> = starts.iter().map_vec(|&start| (start, at_start));
    while let Some((id, arriving)) = queue.pop() {
        let before = known[id.index()];
        let merged = before.map_or(arriving, |before| before.merge(arriving));
        if before == Some(merged) {
            continue;
        }
        known[id.index()] = Some(merged);
        let state = &mut states[id.index()];
        state.fallback = match merged.fallback {
            Fallback::Match {
                ago: None,
                len: None,
                ..
            } => Fallback::Unknown,
            fallback => fallback,
        };
        for (index, &target) in state.targets().iter().enumerate() {
            queue.push((
                target,
                merged.then(outcome_dfa, state.label, index < state.narrow.len()),
            ));
        }
    }
}

/// At most this many states are copied.
const MOST_COPIES: usize = 16;

/// Gives a state that has no match a copy for each match that can come right before it.
///
/// With rules for `a` and `a(:a)+`, one state of the minimal DFA stands for both `a:` and `a:a:`. A scanner
/// that stops there could not tell which token to fall back to, and would give up.
pub(super) fn split(outcome_dfa: &OutcomeDfa<'_>, mut dfa: Dfa) -> Dfa {
    let predecessors = Graph::of(&dfa).reversed();
    let count = dfa.state_count();
    for state in dfa.states().skip(1) {
        let before = predecessors.successors(state);
        if dfa.label(state).accepts() || before.contains(&state) {
            continue;
        }
        let mut copies: Vec<(Label, StateId)> = Vec::new();
        for &source in before {
            let label = dfa.label(source);
            let is_match = matches!(outcome_dfa.accept(label), Accept::Skip | Accept::Outcome(_));
            if !is_match || label == dfa.label(before[0]) {
                continue;
            }
            let copy = match copies.iter().find(|copy| copy.0 == label) {
                Some(&(_, copy)) => copy,
                None if dfa.state_count() < count + MOST_COPIES => {
                    let (row, copy) = (dfa.cells(state).to_vec(), dfa.add_state(Label::REJECT));
                    dfa.row_mut(copy).copy_from_slice(&row);
                    copies.push((label, copy));
                    copy
                }
                None => continue,
            };
            for target in dfa.row_mut(source) {
                if *target == state {
                    *target = copy;
                }
            }
        }
    }
    match dfa.state_count() > count {
        true => dfa.reachable_from(dfa.starts()),
        false => dfa,
    }
}
