//! Guesses, from the rules alone, which states real text visits most.
//!
//! Short tokens are commoner than long ones, and a rule with a loop matches more often than one
//! literal does. So the states of `+=` and of a string come before those of `@interface`.

use automata_core::{Dfa, StateId, order};

use crate::graph::Graph;

/// The states that a symbol leads to from `starts`. Each comes after a state from which it is reached.
pub(super) fn hottest_first(
    dfa: &Dfa,
    starts: &[StateId],
    is_match: &dyn Fn(StateId) -> bool,
) -> Vec<StateId> {
    let graph = Graph::of(dfa);
    let count = dfa.state_count();
    let (mut depths, mut parents) = (vec![0; count], vec![StateId::DEAD; count]);
    let mut queue = starts.to_vec();
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        let is_start = done < starts.len();
        let depth = if is_start { 0 } else { depths[state.index()] };
        for &next in graph.successors(state) {
            if depths[next.index()] == 0 {
                depths[next.index()] = depth + 1;
                parents[next.index()] = if is_start { StateId::DEAD } else { state };
                queue.push(next);
            }
        }
        done += 1;
    }
    let mut states = queue.split_off(starts.len());

    // Most edges lead to later states, so two passes backwards find nearly all the shortest ways.
    let mut to_match = vec![count; count];
    for &state in states.iter().rev().chain(states.iter().rev()) {
        for next in graph.successors(state) {
            to_match[state.index()] = to_match[state.index()].min(to_match[next.index()] + 1);
        }
        if is_match(state) {
            to_match[state.index()] = 0;
        }
    }
    let mut weights = vec![1; count];
    for state in graph.before_any_cycle(starts) {
        weights[state.index()] = 2;
    }
    let mut costs = vec![usize::MAX; count];
    for state in states.iter().rev() {
        let at = state.index();
        costs[at] = costs[at].min(weights[at] * (depths[at] + to_match[at]));
        let parent = parents[at].index();
        costs[parent] = costs[parent].min(costs[at]);
    }
    order::sort_by_key(&mut states, |it| (costs[it.index()], depths[it.index()]));
    states
}
