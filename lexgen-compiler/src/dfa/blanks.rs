//! The bytes that a scanner may pass over between tokens, one by one, without tracking a state.
//!
//! A space is one under the rule `skip " +"`, unless a token can start with a space too. Such a byte
//! is a skip by itself, and whatever could lengthen that skip would start the same skip afresh.

use automata_core::{CollectVec, Dfa, StateId};

use super::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// The blanks of the mode that has these `starts` in `dfa`, one for each context. `dfa` has the
/// labels of `outcome_dfa`, and the shape of `graph`.
pub(crate) fn blanks(
    outcome_dfa: &OutcomeDfa<'_>,
    dfa: &Dfa,
    graph: &Graph,
    starts: &[StateId],
) -> Vec<u8> {
    let accept = |state| outcome_dfa.accept(dfa.label(state));
    let is_blank = |&state: &StateId| {
        let goes_on_as = |&start: &StateId| {
            let mut pairs = dfa.row(state).iter().zip(dfa.row(start));
            pairs.all(|(&on, &afresh)| on == StateId::DEAD || on == afresh)
        };
        let only_skips = || {
            let is_skip = |later| matches!(accept(later), Accept::Skip | Accept::Nothing);
            graph.all_reachable(state, &is_skip)
        };
        matches!(accept(state), Accept::Skip) && starts.iter().all(goes_on_as) && only_skips()
    };
    let blank_states = graph
        .successors(starts[0])
        .iter()
        .copied()
        .filter_vec(is_blank);
    let leads_to_blank = |class| {
        starts
            .iter()
            .all(|&start| blank_states.contains(&dfa.next(start, class)))
    };
    let blank = |(byte, &class)| leads_to_blank(class).then_some(byte as u8);
    outcome_dfa.narrow.iter().enumerate().filter_map_vec(blank)
}
