//! Finds a lexer's place among the matches, and reads batches and runs blocks as it needs them.

use core::any::TypeId;

use super::back_off::{BackOff, Choice, Costs};
use super::block::{Block, Stretch};
use super::buffer::{Buffer, Found, LIST_BYTES, WORDS};
use super::choice::{self, LaneKernel};
use super::selection::{self, Visits};
use super::{ModeTables, batch};
use crate::contract::Classes;
use crate::contract::lane::{self, LOST};
use crate::kernels::lanes::Slab;

/// With less input than this, a block costs more than it saves.
pub(crate) const LEAST_INPUT: usize = 96;

/// In a mode with no lanes, the lexer asks again after this many tokens.
const TOKENS_WITHOUT_TABLE: u32 = 32;

/// A table is selected for the text if the lanes lost their way at one match in this many of a block.
const MANY_LOST: usize = 24;
/// The next selection comes no sooner than this many bytes later.
const SELECTION_DISTANCE: usize = 256 << 10;

/// A lexer's question.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) input: &'a [u8],
    /// Whether the end of `input` ends its last token.
    pub(crate) is_complete: bool,
    /// Where a token starts.
    pub(crate) at: usize,
    /// `None` for a lexer that has only one.
    pub(crate) mode: Option<u16>,
    /// Whether the caller takes a batch at a time, as `tokenize` and the cursor do.
    pub(crate) takes_batches: bool,
    /// Where the spans will be stored. It is only a hint for the processor's cache.
    pub(crate) destination: *const u8,
    /// Asked when the first block is about to run.
    pub(crate) kernel: &'a dyn Fn() -> Option<LaneKernel>,
}

/// A lexer's tables, with their type erased so that the engine is compiled once.
pub(super) struct Rules<'a, 'h> {
    pub(super) id: TypeId,
    pub(super) tables: &'a dyn Fn(u16) -> Option<ModeTables<'h>>,
    pub(super) classes: &'a dyn Fn() -> Classes<&'h [u8]>,
}

/// The answer to a [`Request`].
pub(super) struct Answer {
    /// The position from which the batch's next match follows, if the batch is the lexer's.
    pub(super) place: Option<usize>,
    /// How many tokens the scanner should read first. If none, the lexer is at `place`.
    pub(super) pause: u32,
}

/// The engine and its memory.
pub(super) type Allocation = Slab<Engine, WORDS>;

#[derive(Clone, Copy)]
pub(super) struct Engine {
    back_off: BackOff,
    batch: Batch,
    /// `None` until the lanes first run.
    work: Option<Work>,
}

#[derive(Clone, Copy)]
struct Batch {
    /// The position that its spans count from.
    base: usize,
    /// The number of its matches, and the index of the lexer's next.
    count: usize,
    next: usize,
}

/// The table at work, and its block.
#[derive(Clone, Copy)]
struct Work {
    kernel: LaneKernel,
    /// The rules that the table belongs to. After `morph` the lexer has other ones.
    rules: TypeId,
    /// The table's index, and a mode that leads to it.
    table: usize,
    mode: u16,
    /// Whether its matches may hold in other modes than that.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    has_other_modes: bool,
    block: Block,
    /// How many matches the block's batches had, and how many of those the lanes gave up on.
    matches: usize,
    lost: usize,
    /// The length of the table that was selected for the text, or 0; and where to select again.
    selected_len: usize,
    select_from: usize,
}

/// A block that is about to run.
pub(super) struct Plan<'h> {
    tables: ModeTables<'h>,
    work: Work,
    /// Whether another table, or none, was at work before.
    is_new: bool,
    len: usize,
}

/// What a block has for a lexer at some position inside it.
enum Lookup {
    /// The next match follows from this position. If the lexer is not there, the scanner will most
    /// likely bring it to the end of that match.
    From(usize),
    /// Nothing, as the lexer is between two marks, or has other rules or a mode that the table lacks.
    Missed,
    /// The block ends before the next match does.
    Spent,
}

impl Answer {
    pub(super) fn scan(tokens: u32) -> Self {
        Self {
            place: None,
            pause: tokens,
        }
    }
}

impl Engine {
    /// For a lexer whose scanner has read `sample` tokens from the position `from`.
    pub(super) fn new(sample: u32, from: usize) -> Self {
        Self {
            back_off: BackOff::new(sample, from),
            batch: Batch::empty(from),
            work: None,
        }
    }

    pub(super) fn base(&self) -> usize {
        self.batch.base
    }

    pub(super) fn next(&self) -> usize {
        self.batch.next
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.batch.count
    }

