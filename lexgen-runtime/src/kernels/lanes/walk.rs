//! The automaton one byte after another, which mends a lane that guessed wrong.

use super::kernel::Column;
use crate::contract::lane::MARK;

/// A walk goes this far before it asks whether it has met the lane's states.
pub(super) const STRIDE: usize = 16;

/// Writes the state after each of `columns`, from `state`. Returns whether it never changed.
#[inline]
pub(super) fn walk(
    next: &[Column],
    state: u8,
    columns: &[u8; STRIDE],
    states: &mut [u8; STRIDE],
) -> bool {
    let step = |state: u8, column: u8| next[usize::from(column)][usize::from(state)];
    // Guesses go wrong in comments and strings, where the loads need not wait for each other.
    let mut state = state & !MARK;
    if columns.iter().all(|&column| step(state, column) == state) {
        *states = [state; STRIDE];
        return true;
    }
    for (after, &column) in states.iter_mut().zip(columns) {
        state = step(state, column);
        *after = state;
    }
    false
}

/// What a stride counts for, in bytes walked. One in which the state stayed is much cheaper.
#[inline]
pub(super) fn cost(stayed: bool) -> usize {
    if stayed { STRIDE / 4 } else { STRIDE }
}

/// Whether two lanes in these states go on alike.
#[inline]
pub(super) fn agree(ours: u8, theirs: u8) -> bool {
    (ours ^ theirs) & !MARK == 0
}
