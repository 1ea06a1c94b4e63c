//! The lanes at work on one input.

use super::LaneTable;
use super::batch::{Batch, Matches};
use super::block::{Block, Columns};
use crate::engine::Keywords;

/// The memory of the lanes, kept from one input to the next.
pub(crate) struct Scratch {
    block: Block,
    batch: Batch,
}

pub(super) struct Lanes<'a> {
    input: &'a [u8],
    table: &'a LaneTable<'a>,
    columns: Columns<'a>,
    scratch: &'a mut Scratch,
    /// The start of the lane that the batch holds.
    batch_lane: Option<usize>,
}

impl<'a> Lanes<'a> {
    pub(super) fn new(
        scratch: &'a mut Option<Scratch>,
        table: &'a LaneTable<'a>,
        input: &'a [u8],
    ) -> Self {
        let scratch = scratch.get_or_insert_with(|| Scratch {
            block: Block::new(),
            batch: Batch::new(),
        });
        scratch.block.forget();
        scratch.batch.set_table(table);
        Self {
            input,
            table,
            columns: Columns::new(table),
            scratch,
            batch_lane: None,
        }
    }

    /// Runs the lanes from `start`, and returns how many bytes they cover.
    pub(super) fn run(&mut self, start: usize) -> usize {
        self.scratch.block.run(&self.columns, self.input, start);
        self.scratch.block.end() - start
    }

    /// How far it is from `at` to where a lane has its next boundary or ends, if that is near. `None` if
    /// the last run did not cover `at`.
    pub(super) fn distance_to_boundary(&self, at: usize) -> Option<usize> {
        let (base, states) = self.scratch.block.lane(at)?;
        let ahead = &states[at - base..states.len().min(at - base + 128)];
        let fresh = ahead
            .iter()
            .position(|&state| state >= self.table.first_fresh);
        Some(fresh.unwrap_or(ahead.len()))
    }

    /// The known matches from `at`, which is a boundary and not before those asked for earlier.
    #[inline(always)]
    pub(super) fn matches(&mut self, at: usize, keywords: &Keywords<'_>) -> Matches<'_> {
        let Scratch { block, batch } = self.scratch;
        let Some((base, states)) = block.lane(at) else {
            return Matches::default();
        };
        if self.batch_lane.replace(base) != Some(base) {
            batch.read(self.table, base, states, at - base);
            if !keywords.is_empty() && self.table.settled != self.table.known {
                batch.find_keywords(keywords, self.input);
            }
        }
        batch.from(at)
    }

    /// Saves the next call of [`matches`](Self::matches) a search.
    #[inline]
    pub(super) fn pass(&mut self, count: usize) {
        self.scratch.batch.pass(count);
    }
}
