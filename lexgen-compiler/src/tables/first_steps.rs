//! What each byte does at the start of a token, so that a walk of the tables begins with one look-up.

use lexgen_contract::FirstStep;

use crate::dfa::blanks::blanks;
use crate::dfa::outcome::OutcomeDfa;
use crate::graph::Graph;

/// The contract's `first_steps`. `numbers` has, by state, its number in the tables.
pub(super) fn first_steps(outcome_dfa: &OutcomeDfa<'_>, numbers: &[u32]) -> Vec<u8> {
    let (dfa, graph) = (&outcome_dfa.dfa, Graph::of(&outcome_dfa.dfa));
    let mut table = Vec::new();
    let by_mode = dfa.starts().chunks(outcome_dfa.context_count);
    for starts in by_mode.take(outcome_dfa.mode_count()) {
        let mut steps = [FirstStep::UNKNOWN; 256];
        for (step, &class) in steps.iter_mut().zip(&outcome_dfa.narrow) {
            let target = dfa.next(starts[0], class);
            if starts.iter().all(|&start| dfa.next(start, class) == target) {
                *step = FirstStep::to(numbers[target.index()] as usize);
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
