//! What each byte does at the start of a token, so that a walk of the tables begins with one look-up.

use automata_core::StateId;
use lexgen_contract::FirstStep;

use crate::dfa::blanks::blanks;
use crate::dfa::outcome::OutcomeDfa;
use crate::graph::Graph;

/// The contract's `first_steps`, for states that are numbered by their place in `order`.
pub(super) fn first_steps(outcome_dfa: &OutcomeDfa<'_>, order: &[StateId]) -> Vec<u8> {
    let (dfa, graph) = (&outcome_dfa.dfa, Graph::of(&outcome_dfa.dfa));
    let mut numbers = vec![0; order.len()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = number;
    }
    let mut table = Vec::new();
    let by_mode = dfa.starts().chunks(outcome_dfa.context_count);
    for starts in by_mode.take(outcome_dfa.mode_count()) {
        let mut steps = [FirstStep::UNKNOWN; 256];
        for (step, &class) in steps.iter_mut().zip(&outcome_dfa.narrow) {
            let target = dfa.next(starts[0], class);
            if starts.iter().all(|&start| dfa.next(start, class) == target) {
                *step = FirstStep::to(numbers[target.index()]);
            }
        }
        for blank in blanks(outcome_dfa, dfa, &graph, starts) {
            steps[usize::from(blank)] = FirstStep::BLANK;
        }
        for step in &steps {
            table.extend_from_slice(&step.0.to_le_bytes());
        }
    }
    table
}
