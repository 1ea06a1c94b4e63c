//! The second pass: from a block's states to its matches, a bounded number at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::block::Block;
use super::matches::{Matches, Sequel};
use super::{LaneTable, keywords};
use crate::contract::lane::{ERROR, LOST, MARK};
use crate::engine::Keywords;
use crate::kernels::lanes::{CHUNK, Kernel};

/// The most matches in a batch, with its skips. The lists then stay in the first-level cache.
const MOST: usize = 1024;

pub(super) struct Batch {
    words: Vec<u16>,
    bytes: Vec<u8>,
    /// The position that the spans count from, and where the last match or skip ends.
    base: usize,
    end: usize,
    count: usize,
    stop_count: usize,
    /// The last request: its position, its first match and its stop.
    asked: usize,
    next: usize,
    next_stop: usize,
}

/// A batch's memory, cut into lists of one length.
struct Lists<'a> {
    spans: &'a mut [[u16; 2]],
    outcomes: &'a mut [u16],
    kinds: &'a mut [u8],
    /// These two serve each step in turn. In the end they have the index and the kind of each
    /// *stop*, which is a match that is an error or unknown.
    positions: &'a mut [u16],
    picked: &'a mut [u8],
}

impl Batch {
    pub(super) const fn new() -> Self {
        Self {
            words: Vec::new(),
            bytes: Vec::new(),
            base: 0,
            end: 0,
            count: 0,
            stop_count: 0,
            asked: 0,
            next: 0,
            next_stop: 0,
        }
    }

    #[inline]
    pub(super) fn forget(&mut self) {
        self.end = 0;
    }

    /// Whether [`from`](Self::from) has an answer for a mark at `at`.
    #[inline]
    pub(super) fn covers(&self, at: usize) -> bool {
        (self.asked..self.end).contains(&at)
    }

    /// Reads the matches from the mark at `at`. There are none if no later mark ends one.
    pub(super) fn read(
        &mut self,
        kernel: &dyn Kernel,
        (table, keywords): (&LaneTable<'_>, &Keywords<'_>),
        input: &[u8],
        block: &Block,
        at: usize,
    ) {
        let room = ((block.end - at) / 2).next_multiple_of(CHUNK).min(MOST) + 3 * CHUNK;
        if self.bytes.len() < 2 * room {
            (self.words, self.bytes) = (vec![0; 4 * room], vec![0; 2 * room]);
        }
        let mut lists = self.lists();
        let (count, len) = lists.find_matches(kernel, table, block.states_from(at));
        let unsettled = lists.find_outcomes(kernel, table, count);
        if !keywords.is_empty() {
            let indices = &lists.positions[..unsettled];
            keywords::find(keywords, &input[at..], indices, lists.spans, lists.outcomes);
        }
        if let Some(prefix) = table.prefix {
            lists.give_up_on(prefix, unsettled);
        }
        self.stop_count = lists.keep_stops(unsettled);
        (self.base, self.end, self.count) = (at, at + len, count);
        (self.asked, self.next, self.next_stop) = (at, 0, 0);
    }

