//! The driver of the `table` back end.

use super::Scan;
use super::grammar::{Grammar, State, outcome_of};

/// A fast scanner that walks the tables. It is inlined so that their shapes become constants.
#[inline(always)]
#[must_use]
pub fn scan_table(grammar: &Grammar<'_>, input: &[u8], start: usize, mode: u16) -> Scan {
    if start >= input.len() {
        return Scan::end(start);
    }
    let (mut state, mut at) = (grammar.start(input, start, mode), start);
    while let Some((class, end)) = grammar.symbol(input, at) {
        let next = grammar.next(state, class);
        if next == State::DEAD {
            break;
        }
        (state, at) = (next, end);
    }
    let accept = grammar.accepts.get(state.0);
    if accept == 0 || accept >= grammar.first_guarded {
        return Scan::undecided(start);
    }
    Scan(outcome_of(accept), start, at)
}
