//! The first pass: the state after each byte of a block of input.

use alloc::boxed::Box;

use super::LaneTable;
use crate::engine::steps;

/// Enough to hide a load's latency, and few enough for the states to stay in registers.
pub(crate) const LANES: usize = 8;
/// The most bytes in a lane. It is no power of two, so that the lanes use different cache sets.
pub(crate) const LANE_LEN: usize = 61 * 64;

/// A lane waits for a line end only if there is one within this many bytes.
const LONGEST_SEEK: usize = 128;

type Lanes = [[u8; LANE_LEN]; LANES];

/// For each byte, the targets of all states on it. Looking a state up needs no bounds check.
pub(crate) struct Columns<'a> {
    by_byte: [&'a [u8; 256]; 256],
    seeking: u8,
}

/// A stretch of input cut into lanes, with each byte replaced by the state after it.
pub(crate) struct Block {
    lanes: Box<Lanes>,
    start: usize,
    lane_len: usize,
}

impl<'a> Columns<'a> {
    pub(crate) fn new(table: &LaneTable<'a>) -> Self {
        let state_count = table.outcomes.len() / 2;
        let column = |&column: &u8| table.next[usize::from(column) * state_count..].first_chunk();
        let by_byte =
            core::array::from_fn(|byte| column(&table.columns[byte]).expect("the table is padded"));
        Self {
            by_byte,
            seeking: table.seeking,
        }
    }

    /// Writes the state after each byte. `pair` gives two bytes by lane and position.
    ///
    /// Loads and stores are what limit this loop, so it reads two bytes at once.
    #[inline(never)]
    fn run(
        &self,
        lanes: &mut Lanes,
        lane_len: usize,
        first: [u8; LANES],
        pair: impl Fn(&Lanes, usize, usize) -> [u8; 2],
    ) {
        let mut states = first.map(usize::from);
        for at in 0..lane_len.min(LANE_LEN) / 2 {
            for (lane, state) in states.iter_mut().enumerate() {
                let bytes = usize::from(u16::from_le_bytes(pair(lanes, lane, at)));
                let middle = self.by_byte[bytes & 0xff][*state];
                lanes[lane][2 * at] = middle;
                let next = self.by_byte[bytes >> 8][usize::from(middle)];
                lanes[lane][2 * at + 1] = next;
                *state = usize::from(next);
            }
        }
    }
}

impl Block {
    pub(crate) fn new() -> Self {
        Self {
            lanes: super::batch::filled([0; LANE_LEN]),
            start: 0,
            lane_len: 0,
        }
    }

    pub(crate) fn forget(&mut self) {
        (self.start, self.lane_len) = (0, 0);
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.start + LANES * self.lane_len
    }

    /// The start and the states of the lane that holds `at`, if any does.
    #[inline]
    pub(crate) fn lane(&self, at: usize) -> Option<(usize, &[u8])> {
        let lane = (self.start..self.end())
            .contains(&at)
            .then(|| (at - self.start) / self.lane_len)?;
        Some((
            self.start + lane * self.lane_len,
            &self.lanes[lane][..self.lane_len],
        ))
    }

    /// Runs the lanes over as much of `input[start..]` as they hold, which is at least two bytes each.
    pub(crate) fn run(&mut self, columns: &Columns<'_>, input: &[u8], start: usize) {
        let lane_len = ((input.len() - start) / LANES).min(LANE_LEN) & !1;
        (self.start, self.lane_len) = (start, lane_len);
        steps::count(LANES * lane_len);
        let (lanes, text) = (&mut *self.lanes, &input[start..]);
        let first = core::array::from_fn(|lane| {
            let beginning = &text[lane * lane_len..][..lane_len.min(LONGEST_SEEK)];
            // A fold, because it has no early exit and so becomes vector code.
            let has_line_end = beginning
                .iter()
                .fold(false, |any, &byte| any | (byte == b'\n'));
            if lane > 0 && has_line_end {
                columns.seeking
            } else {
                0
            }
        });
        // With the text at fixed distances, one register addresses all the lanes.
        if let Some(text) = text.as_chunks::<LANE_LEN>().0.first_chunk::<LANES>() {
            return columns.run(lanes, LANE_LEN, first, |_, lane, at| {
                text[lane].as_chunks().0[at]
            });
        }
        for (lane, text) in lanes.iter_mut().zip(text.chunks_exact(lane_len)) {
            lane[..lane_len].copy_from_slice(text);
        }
        columns.run(lanes, lane_len, first, |lanes, lane, at| {
            lanes[lane].as_chunks().0[at]
        });
    }
}
