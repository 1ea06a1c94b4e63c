//! Where to use the lanes, and where the scanner alone is faster.

use super::batch::{Batch, Matches};
use super::block::{Block, Columns};
use super::table::LaneTable;
use crate::kernels::Keywords;

/// With less input than this, setting up the lanes costs more than they save.
pub(crate) const LEAST_INPUT: usize = 1024;

/// The memory of the lanes, kept from one input to the next.
pub(crate) struct Scratch {
    block: Block,
    batch: Batch,
}

/// The lanes at work on one input.
pub(crate) struct Lanes<'a> {
    scratch: &'a mut Scratch,
    input: &'a [u8],
    columns: Columns<'a>,
    table: &'a LaneTable<'a>,
    /// The start of the lane that the batch holds.
    batch_lane: Option<usize>,
    /// The scanner works alone up to here.
    pub(crate) idle_until: usize,
}

impl Scratch {
    pub(crate) fn new() -> Self {
        Self {
            block: Block::new(),
            batch: Batch::new(),
        }
    }
}

enum Ready {
    No,
    NewBatch,
    SameBatch,
}

impl<'a> Lanes<'a> {
    pub(crate) fn new(scratch: &'a mut Scratch, table: &'a LaneTable<'a>, input: &'a [u8]) -> Self {
        scratch.block.forget();
        scratch.batch.set_table(table);
        let idle_until = if std::env::var("DIRECT").is_ok() {
            usize::MAX
        } else {
            0
        };
        Self {
            scratch,
            input,
            columns: Columns::new(table),
            table,
            batch_lane: None,
            idle_until,
        }
    }

    /// The matches that follow if a token starts at `at`. There may be none. `at` must not go back.
    #[inline(always)]
    pub(crate) fn matches(&mut self, at: usize, keywords: Option<&Keywords<'_>>) -> Matches<'_> {
        match (self.prepare(at), keywords) {
            (Ready::No, _) => return Matches::default(),
            (Ready::NewBatch, Some(keywords)) => self
                .scratch
                .batch
                .find_keywords(self.table, keywords, self.input),
            _ => {}
        }
        self.scratch.batch.from(at)
    }

    /// Notes that the caller took this many of the matches.
    #[inline]
    pub(crate) fn took(&mut self, count: usize) {
        self.scratch.batch.pass(count);
    }

    fn prepare(&mut self, at: usize) -> Ready {
        let Scratch { block, batch } = self.scratch;
        if at < self.idle_until.max(block.start()) {
            return Ready::No;
        }
        if at >= block.end() {
            if self.input.len().saturating_sub(at) < LEAST_INPUT {
                self.idle_until = usize::MAX;
                return Ready::No;
            }
            block.run(&self.columns, self.input, at);
        }
        let (base, states) = block.lane(at);
        if states[at - base] < self.table.first_fresh {
            Ready::No
        } else if self.batch_lane.replace(base) == Some(base) {
            Ready::SameBatch
        } else {
            batch.read(self.table, base, states, at - base);
            Ready::NewBatch
        }
    }
}
