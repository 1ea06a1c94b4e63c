//! How a scanner gets from the first byte of a token to that token's code.
//!
//! A jump table is the general way, and the one that processors guess worst. So the likeliest
//! cases are tested for first.

use automata_core::{Dfa, Label, StateId};
use lexgen_contract::FirstByte;

use super::bytes::ByteSet;
use super::states::State;
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// The cases that are taken out of the start state.
#[derive(Default)]
pub struct Dispatch {
    /// What is passed over before each token.
    pub blanks: ByteSet,
    /// The bytes that are a whole token whatever follows, with their outcomes.
    pub singles: Vec<(ByteSet, u8)>,
    /// The first bytes of the likeliest longer token, and where they lead.
    pub commonest: Option<(ByteSet, StateId)>,
}

impl Dispatch {
    /// Takes the cases from `start`, which is the start state of `dfa` in every context.
    pub(super) fn extract(
        outcome_dfa: &OutcomeDfa<'_>,
        dfa: &Dfa,
        states: &[State],
        hosts: &[Label],
        start: &mut State,
    ) -> Self {
        let blanks = blanks(outcome_dfa, dfa);
        let mut singles = Vec::new();
        start.narrow.retain(|&(bytes, target)| {
            let state = &states[target.index()];
            if let Accept::Outcome(outcome) = outcome_dfa.accept(state.label)
                && outcome < u32::from(FirstByte::COMMONEST.0)
                && state.is_leaf()
                && !hosts.contains(&state.label)
            {
                singles.push((bytes, outcome as u8));
                return false;
            }
            !bytes.without(blanks).is_empty()
        });
        // A rule with many ways to start and to go on, such as a name or a string, tends to be used most.
        let breadth = |&(bytes, target): &(ByteSet, StateId)| {
            let state = &states[target.index()];
            let general = state.like.map_or(state, |like| &states[like.index()]);
            general.run.map_or(0, |run| run.len() / 16 * bytes.len())
        };
        let broadest = (0..start.narrow.len()).max_by_key(|&index| breadth(&start.narrow[index]));
        let broadest = broadest.filter(|&index| breadth(&start.narrow[index]) > 0);
        Self {
            blanks,
            singles,
            commonest: broadest.map(|index| start.narrow.remove(index)),
        }
    }

    /// Whether the scanner reads [`Self::first_bytes`].
    pub fn has_table(&self) -> bool {
        !self.singles.is_empty() || self.commonest.is_some()
    }

    /// A row of the runtime's `FIRST_BYTES`.
    pub fn first_bytes(&self) -> [u8; 256] {
        let mut table = [FirstByte::OTHER.0; 256];
        let commonest = self
            .commonest
            .map(|(bytes, _)| (bytes, FirstByte::COMMONEST.0));
        for (bytes, value) in self.singles.iter().copied().chain(commonest) {
            bytes
                .bytes()
                .for_each(|byte| table[usize::from(byte)] = value);
        }
        table
    }
}

/// The bytes that a scanner may pass over between tokens, one by one, without tracking a state.
///
/// Such a byte is a skip by itself, and whatever could lengthen that skip would start the same skip
/// afresh.
fn blanks(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa) -> ByteSet {
    let start = dfa.start();

    let graph = Graph::of(dfa);
    let is_blank = |&&state: &&StateId| {
        let only_skips = || {
            let reachable = graph.reachable([state]);
            let mut later = dfa.states().filter(|later| reachable[later.index()]);
            later.all(|later| {
                matches!(
                    outcome_dfa.accept(dfa.label(later)),
                    Accept::Skip | Accept::Nothing
                )
            })
        };
        matches!(outcome_dfa.accept(dfa.label(state)), Accept::Skip)
            && dfa
                .row(state)
                .iter()
                .zip(dfa.row(start))
                .all(|(&on, &afresh)| on == StateId::DEAD || on == afresh)
            && only_skips()
    };
    let blank_states: Vec<StateId> = graph
        .successors(start)
        .iter()
        .filter(is_blank)
        .copied()
        .collect();
    let bytes = (0..=u8::MAX).zip(&outcome_dfa.narrow);
    bytes
        .filter(|&(_, &class)| blank_states.contains(&dfa.next(start, class)))
        .map(|(byte, _)| byte)
        .collect()
}
