//! Which states a scanner is likeliest to be in, so that only those need to be code.
//!
//! We know nothing of the input, so we suppose that each way out of a state is as likely as the
//! others. Beside a rule for names, each of 200 tokens like `@word@` then has a small part of the
//! share of `@`. However many there are, they never crowd out the name.
//!
//! Leaving a state out costs only time: the scanner gives up there, and the exact engine decides.

use automata_core::{CollectVec, Dfa, StateId, hopcroft};

use crate::dfa::outcome::OutcomeDfa;
use crate::graph::Graph;

/// At most `most` states, the likeliest first, each within `max_depth` steps of a start.
/// `successors` gives the distinct states that one leads to, of `count` in all.
pub(super) fn likeliest(
    count: usize,
    starts: &[StateId],
    successors: &dyn Fn(StateId) -> Vec<StateId>,
    most: usize,
    max_depth: usize,
) -> Vec<StateId> {
    // This is Dijkstra's search. A path costs its surprise in half bits, and one more for each step,
    // which is a small enough number to index a list of states and their depths.
    let mut by_cost = vec![starts.iter().map_vec(|&start| (start, 0))];
    let (mut seen, mut order) = (vec![false; count], Vec::new());
    let mut cost = 0;
    while let Some(reached) = by_cost.get_mut(cost).map(std::mem::take) {
        for &(state, depth) in &reached {
            if order.len() == most || std::mem::replace(&mut seen[state.index()], true) {
                continue;
            }
            order.push(state);
            let next = successors(state).filter_vec(|&next| next != state && depth < max_depth);
            let further = cost + 1 + next.len().pow(2).max(1).ilog2() as usize;
            for next in next {
                while by_cost.len() <= further {
                    by_cost.push(Vec::new());
                }
                by_cost[further].push((next, depth + 1));
            }
        }
        cost += 1;
    }
    order
}

/// The minimal `dfa` with its `most` likeliest states, and one that gives up in place of the rest.
pub(super) fn prune(outcome_dfa: &OutcomeDfa<'_>, mut dfa: Dfa, most: usize) -> Dfa {
    if dfa.state_count() <= most + 1 {
        return dfa;
    }
    let graph = Graph::of(&dfa);
    let successors = |state| graph.successors(state).to_vec();
    let most = most.max(dfa.starts().len());
    let kept = likeliest(dfa.state_count(), dfa.starts(), &successors, most, most);
    let give_up = dfa.add_state(outcome_dfa.give_up());
    let mut stand_ins = vec![give_up; dfa.state_count()];
    for &state in kept.iter().chain(&[StateId::DEAD]) {
        stand_ins[state.index()] = state;
    }
    for state in kept {
        for target in dfa.row_mut(state) {
            *target = stand_ins[target.index()];
        }
    }
    hopcroft::minimize(&dfa.reachable_from(dfa.starts()))
}
