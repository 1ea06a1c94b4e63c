//! The second pass: from one lane's states to its matches.

use alloc::boxed::Box;
use alloc::vec;

use super::LaneTable;
use super::block::LANE_LEN;
use crate::engine::Keywords;
use crate::engine::Outcome;
use crate::kernels::{Pick, Sifter};

/// A power of two above the most matches in a lane, so that a mask can stand in for a bounds check.
const ROOM: usize = (LANE_LEN + 1).next_power_of_two();

/// Matches that follow each other, with only skips between them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Matches<'a> {
    /// The position that the spans count from.
    pub(crate) base: usize,
    pub(crate) spans: &'a [[u16; 2]],
    pub(crate) outcomes: &'a [u16],
}

/// The matches of one lane, skips left out.
pub(crate) struct Batch {
    sifter: Sifter,
    outcome_of: Box<[u16; 256]>,
    /// Where the lane starts in the input.
    base: usize,
    count: usize,
    spans: Box<[[u16; 2]; ROOM]>,
    outcomes: Box<[u16; ROOM]>,
    /// The state in which each match ends.
    states: Box<[u8; ROOM]>,
    /// Room for lists that are needed only while a lane is read.
    indices: Box<[u16; ROOM]>,
    bytes: Box<[u8; ROOM]>,
    /// How many matches may be keywords or are unknown. `indices` ends up listing them.
    unsettled: usize,
    /// The indices of the unknown matches, and then `count`.
    stops: Box<[u16; ROOM]>,
    /// How far the caller has got, in the matches and in `stops`.
    next: usize,
    next_stop: usize,
}

/// An array made on the heap, since a debug build would first make it on the stack.
pub(super) fn filled<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N]
        .try_into()
        .unwrap_or_else(|_| unreachable!("the lengths are equal"))
}

impl Batch {
    pub(crate) fn new() -> Self {
        Self {
            sifter: Sifter::best(),
            outcome_of: filled(0),
            base: 0,
            count: 0,
            spans: filled([0; 2]),
            outcomes: filled(0),
            states: filled(0),
            indices: filled(0),
            bytes: filled(0),
            unsettled: 0,
            stops: filled(0),
            next: 0,
            next_stop: 0,
        }
    }

    pub(crate) fn set_table(&mut self, table: &LaneTable<'_>) {
        for (outcome, bytes) in self.outcome_of.iter_mut().zip(table.outcomes.as_chunks().0) {
            *outcome = u16::from_le_bytes(*bytes);
        }
    }

    /// Reads the matches from `lane[first..]`, where a token starts. The lane starts at `base`.
    pub(crate) fn read(&mut self, table: &LaneTable<'_>, base: usize, lane: &[u8], first: usize) {
        let (bounds, last_states) = (&mut self.indices[..], &mut self.bytes[..]);
        bounds[0] = first as u16;
        let fresh = Pick::outside([0, table.first_fresh]);
        let with_skips = self.sifter.positions(
            &lane[first + 1..],
            fresh,
            bounds[0] + 1,
            &lane[first..],
            &mut bounds[1..],
            last_states,
        );
        let count = self.sifter.spans(
            &last_states[..with_skips],
            Pick::outside(table.skips),
            bounds,
            &mut self.spans[..],
            &mut self.states[..],
        );
        let states = &self.states[..count];
        self.sifter
            .translate(states, &self.outcome_of, &mut self.outcomes[..]);
        let (unsettled, their_states) = (bounds, last_states);
        self.unsettled = self.sifter.positions(
            states,
            Pick::outside(table.settled),
            0,
            states,
            unsettled,
            their_states,
        );
        let mut unknown = 0;
        for (&index, state) in unsettled[..self.unsettled].iter().zip(&*their_states) {
            self.stops[unknown] = index;
            unknown += usize::from(!(table.known[0]..table.known[1]).contains(state));
        }
        self.stops[unknown] = count as u16;
        (self.base, self.count, self.next, self.next_stop) = (base, count, 0, 0);
    }

    /// It looks the unknown matches up too, which does no harm.
    #[inline(always)]
    pub(crate) fn find_keywords(&mut self, keywords: &Keywords<'_>, input: &[u8]) {
        let (text, spans, outcomes) = (&input[self.base..], &*self.spans, &mut *self.outcomes);
        for &index in &self.indices[..self.unsettled] {
            let [start, end] = spans[usize::from(index) % ROOM].map(usize::from);
            let outcome = &mut outcomes[usize::from(index) % ROOM];
            *outcome = keywords
                .find(text, start, end, Outcome((*outcome).into()))
                .0 as u16;
        }
    }

    /// The matches from `at`, a boundary past those asked for before, up to the next unknown one.
    pub(crate) fn from(&mut self, at: usize) -> Matches<'_> {
        let passed = |&&[start, _]: &&[u16; 2]| self.base + usize::from(start) < at;
        self.next += self.spans[self.next..self.count]
            .iter()
            .take_while(passed)
            .count();
        while usize::from(self.stops[self.next_stop]) < self.next {
            self.next_stop += 1;
        }
        let known = self.next..usize::from(self.stops[self.next_stop]);
        Matches {
            base: self.base,
            spans: &self.spans[known.clone()],
            outcomes: &self.outcomes[known],
        }
    }

    /// Saves the next call of [`from`](Self::from) a search.
    #[inline]
    pub(crate) fn pass(&mut self, count: usize) {
        self.next += count;
    }
}
