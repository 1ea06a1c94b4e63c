//! The lanes at work on one input: answers "what follows if a token starts here?"

use super::LaneTable;
use super::batch::Batch;
use super::block::Block;
use super::budget::Budget;
use super::choice::{self, LaneKernel};
use super::matches::Matches;
use crate::contract::Classes;
use crate::engine::Keywords;
use crate::kernels::lanes::{Kernel, Profile};

/// With less input than this, a block costs more than it saves.
pub(crate) const LEAST_INPUT: usize = 96;

/// A block costs about as much as scanning this part of it.
const BLOCK_IN_SCANS: usize = 8;
/// The exact engine is so slow that a new block pays if the next mark is further than this.
const LONGEST_EXACT_DETOUR: usize = 24;

/// Everything that the lanes know of a lexer.
pub(crate) struct Rules<'a> {
    pub(crate) table: LaneTable<'a>,
    pub(crate) keywords: Keywords<'a>,
    pub(crate) classes: Classes<&'a [u8]>,
}

/// A lexer's question.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// Where a token starts.
    pub(crate) at: usize,
    /// False while the lexer must use the exact engine in place of the scanner.
    pub(crate) may_scan: bool,
    /// Where the spans will be stored. It is only a hint for the processor's cache.
    pub(crate) destination: *const u8,
}

/// The memory of the lanes, which can be kept from one input to the next.
pub(crate) struct Scratch {
    block: Block,
    batch: Batch,
}

pub(crate) struct Cache<'s> {
    pub(crate) kernel: &'static dyn Kernel,
    profile: &'static Profile,
    input: &'s [u8],
    /// Whether the end of `input` ends its last token.
    is_complete: bool,
    scratch: Scratch,
    budget: Budget,
    /// Whether the lexer could use its scanner at the last request.
    may_scan: bool,
    /// Where the lexer was first found between two marks, since it was last on one.
    strayed_at: Option<usize>,
}

impl Scratch {
    pub(crate) const fn new() -> Self {
        Self {
            block: Block::new(),
            batch: Batch::new(),
        }
    }
}

impl<'s> Cache<'s> {
    #[inline]
    pub(crate) fn new(
        LaneKernel { kernel, is_eager }: LaneKernel,
        mut scratch: Scratch,
        input: &'s [u8],
        is_complete: bool,
        is_simple: bool,
    ) -> Self {
        scratch.block.forget();
        scratch.batch.forget();
        let profile = kernel.profile();
        let budget = Budget::new(profile, is_simple, input.len());
        Self {
            kernel,
            profile,
            input,
            is_complete,
            scratch,
            budget: if is_eager { budget.generous() } else { budget },
            may_scan: true,
            strayed_at: None,
        }
    }

    #[inline]
    pub(crate) fn into_scratch(self) -> Scratch {
        self.scratch
    }

    /// The matches that follow if a token starts at `at`, or else how many bytes the lexer should
    /// get through by itself before it asks again.
    ///
    /// `rules` is called only when there is work to do.
    pub(crate) fn matches<'r>(
        &mut self,
        request: Request,
        rules: &dyn Fn() -> Rules<'r>,
    ) -> Result<Matches<'_>, usize> {
        let at = request.at;
        self.may_scan = request.may_scan;
        if self.budget.gives_up() {
            self.scratch.block.end = self.scratch.block.start;
            self.scratch.batch.forget();
        }
        match self.scratch.block.distance_to_mark(at) {
            Some(0) if self.scratch.batch.covers(at) => {}
            Some(0) if self.read_batch(at, &rules()) => {}
            // The block ends inside this token. One from here helps if it would reach further.
            Some(0) if at == self.scratch.block.start => return Err(1),
            Some(0) if self.scratch.block.end >= self.input.len() => return Err(1),
            Some(0) | None => self.run_block(request, rules)?,
            Some(distance) => {
                self.take_detour(at, distance)?;
                self.run_block(request, rules)?;
            }
        }
        self.strayed_at = None;
        Ok(self.scratch.batch.from(at))
    }

    /// Notes how many of the last matches the lexer used.
    #[inline]
    pub(crate) fn took(&mut self, count: usize) {
        self.scratch.batch.pass(count);
        self.budget.used(count, self.may_scan);
        choice::count_matches(count);
    }

    /// Notes that the scanner found this many tokens in this many bytes.
    #[inline]
    pub(crate) fn scanned(&mut self, tokens: usize, bytes: usize) {
        self.budget.scanned(tokens, bytes);
    }

    /// A lexer that was moved off the marks mostly meets one again within a token or two. So it goes
    /// on by itself, until that has cost as much as a new block.
    fn take_detour(&mut self, at: usize, distance: usize) -> Result<(), usize> {
        let so_far = at.saturating_sub(*self.strayed_at.get_or_insert(at));
        let longest = if self.may_scan {
            (self.input.len() - at).min(self.profile.block_len) / BLOCK_IN_SCANS
        } else {
            LONGEST_EXACT_DETOUR
        };
        if so_far + distance <= longest {
            return Err(distance.max(so_far / 2));
        }
        Ok(())
    }

    /// Runs a block from `at` and reads its first batch, if that pays and finds anything.
    fn run_block<'r>(
        &mut self,
        request: Request,
        rules: &dyn Fn() -> Rules<'r>,
    ) -> Result<(), usize> {
        let (at, left) = (request.at, self.input.len() - request.at);
        if left < LEAST_INPUT {
            return Err(LEAST_INPUT);
        }
        if let rest @ 1.. = self.budget.rest(at, left, request.may_scan) {
            return Err(rest);
        }
        let (rules, block) = (rules(), &mut self.scratch.block);
        let tables = (&rules.table, &rules.classes);
        let mended = block.run(
            self.kernel,
            tables,
            (self.input, self.is_complete),
            at,
            request.destination,
        );
        self.budget.pay_for_block(block.end - at, mended);
        self.strayed_at = None;
        if self.read_batch(at, &rules) {
            Ok(())
        } else {
            Err(1)
        }
    }

    /// Returns whether the block has the end of the token at `at`.
    fn read_batch(&mut self, at: usize, rules: &Rules<'_>) -> bool {
        let Scratch { block, batch } = &mut self.scratch;
        let tables = (&rules.table, &rules.keywords);
        batch.read(self.kernel, tables, self.input, block, at);
        batch.covers(at)
    }
}
