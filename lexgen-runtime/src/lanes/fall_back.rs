//! Corrects a block's states where a token had to fall back to a shorter match.
//!
//! With rules for `a`, `:` and `a:b`, the lanes read `a: ` as `a:` and a blank, and `a:` is no token.
//! The states show that a match ended after `a`. So the automaton is started again from there, until
//! it is in the state that it had before. That puts a mark on the colon, and the batch is read again.
//!
//! Both walks are short, or else the token is left to the scanner. So the time stays linear.

use super::LaneTable;
use crate::contract::lane::{DECODE, FALL_BACK, MARK, NO_ENTRY, NO_MATCH};
use crate::engine::steps;
use crate::kernels::lanes::{CHUNK, Column};

/// Reading a batch again costs about as much as this many tokens do in the scanner.
pub(super) const LEAST: u16 = 6;

/// The most bytes to go back over, and the most to go forward over.
const LONGEST_WALK: usize = 32;

/// Corrects `states`, which are those of `text`, for each of the matches that must fall back.
pub(super) fn correct_all(
    table: &LaneTable<'_>,
    text: &[u8],
    states: &mut [u8],
    outcomes: &[u16],
    spans: &[[u16; 2]],
) {
    // The last chunk is padding.
    let len = text.len().min(states.len() - CHUNK);
    let mut corrected_until = 0;
    for (&outcome, span) in outcomes.iter().zip(spans) {
        let [start, end] = span.map(usize::from);
        if outcome == FALL_BACK && start >= corrected_until {
            corrected_until = correct(table, &text[..len], states, start, end).unwrap_or(0);
        }
    }
}

/// Does so for the token from `start` to `end`. Returns where the corrected states end.
fn correct(
    table: &LaneTable<'_>,
    text: &[u8],
    states: &mut [u8],
    start: usize,
    end: usize,
) -> Option<usize> {
    let resume = |at: usize| table.resumes[usize::from(states[at] & !MARK)];
    let last = (start..end)
        .rev()
        .take(LONGEST_WALK)
        .find(|&at| resume(at) != NO_MATCH)?;
    let mut state = Some(resume(last)).filter(|&it| it != NO_ENTRY)?;

    let (first, next): (_, &[Column]) = (last + 1, table.next.as_chunks().0);
    let mut corrected = [0; LONGEST_WALK];
    for (index, &byte) in text.get(first..)?.iter().take(LONGEST_WALK).enumerate() {
        let column = Some(table.columns[usize::from(byte)]).filter(|&it| it != DECODE)?;
        state = next[usize::from(column)][usize::from(state)];
        corrected[index] = state;
        steps::count(1);
        if (state ^ states[first + index]) & !MARK == 0 {
            for (old, new) in states[first..=first + index].iter_mut().zip(corrected) {
                *old = new;
            }
            return Some(first + index + 1);
        }
    }
    None
}
