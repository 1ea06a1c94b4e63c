//! The driver of the `table` back end.

use super::{Outcome, Scan};
use crate::contract::{Bytes, State, Tables};

/// A fast scanner that walks the tables. It is inlined so that their shapes become constants.
#[inline(always)]
#[must_use]
pub fn scan_table(tables: &Tables<impl Bytes>, input: &[u8], start: usize, mode: u16) -> Scan {
    if start >= input.len() {
        return Scan::end(start);
    }
    let (mut state, mut at) = (tables.start(input, start, mode), start);
    while let Some((class, end)) = tables.symbol(input, at) {
        let next = tables.next(state, class);
        if next == State::DEAD {
            break;
        }
        (state, at) = (next, end);
    }
    let accept = tables.accepts.get(state.0);
    if accept == 0 || accept >= tables.first_guarded {
        return Scan::undecided(start);
    }
    Scan(Outcome::of_accept(accept), start, at)
}
