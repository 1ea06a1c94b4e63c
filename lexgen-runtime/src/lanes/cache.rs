//! The lanes at work on one input: answers "which match follows, if a token starts here?"
//!
//! A lexer that is *in step* stands where the last match that it used ended, and takes the next with a
//! few loads. After a token from the scanner it can mostly [catch up](Cache::catches_up) at once.
//! Otherwise it calls [`Cache::seek`], which finds its place in the batch, reads the next batch or runs a
//! block. If none of that helps, `seek` says how many tokens the scanner should read.

use core::any::TypeId;

use super::back_off;
use super::batch::END;
pub(crate) use super::buffer::Buffer;
use super::choice;
#[cfg(feature = "alloc")]
use super::choice::LaneKernel;
pub(crate) use super::engine::Request;
use super::engine::{Answer, Engine, Rules};
#[cfg(feature = "alloc")]
use super::matches::{Matches, Validity};
use super::slot::Origin;
use crate::automaton::Automaton;
use crate::engine::{Outcome, Scan};

/// No lexer is at this position.
const NOWHERE: usize = usize::MAX;

/// What the vector engine has found ahead of one lexer.
pub struct Cache {
    /// The index of the match that follows if the lexer is at `expected`. It may be that of the
    /// [`END`] after the batch's matches.
    next: usize,
    /// [`NOWHERE`] unless the batch is the lexer's.
    expected: usize,
    /// The position that the batch's spans count from; at first, where the lexer started.
    base: usize,
    /// How many more tokens the scanner should read before the lexer seeks again.
    pause: u32,
    /// How many of the matches that were passed since the last seek the scanner had to find.
    unused: u32,
    /// The tokens in the scanner's first turn.
    first_sample: u32,
    buffer: Buffer,
    /// `None` until the first seek. It is written only as a whole, which keeps the optimiser from
    /// giving each of its fields a register in the lexer's loop.
    engine: Option<Engine>,
}

impl Cache {
    #[inline(always)]
    fn new(buffer: Buffer, sample: u32, at: usize) -> Self {
        Self {
            next: 0,
            expected: NOWHERE,
            base: at,
            pause: sample,
            unused: 0,
            buffer,
            first_sample: sample,
            engine: None,
        }
    }

    /// For a lexer on the back end `vector`, which is at `at`.
    #[inline(always)]
    pub(super) fn in_lexer(origin: Origin, at: usize) -> Self {
        let sample = match origin {
            Origin::New if choice::is_eager() => 0,
            _ => back_off::first_sample(origin),
        };
        Self::new(Buffer::new(), sample, at)
    }

    /// Runs `work` on a copy that is outside the lexer. A call that got a pointer into the lexer would
    /// keep all of the lexer out of registers.
    #[inline(always)]
    pub(crate) fn apart(&mut self, work: impl FnOnce(&mut Self) -> bool) -> bool {
        let mut copy = Self {
            buffer: core::mem::replace(&mut self.buffer, Buffer::new()),
            // If `work` panics, the lexer is left with no buffer, and so must have no batch.
            expected: core::mem::replace(&mut self.expected, NOWHERE),
            ..*self
        };
        let result = work(&mut copy);
        core::mem::forget(core::mem::replace(self, copy));
        result
    }

    /// Makes the lexer seek before it takes another match.
    #[inline(always)]
    pub(crate) fn leave_batch(&mut self) {
        self.expected = NOWHERE;
    }

    #[inline(always)]
    pub(crate) fn is_in_step(&self, at: usize) -> bool {
        self.expected == at
    }

    /// Gets in step with a lexer that the scanner has brought to either end of the next match.
    #[inline(always)]
    pub(crate) fn catches_up(&mut self, at: usize) -> bool {
        let Some(found) = self.buffer.found().filter(|_| self.expected != NOWHERE) else {
            return false;
        };
        let [start, end] = found.span(self.next).map(|it| self.base + it);
        if at != start && at != end || found.outcome(self.next) == END {
            return false;
        }
        self.next += usize::from(at == end);
        self.unused += u32::from(at == end);
        self.expected = at;
        true
    }