    /// The matches from the mark at `at`, up to the next stop.
    pub(super) fn from(&mut self, at: usize) -> Matches<'_> {
        let (base, count, stop_count) = (self.base, self.count, self.stop_count);
        let (mut next, mut next_stop) = (self.next, self.next_stop);
        let lists = self.lists();
        let is_passed = |index: usize| base + usize::from(lists.spans[index][0]) < at;
        let stops = &lists.positions[..stop_count];
        while let Some(&stop) = stops.get(next_stop)
            && is_passed(stop.into())
        {
            (next, next_stop) = (usize::from(stop) + 1, next_stop + 1);
        }
        while next < count && is_passed(next) {
            next += 1;
        }
        let stop = stops.get(next_stop).map(|&stop| {
            let [start, end] = lists.spans[usize::from(stop)].map(|at| base + usize::from(at));
            let sequel = match lists.picked[next_stop] & !MARK {
                ERROR => Sequel::Error(end),
                _ => Sequel::Unknown,
            };
            (usize::from(stop), start, sequel)
        });
        (self.asked, self.next, self.next_stop) = (at, next, next_stop);
        let (until, end, sequel) = stop.unwrap_or((count, self.end, Sequel::More));
        let lists = self.lists();
        Matches {
            base,
            spans: &lists.spans[next..until],
            outcomes: &lists.outcomes[next..until],
            end,
            sequel,
        }
    }

    /// Notes that this many of the last answer's matches were used, which saves the next a search.
    #[inline]
    pub(super) fn pass(&mut self, count: usize) {
        if count > 0 {
            self.next += count;
            self.asked = self.base + usize::from(self.words[2 * self.next - 1]);
        }
    }

    #[inline]
    fn lists(&mut self) -> Lists<'_> {
        let room = self.bytes.len() / 2;
        let (spans, rest) = self.words.split_at_mut(2 * room);
        let (outcomes, positions) = rest.split_at_mut(room);
        let (kinds, picked) = self.bytes.split_at_mut(room);
        Lists {
            spans: spans.as_chunks_mut().0,
            outcomes,
            kinds,
            positions,
            picked,
        }
    }
}

impl Lists<'_> {
    /// Fills `spans` and `kinds` from states that begin with a mark. Returns the number of matches,
    /// and how many bytes they and their skips cover.
    fn find_matches(
        &mut self,
        kernel: &dyn Kernel,
        table: &LaneTable<'_>,
        states: &[u8],
    ) -> (usize, usize) {
        // Each mark ends a match, and the state before it says which.
        let (keys, values) = (states[1..].as_chunks().0, states.as_chunks().0);
        let (bounds, last_states) = (&mut *self.positions, &mut *self.picked);
        let room = last_states.len() - 2 * CHUNK;
        bounds[0] = 0;
        let (_, with_skips) = kernel.marked(keys, values, 1, &mut bounds[1..=room], last_states);

        // The padding is no skip, so it ends up after the matches.
        last_states[with_skips..][..CHUNK].fill(LOST);
        let chunks = &last_states.as_chunks().0[..with_skips.div_ceil(CHUNK)];
        let kinds = &table.kinds.as_chunks().0[0];
        let padded = kernel.drop_skips(chunks, kinds, bounds, self.spans, self.kinds);
        let padding = chunks.len() * CHUNK - with_skips;
        (padded - padding, bounds[with_skips].into())
    }

    /// Fills `outcomes`, and lists the matches whose outcome is not final. Returns how many.
    fn find_outcomes(&mut self, kernel: &dyn Kernel, table: &LaneTable<'_>, count: usize) -> usize {
        self.kinds[count..][..CHUNK].fill(0);
        let kinds = &self.kinds.as_chunks().0[..count.div_ceil(CHUNK)];
        let tables = &table.outcomes.as_chunks().0.as_chunks().0[0];
        kernel.outcomes(kinds, tables, self.outcomes.as_chunks_mut().0);
        kernel
            .marked(kinds, kinds, 0, self.positions, self.picked)
            .1
    }

    /// Makes each of the first `unsettled` listed matches that has this outcome unknown.
    fn give_up_on(&mut self, outcome: u32, unsettled: usize) {
        for (&index, kind) in self.positions[..unsettled].iter().zip(&mut *self.picked) {
            if u32::from(self.outcomes[usize::from(index)]) == outcome {
                *kind = LOST | MARK;
            }
        }
    }

    /// Keeps the stops among the first `unsettled` that are listed. Returns how many there are.
    fn keep_stops(&mut self, unsettled: usize) -> usize {
        let is_stop = |kind: u8| kind <= ERROR | MARK;
        let mut count = 0;
        if is_stop(
            self.picked[..unsettled]
                .iter()
                .fold(u8::MAX, |least, &it| least.min(it)),
        ) {
            for index in 0..unsettled {
                let kind = self.picked[index];
                (self.positions[count], self.picked[count]) = (self.positions[index], kind);
                count += usize::from(is_stop(kind));
            }
        }
        count
    }
}