    /// The mode in which all of the batch holds, if the table serves no other.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn only_mode(&self) -> Option<u16> {
        let work = self.work.as_ref()?;
        (!work.has_other_modes).then_some(work.mode)
    }

    /// Notes that the lexer has come to the match at `next`, and did not use `unused` of those on the way.
    pub(super) fn note_progress(&mut self, next: usize, unused: u32) {
        let passed = (next - self.batch.next) as u32;
        self.batch.next = next;
        self.back_off.used(passed - unused, unused);
        choice::count_matches((passed - unused) as usize);
    }

    /// The bytes that an allocation needs for any block of `input`.
    pub(super) fn capacity_for(input: &[u8]) -> usize {
        let may_select = input.len() >= selection::LEAST_INPUT;
        LIST_BYTES + usize::from(may_select) * selection::TABLE_LEN + Block::most_bytes(input)
    }

    pub(super) fn seek(
        &mut self,
        buffer: &mut Buffer<'_>,
        rules: &Rules<'_, '_>,
        request: &Request<'_>,
    ) -> Answer {
        if let Some(answer) = self.seek_in_block(buffer, rules, request) {
            return answer;
        }
        match self.plan(rules, request, 0) {
            Ok(plan) => self.run(plan, buffer, rules, request),
            Err(tokens) => Answer::scan(tokens),
        }
    }

    /// `None` if there is no block at the request's position, or if it should be dropped.
    fn seek_in_block(
        &mut self,
        buffer: &mut Buffer<'_>,
        rules: &Rules<'_, '_>,
        request: &Request<'_>,
    ) -> Option<Answer> {
        let work = self.work.as_mut()?;
        if !work.block.contains(request.at) || self.back_off.is_hopeless() {
            return None;
        }
        let before = self.batch;
        let place = match self
            .batch
            .look_up(work, &mut self.back_off, buffer, rules, request)
        {
            Lookup::From(place) => Some(place),
            Lookup::Missed => None,
            Lookup::Spent => return None,
        };
        if place != Some(request.at) {
            let pause = self.back_off.missed(work.kernel.is_eager)?;
            return Some(Answer { place, pause });
        }
        if self.batch.base == before.base {
            self.back_off.sought();
        }
        Some(Answer { place, pause: 0 })
    }

    /// Drops the block, and plans one from the request's position if that is likely to pay. Otherwise it
    /// gives the number of tokens that the scanner should read. `extra_cost` is that of any allocation.
    pub(super) fn plan<'h>(
        &mut self,
        rules: &Rules<'_, 'h>,
        request: &Request<'_>,
        extra_cost: usize,
    ) -> Result<Plan<'h>, u32> {
        let Request { input, at, .. } = *request;
        let mode = request.mode.unwrap_or(0);
        self.batch = Batch::empty(at);
        if let Some(work) = &mut self.work {
            work.block.end = work.block.start;
        }
        let known_kernel = self.work.as_ref().map(|work| work.kernel);
        let kernel = known_kernel.or_else(request.kernel).ok_or(u32::MAX)?;
        if input.len() - at < LEAST_INPUT {
            return Err(LEAST_INPUT as u32);
        }
        let Some(tables) = (rules.tables)(mode) else {
            self.back_off.scan(TOKENS_WITHOUT_TABLE, at);
            return Err(TOKENS_WITHOUT_TABLE);
        };
        let known = self
            .work
            .filter(|work| work.rules == rules.id && work.table == tables.index);
        let work = known.unwrap_or_else(|| Work::new(kernel, rules.id, &tables, mode));
        match self
            .back_off
            .choose(&work.costs(&tables), &input[at..], at, extra_cost)
        {
            Choice::Scan(tokens) => Err(tokens),
            Choice::Block(len) => Ok(Plan {
                tables,
                work,
                is_new: known.is_none(),
                len,
            }),
        }
    }

    /// Runs the block, and reads its first batch.
    pub(super) fn run(
        &mut self,
        plan: Plan<'_>,
        buffer: &mut Buffer<'_>,
        rules: &Rules<'_, '_>,
        request: &Request<'_>,
    ) -> Answer {
        let (tables, work) = (&plan.tables, self.work.insert(plan.work));
        work.select_table(buffer, tables, rules, request);
        let mended = work.run_block(buffer, tables, rules, request, plan.len);
        if plan.is_new && request.mode.is_some() {
            buffer.set_mode_bits(tables.table.mode_bits);
        }
        self.back_off
            .ran_block(&work.costs(tables), work.block.end - request.at, mended);
        let first = self
            .batch
            .look_up(work, &mut self.back_off, buffer, rules, request);
        // Taking a batch at a time gains on regular text too.
        if !request.takes_batches && work.block.end < request.input.len() {
            let outcomes = &buffer.found().outcomes()[..self.batch.count];
            self.back_off.judge_text(&work.costs(tables), outcomes);
        }
        match first {
            Lookup::From(place) if place == request.at => Answer {
                place: Some(place),
                pause: 0,
            },
            _ => Answer::scan(1),
        }
    }
}

impl Work {
    fn new(kernel: LaneKernel, rules: TypeId, tables: &ModeTables<'_>, mode: u16) -> Self {
        Self {
            kernel,
            rules,
            table: tables.index,
            mode,
            has_other_modes: !tables.table.validity.is_empty(),
            block: Block::NONE,
            matches: 0,
            lost: 0,
            selected_len: 0,
            select_from: 0,
        }
    }

    fn is_packed(&self, tables: &ModeTables<'_>) -> bool {
        !tables.table.packed.is_empty() && self.selected_len == 0
    }