    /// The next match for a lexer that is in step. Its outcome is `UNDECIDED` if it does not hold in
    /// `mode`, and `END` if the batch has no more.
    #[inline(always)]
    pub(crate) fn peek(&self, mode: Option<u16>) -> Scan {
        let Some(found) = self.buffer.found() else {
            return Scan::end(0);
        };
        let [start, end] = found.span(self.next).map(|it| self.base + it);
        let outcome = found.outcome(self.next);
        if let Some(mode) = mode {
            let (modes, bit) = (found.validity(self.next), found.mode_bit(mode));
            // The skips before the match do not matter to a lexer that is past them.
            if modes & bit == 0
                && (self.expected != start || modes >> 8 & bit == 0)
                && outcome != END
            {
                return Scan(Outcome::UNDECIDED, start, start);
            }
        }
        Scan(widen(outcome), start, end)
    }

    /// Notes that the lexer has used the next `count` matches, of which the last ends at `end`.
    #[inline(always)]
    pub(crate) fn used(&mut self, count: usize, end: usize) {
        self.next += count;
        self.expected = end;
    }

    /// Counts one token of the scanner's turn. Returns false if that is over, and the lexer should seek.
    #[inline(always)]
    pub(crate) fn pauses(&mut self) -> bool {
        let is_paused = self.pause > 0;
        if is_paused {
            self.pause -= 1;
        }
        is_paused
    }

    /// Gets in step with the lexer. If it cannot, it returns false and the lexer should use the
    /// scanner, for one token and then for as long as the cache pauses.
    #[inline]
    pub(crate) fn seek<A: Automaton>(&mut self, handle: &A::Handle, request: &Request<'_>) -> bool {
        let rules = Rules {
            id: TypeId::of::<A>(),
            tables: &|mode| A::lanes(handle, mode),
            classes: &|| A::tables(handle).classes,
        };
        self.seek_with(&rules, request)
    }

    fn seek_with(&mut self, rules: &Rules<'_, '_>, request: &Request<'_>) -> bool {
        let engine = (self.engine).get_or_insert_with(|| Engine::new(self.first_sample, self.base));
        engine.note_progress(self.next, core::mem::take(&mut self.unused));
        let Answer { place, pause } = engine.seek(&mut self.buffer, rules, request);
        (self.base, self.next) = (engine.base(), engine.next());
        self.expected = place.unwrap_or(NOWHERE);
        self.pause = pause.saturating_sub(1);
        pause == 0
    }
}

/// The cache beside a lexer, which takes many matches at once.
#[cfg(feature = "alloc")]
impl Cache {
    /// For a lexer at `at` that will read all of the `left` bytes of its input.
    #[inline]
    pub(crate) fn beside_lexer(
        buffer: Buffer,
        kernel: Option<LaneKernel>,
        at: usize,
        left: usize,
    ) -> Self {
        let sample = match kernel {
            Some(kernel) if kernel.is_eager => 0,
            Some(_) if left >= back_off::SHORTEST_INPUT => back_off::WHOLE_INPUT_SAMPLE,
            _ => u32::MAX,
        };
        Self::new(buffer, sample, at)
    }

    #[inline]
    pub(crate) fn into_buffer(self) -> Buffer {
        self.buffer
    }

    /// The rest of the batch, for a lexer that is in step.
    #[inline(always)]
    pub(crate) fn matches(&self) -> Option<Matches<'_>> {
        let (engine, found) = (self.engine.as_ref()?, self.buffer.found()?);
        let range = self.next..engine.count();
        Some(Matches {
            base: self.base,
            spans: &found.spans()[range.clone()],
            outcomes: &found.outcomes()[range.clone()],
            validity: match engine.only_mode() {
                Some(mode) => Validity::Mode(mode),
                None => Validity::ByMatch {
                    modes: &found.validities()[range],
                    bits: found.mode_bits(),
                },
            },
        })
    }

    /// How many tokens the scanner should read before the lexer seeks again.
    #[inline(always)]
    pub(crate) fn pause(&self) -> usize {
        self.pause as usize
    }

    /// Notes that the scanner has read this many tokens.
    #[inline(always)]
    pub(crate) fn scanned(&mut self, tokens: usize) {
        self.pause = self.pause().saturating_sub(tokens) as u32;
    }
}

/// The outcome that the lanes write in 16 bits.
#[inline(always)]
pub(crate) fn widen(outcome: u16) -> Outcome {
    Outcome(i32::from(outcome as i16) as u32)
}
