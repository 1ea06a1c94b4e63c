//! The first pass: the state after each byte of a block of input.

use alloc::boxed::Box;

use super::table::LaneTable;
use crate::engine::steps;

/// Enough to hide a load's latency, and few enough for the states to stay in registers.
pub(crate) const LANES: usize = 8;
/// The most bytes in a lane. It is no power of two, so that the lanes use different cache sets.
pub(crate) const LANE_LEN: usize = 31 * 64;

/// For each byte, the targets of all states on it. Looking a state up needs no bounds check.
pub(crate) struct Columns<'a>([&'a [u8; 256]; 256]);

/// A stretch of input cut into lanes, with each byte replaced by the state after it.
pub(crate) struct Block {
    lanes: Box<[[u8; LANE_LEN]; LANES]>,
    start: usize,
    lane_len: usize,
}

impl<'a> Columns<'a> {
    pub(crate) fn new(table: &LaneTable<'a>) -> Self {
        let state_count = table.kinds.len() / 4;
        let column = |&column: &u8| table.next[usize::from(column) * state_count..].first_chunk();
        Self(
            table
                .columns
                .each_ref()
                .map(|it| column(it).expect("the table is padded")),
        )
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
    pub(crate) fn start(&self) -> usize {
        self.start
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.start + LANES * self.lane_len
    }

    /// The start and the states of the lane that holds `at`, which is in the block.
    pub(crate) fn lane(&self, at: usize) -> (usize, &[u8]) {
        let lane = (at - self.start) / self.lane_len;
        (
            self.start + lane * self.lane_len,
            &self.lanes[lane][..self.lane_len],
        )
    }

    /// Runs the lanes over as much of `input[start..]` as they hold, which is at least a byte each.
    pub(crate) fn run(&mut self, columns: &Columns<'_>, input: &[u8], start: usize) {
        let lane_len = ((input.len() - start) / LANES).min(LANE_LEN);
        (self.start, self.lane_len) = (start, lane_len);
        steps::count(LANES * lane_len);
        // With the text at fixed distances, one register addresses all the lanes.
        let lanes = &mut *self.lanes;
        for (lane, text) in lanes.iter_mut().zip(input[start..].chunks_exact(lane_len)) {
            lane[..lane_len].copy_from_slice(text);
        }
        let mut states = [0_usize; LANES];
        for at in 0..lane_len {
            for (lane, state) in lanes.iter_mut().zip(&mut states) {
                let next = columns.0[usize::from(lane[at])][*state];
                (lane[at], *state) = (next, usize::from(next));
            }
        }
    }
}
