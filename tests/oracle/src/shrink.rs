//! Cuts a failing input down to one that a person can read.

use crate::Grammar;

/// Removes ever smaller stretches of the input, for as long as it still fails.
pub fn shrink_input(grammar: &Grammar, input: &[u8], fails: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    /// A failure that needs a long input would otherwise take quadratic time to shrink.
    const MOST_PIECES: usize = 256;

    let mut input = input.to_vec();
    let mut width = input.len().div_ceil(2);
    while width > 0 && input.len() / width <= MOST_PIECES {
        let boundaries = grammar.boundaries(&input);
        let cuts: Vec<_> = boundaries
            .into_iter()
            .step_by(width)
            .chain([input.len()])
            .collect();
        for cut in cuts.windows(2).rev() {
            let shorter = [&input[..cut[0]], &input[cut[1]..]].concat();
            if fails(&shorter) {
                input = shorter;
            }
        }
        width /= 2;
    }
    input
}
