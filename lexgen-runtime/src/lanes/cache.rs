//! The lanes at work on one input: answers "which match follows, if a token starts here?"
//!
//! A lexer that is *in step* stands where the last match that it used ended, and takes the next with a
//! few loads. After a token from the scanner it can mostly [catch up](Cache::catches_up) at once.
//! Otherwise it calls [`Cache::seek`], which finds its place in the batch, reads the next batch or runs a
//! block. If none of that helps, `seek` says how many tokens the scanner should read.

use core::any::TypeId;

use super::back_off;
use super::batch::END;
use super::buffer::{Buffer, Found};
use super::choice;
#[cfg(feature = "alloc")]
use super::choice::LaneKernel;
pub(crate) use super::engine::Request;
use super::engine::{Allocation, Answer, Engine, Rules};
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
    /// Until the lanes first run, the tokens in the scanner's turn. It is 0 from then on.
    sample: u16,
    memory: Memory,
}

/// The engine's one allocation, if it has been made. It can be kept from one input to the next.
pub(crate) struct Memory(Option<Allocation>);

impl Memory {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self(None)
    }
}

impl Cache {
    /// For a lexer at `at`. The scanner reads `sample` tokens first, or all of them if that is `None`.
    #[inline(always)]
    fn new(memory: Memory, sample: Option<u16>, at: usize) -> Self {
        Self {
            next: 0,
            expected: NOWHERE,
            base: at,
            pause: sample.map_or(u32::MAX, u32::from),
            unused: 0,
            sample: sample.unwrap_or(1).max(1),
            memory,
        }
    }

    /// For a lexer on the back end `vector`, which is at `at` in an input of `len` bytes.
    #[inline(always)]
    pub(super) fn in_lexer(origin: Origin, at: usize, len: usize) -> Self {
        let sample = match origin {
            Origin::New if choice::is_eager() => Some(0),
            _ => back_off::first_sample(origin, len),
        };
        Self::new(Memory::new(), sample, at)
    }

    /// Runs `work` on a copy that is outside the lexer. A call that got a pointer into the lexer would
    /// keep all of the lexer out of registers.
    #[inline(always)]
    pub(crate) fn apart(&mut self, work: impl FnOnce(&mut Self) -> bool) -> bool {
        // If `work` panics, the lexer is left with a cache that never runs.
        let mut copy = core::mem::replace(self, Self::new(Memory::new(), None, 0));
        let result = work(&mut copy);
        core::mem::forget(core::mem::replace(self, copy));
        result
    }

    #[inline(always)]
    fn found(&self) -> Option<Found<'_>> {
        Some(Found(self.memory.0.as_ref()?.words()))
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
        let Some(found) = self.found().filter(|_| self.expected != NOWHERE) else {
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
        let Some(found) = self.found() else {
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

    /// Makes the scanner's turn longer, since finding the lexer's place again costs more than a few matches
    /// save. A lexer that bumps every few tokens so stays with the scanner.
    #[inline(always)]
    pub(crate) fn note_bump(&mut self) {
        if self.pause < back_off::LONGEST_SAMPLE {
            self.pause += back_off::TOKENS_PER_BUMP;
        }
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
        let Answer { place, pause } = match &mut self.memory.0 {
            Some(allocation) if self.sample == 0 => {
                let (engine, words, bytes) = allocation.parts();
                engine.note_progress(self.next, core::mem::take(&mut self.unused));
                let answer = engine.seek(&mut Buffer { words, bytes }, rules, request);
                (self.base, self.next) = (engine.base(), engine.next());
                answer
            }
            _ => self.start(rules, request),
        };
        self.expected = place.unwrap_or(NOWHERE);
        self.pause = pause.saturating_sub(1);
        pause == 0
    }

    /// Runs the first block, if the scanner's sample speaks for it. Nothing is allocated until then.
    fn start(&mut self, rules: &Rules<'_, '_>, request: &Request<'_>) -> Answer {
        let capacity = Engine::capacity_for(request.input);
        self.memory.0.take_if(|it| it.capacity() < capacity);
        let extra_cost = self
            .memory
            .0
            .as_ref()
            .map_or(back_off::ALLOCATION_COST, |_| 0);
        let mut engine = Engine::new(self.sample.into(), self.base);
        self.base = request.at;
        let plan = match engine.plan(rules, request, extra_cost) {
            Ok(plan) => plan,
            Err(tokens) => {
                self.sample = u16::try_from(tokens).unwrap_or(u16::MAX);
                return Answer::scan(tokens);
            }
        };
        self.sample = 0;
        let allocation = self
            .memory
            .0
            .get_or_insert_with(|| Allocation::new(engine, capacity));
        let (stored, words, bytes) = allocation.parts();
        *stored = engine;
        stored.run(plan, &mut Buffer { words, bytes }, rules, request)
    }
}

/// The cache beside a lexer, which takes many matches at once.
#[cfg(feature = "alloc")]
impl Cache {
    /// For a lexer at `at` that will read all of the `left` bytes of its input.
    #[inline]
    pub(crate) fn beside_lexer(
        memory: Memory,
        kernel: Option<LaneKernel>,
        at: usize,
        left: usize,
    ) -> Self {
        let sample = match kernel {
            Some(kernel) if kernel.is_eager => Some(0),
            Some(_) => (left >= back_off::SHORTEST_INPUT).then_some(back_off::WHOLE_INPUT_SAMPLE),
            None => None,
        };
        Self::new(memory, sample, at)
    }

    #[inline]
    pub(crate) fn into_memory(self) -> Memory {
        self.memory
    }

    /// The rest of the batch, for a lexer that is in step.
    #[inline(always)]
    pub(crate) fn matches(&self) -> Option<Matches<'_>> {
        let (engine, found) = (self.memory.0.as_ref()?.value(), self.found()?);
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
