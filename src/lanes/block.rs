//! The first pass: the state after each byte of a block of input.

use alloc::boxed::Box;

use super::table::LaneTable;
use crate::engine::steps;

/// Enough to hide a load's latency, and few enough for the states to stay in registers.
pub(crate) const LANES: usize = 8;
/// The most bytes in a lane. It is no power of two, so that the lanes use different cache sets.
pub(crate) const LANE_LEN: usize = 31 * 64;

type Lanes = [[u8; LANE_LEN]; LANES];

/// For each byte, the targets of all states on it. Looking a state up needs no bounds check.
pub(crate) struct Columns<'a>([&'a [u8; 256]; 256]);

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
        Self(
            table
                .columns
                .each_ref()
                .map(|it| column(it).expect("the table is padded")),
        )
    }

    /// Writes the state after each byte, which `byte` gives by lane and position.
    #[inline(never)]
    fn run(&self, lanes: &mut Lanes, lane_len: usize, byte: impl Fn(&Lanes, usize, usize) -> u8) {
        let mut states = [0_usize; LANES];
        for pair in 0..lane_len.min(LANE_LEN) / 2 {
            for at in [2 * pair, 2 * pair + 1] {
                for (lane, state) in states.iter_mut().enumerate() {
                    let next = self.0[usize::from(byte(lanes, lane, at))][*state];
                    (lanes[lane][at], *state) = (next, usize::from(next));
                }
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

    /// Runs the lanes over as much of `input[start..]` as they hold, which is at least two bytes each.
    pub(crate) fn run(&mut self, columns: &Columns<'_>, input: &[u8], start: usize) {
        let lane_len = ((input.len() - start) / LANES).min(LANE_LEN) & !1;
        (self.start, self.lane_len) = (start, lane_len);
        steps::count(LANES * lane_len);
        let (lanes, text) = (&mut *self.lanes, &input[start..]);
        // With the text at fixed distances, one register addresses all the lanes.
        if let Some(text) = text.as_chunks::<LANE_LEN>().0.first_chunk::<LANES>() {
            return columns.run(lanes, LANE_LEN, |_, lane, at| text[lane][at]);
        }
        for (lane, text) in lanes.iter_mut().zip(text.chunks_exact(lane_len)) {
            lane[..lane_len].copy_from_slice(text);
        }
        columns.run(lanes, lane_len, |lanes, lane, at| lanes[lane][at]);
    }
}
