//! The exact engine's answer for a token that needs neither a look-ahead nor the memo.
//!
//! Nearly every token that a scanner gives up on is one: an error, a rare rule, or a comment that is
//! not closed yet. For rules such as JSON's every token is, and then a program holds no more of the
//! exact engine than this.

use super::exact::CHEAP_OVERSHOOT;
use super::table::Walk;
use super::{Outcome, Scan, Tables, steps};

/// Passes over plain skips from `start`, and gives the match or the error after them. The outcome is
/// [`Outcome::END`] if the input leaves that open, and [`Outcome::UNDECIDED`] if it takes the whole
/// exact engine. The memo must be empty. Long overshoots are added to its count `forgotten`.
#[inline(always)]
pub(crate) fn find(
    tables: &Tables<'_>,
    input: &[u8],
    mut start: usize,
    (mode, partial): (u16, bool),
    forgotten: &mut usize,
) -> Scan {
    while let Some((_, first_end)) = tables.symbol(input, start) {
        let state = tables.start(input, start, mode);
        let mut walk = Walk { state, at: start };
        let last = walk.last_match(tables, input);
        steps::count(walk.at - start + 1);
        if last.is_some_and(|(accept, _)| accept >= tables.first_guarded) {
            return Scan::undecided(start);
        }
        if partial && walk.at == input.len() && !tables.is_last(walk.state) {
            break;
        }
        // The error covers what the DFA can read, and at least one symbol.
        let Some((accept, end)) = last else {
            return Scan(Outcome::ERROR, start, walk.at.max(first_end));
        };
        // A lexer with facts in its memo is slow. So it does without them for as long as all that
        // it has read in vain is in proportion to the input, as one unclosed comment is.
        if tables.tracked > 0 && walk.at - end > CHEAP_OVERSHOOT {
            *forgotten = forgotten.saturating_add(walk.at - end);
            if *forgotten / 2 > walk.at {
                return Scan::undecided(start);
            }
        }
        if Outcome::of_accept(accept) != Outcome::SKIP {
            return Scan(Outcome::of_accept(accept), start, end);
        }
        start = end;
    }
    Scan::end(start)
}
