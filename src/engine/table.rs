//! The driver of the `table` back end.

use super::grammar::{Grammar, State, outcome_of};
use super::{Outcome, Scan, steps};

/// A fast scanner that walks the tables. It is inlined so that their shapes become constants.
#[inline(always)]
#[must_use]
pub fn scan_table(grammar: &Grammar<'_>, input: &[u8], mut at: usize, mode: u16) -> Scan {
    while at < input.len() {
        let start = at;
        let mut state = grammar.start(input, at, mode);
        while let Some((class, end)) = grammar.symbol(input, at) {
            let next = grammar.next(state, class);
            if next == State::DEAD {
                break;
            }
            (state, at) = (next, end);
        }
        steps::count(at - start);
        let accept = grammar.accepts.get(state.0);
        if accept == 0 || accept >= grammar.first_guarded {
            return Scan::Undecided(start);
        }
        if outcome_of(accept) != Outcome::SKIP {
            return Scan::Match(outcome_of(accept), start, at);
        }
    }
    Scan::End
}
