//! Makes a table of the states that a text uses, for rules that have more than a table holds.
//!
//! The compiler can only guess which 128 states are the commonest. If its guess leaves many tokens to
//! the scanner, the whole automaton is walked over a sample of the text ahead. The states that it
//! visits most become a new table, in the engine's buffer. That table is not packed, so it runs in memory.

use super::LaneTable;
use crate::contract::lane::{ALL_STATES, ByState, DECODE, Ending, LOST, MARK, WIDTH};
use crate::contract::{AllStates, Classes};
use crate::engine::steps;
use crate::kernels::lanes::Column;

/// The bytes that a table takes: those by state, and then its transitions.
pub(super) const TABLE_LEN: usize = size_of::<ByState>() + WIDTH * size_of::<Column>();

/// A selection costs about as much as scanning a quarter of this many bytes, so it needs that many to go.
pub(super) const LEAST_INPUT: usize = 16 << 10;

/// The sample is an eighth of the text ahead, up to this many bytes.
const LONGEST_SAMPLE: usize = 8 << 10;

/// The compiler's table stays if at most one byte in this many leads to a state that it lacks.
const RARE: usize = 256;

/// How often a sample visits each state.
pub(super) struct Visits([u16; ALL_STATES]);

impl Visits {
    /// Walks the start of `text` from `entry`. `None` if the compiler's table serves it well.
    pub(super) fn count(
        all: &AllStates<&[u8]>,
        classes: &Classes<&[u8]>,
        text: &[u8],
        entry: u8,
    ) -> Option<Self> {
        let (next, width) = rows(all);
        let len = (text.len() / 8).min(LONGEST_SAMPLE);
        let mut visits = [0; ALL_STATES];
        let mut state = usize::from(entry);
        for (at, &byte) in text[..len].iter().enumerate() {
            let column = match all.columns[usize::from(byte)] {
                DECODE => all.wide_columns[classes.wide_symbol(text, at).0],
                column => column,
            };
            state = usize::from(u16::from_le_bytes(
                next[state * width + usize::from(column)],
            )) % ALL_STATES;
            visits[state] += 1;
        }
        steps::count(len);
        let missed: usize = visits[WIDTH..]
            .iter()
            .map(|&count| usize::from(count))
            .sum();
        (missed > len / RARE).then_some(Self(visits))
    }

    /// Writes the table of the most visited states.
    pub(super) fn write_table(&self, all: &AllStates<&[u8]>, table: &mut [u8]) {
        let (rows, width) = rows(all);
        let endings = all.endings.as_chunks().0;
        let visits = &self.0[all.pinned..endings.len()];
        let reaching = |least: u16| visits.iter().filter(|&&count| count >= least).count();
        let mut least = 1;
        while all.pinned + reaching(least) > WIDTH {
            least += 1 + least / 2;
        }
        // The room that is left goes to the states that the compiler ranked highest.
        let mut spare = WIDTH - all.pinned - reaching(least);
        let mut numbers = [None; ALL_STATES];
        let mut count = 0;
        for (state, number) in numbers[..endings.len()].iter_mut().enumerate() {
            let is_chosen = state < all.pinned || self.0[state] >= least;
            if is_chosen || spare > 0 {
                spare -= usize::from(!is_chosen);
                *number = Some(count);
                count += 1;
            }
        }

        let (by_state, next) = table.split_at_mut(size_of::<ByState>());
        let by_state: &mut ByState = &mut by_state.as_chunks_mut().0.as_chunks_mut().0[0];
        let next: &mut [Column] = next.as_chunks_mut().0;
        for ((number, row), &ending) in numbers.iter().zip(rows.chunks(width)).zip(endings) {
            let Some(number) = *number else { continue };
            Ending::from_bytes(ending).write(number, by_state);
            for (column, &[low, high]) in next.iter_mut().zip(row) {
                let target = usize::from(u16::from_le_bytes([low, high])) % ALL_STATES;
                let target = numbers[target].unwrap_or(LOST) | high & MARK;
                column[usize::from(number)] = target;
                column[usize::from(number | MARK)] = target;
            }
        }
    }
}

/// The transitions by state and column, and the number of columns.
fn rows<'a>(all: &AllStates<&'a [u8]>) -> (&'a [[u8; 2]], usize) {
    let next = all.next.as_chunks().0;
    (next, next.len() / all.endings.as_chunks::<6>().0.len())
}

/// `table`, or if `selected` holds a table that was made from it, that one.
pub(super) fn apply<'a>(table: &LaneTable<'a>, selected: &'a [u8]) -> LaneTable<'a> {
    let Some(all) = table.all_states.filter(|_| !selected.is_empty()) else {
        return *table;
    };
    let part = |first: usize, like: &[u8]| &selected[first * WIDTH..][..like.len()];
    LaneTable {
        columns: all.columns,
        wide_columns: all.wide_columns,
        next: &selected[size_of::<ByState>()..],
        packed: &[],
        kinds: part(0, table.kinds),
        outcomes: part(1, table.outcomes),
        validity: part(3, table.validity),
        resumes: part(5, table.resumes),
        entries: all.entries,
        ..*table
    }
}