    fn costs(&self, tables: &ModeTables<'_>) -> Costs {
        let profile = self.kernel.kernel.profile(self.is_packed(tables));
        Costs::new(profile, tables.table.is_simple, self.kernel.is_eager)
    }

    /// Selects a table for the text ahead, if the last block suggests that this one lacks its states.
    fn select_table(
        &mut self,
        buffer: &mut Buffer<'_>,
        tables: &ModeTables<'_>,
        rules: &Rules<'_, '_>,
        request: &Request<'_>,
    ) {
        let text = &request.input[request.at..];
        let is_due = self.lost > self.matches / MANY_LOST
            && request.at >= self.select_from
            && text.len() >= selection::LEAST_INPUT;
        let Some(all) = tables.table.all_states.filter(|_| is_due) else {
            return;
        };
        self.select_from = request.at.saturating_add(SELECTION_DISTANCE);
        let entry = lane::entry(all.entries, request.mode.unwrap_or(0));
        let visits = Visits::count(&all, &(rules.classes)(), text, entry.unwrap_or(LOST));
        self.block = Block::NONE;
        self.selected_len = visits.as_ref().map_or(0, |_| selection::TABLE_LEN);
        if let Some(visits) = visits {
            buffer.grow(self.selected_len);
            visits.write_table(&all, buffer.split(self.selected_len).1);
        }
    }

    /// Runs a block of at most `len` bytes. Returns how many it had to mend.
    fn run_block(
        &mut self,
        buffer: &mut Buffer<'_>,
        tables: &ModeTables<'_>,
        rules: &Rules<'_, '_>,
        request: &Request<'_>,
        len: usize,
    ) -> usize {
        let kernel = self.kernel.kernel;
        let entries = match tables.table.all_states {
            Some(all) if self.selected_len > 0 => all.entries,
            _ => tables.table.entries,
        };
        let entry = lane::entry(entries, request.mode.unwrap_or(0));
        let stretch = Stretch {
            input: request.input,
            is_complete: request.is_complete,
            start: request.at,
            entry: entry.unwrap_or(LOST),
            len,
            destination: request.destination,
        };
        let place = kernel.profile(self.is_packed(tables)).place;
        buffer.grow(self.selected_len + self.block.place(&stretch, place));
        (self.matches, self.lost) = (0, 0);
        let (_, selected, memory) = buffer.split(self.selected_len);
        let table = selection::apply(&tables.table, selected);
        self.block
            .run(memory, kernel, (&table, &(rules.classes)()), &stretch)
    }
}

impl Batch {
    fn empty(base: usize) -> Self {
        Self {
            base,
            count: 0,
            next: 0,
        }
    }

    /// Looks for the request's position in this batch, or else in a new one of the same block.
    fn look_up(
        &mut self,
        work: &mut Work,
        back_off: &mut BackOff,
        buffer: &mut Buffer<'_>,
        rules: &Rules<'_, '_>,
        request: &Request<'_>,
    ) -> Lookup {
        let (at, found) = (request.at, buffer.found());
        let has_bit = request.mode.is_none_or(|mode| found.mode_bit(mode) != 0);
        if work.rules != rules.id || at < self.base || !has_bit {
            return Lookup::Missed;
        }
        if at >= self.base + found.end_before(self.count) {
            let (lists, selected, memory) = buffer.split(work.selected_len);
            let is_marked = work.block.has_mark(memory, at);
            let Some(mut tables) = is_marked.then(|| (rules.tables)(work.mode)).flatten() else {
                return Lookup::Missed;
            };
            tables.table = selection::apply(&tables.table, selected);
            let (kernel, from) = (work.kernel.kernel, (at, request.mode.is_some()));
            *self = Self::empty(at);
            let counts = batch::read(
                (lists, memory),
                kernel,
                &tables,
                request.input,
                &work.block,
                from,
            );
            self.count = counts.matches;
            work.matches += counts.matches;
            work.lost += counts.lost;
            if !work.kernel.is_eager {
                back_off.found_errors(counts.errors);
            }
        }
        if self.count == 0 {
            return Lookup::Spent;
        }
        let found = buffer.found();
        let at = at - self.base;
        self.next = first_to_end_after(found, at, self.next, self.count);
        let [start, _] = found.span(self.next);
        Lookup::From(
            self.base
                + if at == start {
                    start
                } else {
                    found.end_before(self.next)
                },
        )
    }
}

/// The index of the first of `count` matches that ends after `at`, of which there is one. It is
/// mostly at `hint`, or a little after.
fn first_to_end_after(found: Found<'_>, at: usize, hint: usize, count: usize) -> usize {
    let ends_before = |&[_, end]: &[u16; 2]| end <= at as u16;
    let spans = found.spans();
    if found.end_before(hint) > at {
        return spans[..count].partition_point(ends_before);
    }
    let mut index = hint;
    // Counting has no branch that depends on a match. The spans after the last end too late to count.
    while let Some(group) = spans[index..].first_chunk::<{ batch::PADDING }>() {
        let passed = group
            .iter()
            .fold(0, |sum, span| sum + u32::from(ends_before(span))) as usize;
        index += passed;
        if passed < batch::PADDING {
            break;
        }
    }
    index
}
