//! Lexes ahead in bounded blocks, on the fastest engine. `tokenize` and the cursor are built on it.
//!
//! The lanes, or the scanner in a loop of its own, find many matches at once. They become items for
//! as long as the callbacks leave them valid. Whatever is in the way, such as a fall-back or a match
//! for another mode, the lexer gets past by itself, one item at a time. So a [`Sink`] gets exactly the
//! iterator's items, and each callback runs once, in order.

use super::sink::Sink;
use super::take::{Items, step, take};
use crate::automaton::Automaton;
use crate::engine::{Outcome, Scan};
use crate::lanes::cache::{Cache, Memory, Request};
use crate::lanes::choice::{self, LaneKernel};
use crate::lanes::scanned::{self, Scanned};
use crate::lex::{Lex, Mode};
use crate::lexer::Lexer;
use crate::source::sealed::Raw;

/// What has been found ahead of one lexer. Between calls the lexer may be used, or moved, freely.
pub struct Ahead<'s> {
    input: &'s [u8],
    kernel: Option<LaneKernel>,
    cache: Cache,
    /// Made when it is first needed.
    scanned: Option<Scanned>,
    /// For how many more tokens the lexer should go by itself where the lanes do not run.
    steps: usize,
    /// See [`take`].
    steady: usize,
}

impl<'s> Ahead<'s> {
    /// For the rest of `lexer`'s input.
    #[inline]
    pub fn new<T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Self {
        Self::reusing(lexer, choice::chosen(), Memory::new())
    }

    /// The same with this kernel, if any, and with memory from an earlier input.
    /// [`into_memory`](Self::into_memory) gives that back.
    #[inline(always)]
    pub(crate) fn reusing<T: Lex<'s>>(
        lexer: &Lexer<'s, T>,
        kernel: Option<LaneKernel>,
        memory: Memory,
    ) -> Self {
        let input = lexer.text.raw_bytes();
        Self {
            input,
            kernel,
            cache: Cache::beside_lexer(memory, kernel, lexer.end, input.len() - lexer.end),
            scanned: None,
            steps: 0,
            steady: usize::MAX / 2,
        }
    }

    /// For a short input and no memory to reuse, where setting up the lanes costs what they gain.
    #[inline(always)]
    pub(crate) fn without_lanes<T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Self {
        Self::reusing(lexer, None, Memory::new())
    }

    #[inline]
    pub(super) fn into_memory(self) -> Memory {
        self.cache.into_memory()
    }

    /// Gives `sink` the lexer's next items: at most about a thousand, and perhaps none. Returns
    /// false if the lexer has no more.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_block<T: Lex<'s>, I: Items<'s, T>>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        sink: &mut impl Sink<T, I::Error>,
    ) -> bool {
        if lexer.owes_item() && lexer.end < self.input.len() {
            if let Some(item) = I::owed(lexer) {
                sink.push(item, lexer.span());
            }
            return true;
        }
        let steps = if lexer.reads_on_in(self.input) {
            self.take_found::<T, I>(lexer, sink)
        } else {
            1
        };
        for _ in 0..steps {
            if !step::<T, I>(lexer, sink) {
                return false;
            }
        }
        true
    }

    /// Takes the matches that can be found ahead. Returns how many steps the lexer must then take.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_found<T: Lex<'s>, I: Items<'s, T>>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        sink: &mut impl Sink<T, I::Error>,
    ) -> usize {
        let (at, mode) = (lexer.end, lexer.mode_index());
        let handle = &lexer.state.handle;
        let cache = &mut self.cache;
        let is_from_lanes = cache.is_in_step(at) || cache.pause() == 0;
        if is_from_lanes {
            let request = Request {
                input: self.input,
                is_complete: !lexer.partial,
                at,
                mode: lexer.mode_if_any(),
                takes_batches: true,
                destination: sink.destination().unwrap_or(self.input.as_ptr()),
                kernel: &|| self.kernel,
            };
            if !(cache.is_in_step(at)
                || cache.catches_up(at)
                || cache.seek::<T::Storage>(handle, &request))
            {
                return 1;
            }
            match cache.peek(request.mode).0 {
                Outcome::UNDECIDED => return 1,
                Outcome::END => {
                    cache.leave_batch();
                    return 0;
                }
                _ => {}
            }
        }
        let wanted = self.cache.pause().min(scanned::MOST);
        let matches = match is_from_lanes.then(|| self.cache.matches()).flatten() {
            Some(matches) => matches,
            None if self.steps > 0
                || wanted < scanned::LEAST
                || lexer.state.needs_exact_engine() =>
            {
                self.steps = self.steps.saturating_sub(wanted);
                self.cache.scanned(wanted);
                return wanted;
            }
            None => self.scanned.get_or_insert_with(Scanned::new).matches(
                self.input,
                at,
                mode,
                wanted,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |input, at| {
                    // For a lexer with one mode, this makes it a constant.
                    let mode = if T::Mode::USED { mode } else { 0 };
                    match Lexer::<T>::one_byte_token(mode, input, at) {
                        Some(outcome) => Scan(outcome, at, at + 1),
                        None => T::Storage::scan(handle, input, at, mode, true),
                    }
                },
            ),
        };
        let found = matches.outcomes.len();
        let count = take::<T, I, _>(lexer, sink, matches, &mut self.steady);
        let last = matches.spans[..count].last();
        let end = last.map_or(at, |&[_, end]| matches.base + usize::from(end));
        if is_from_lanes {
            self.cache.used(count, end);
            return 0;
        }
        self.steps = self.scanned.as_mut().map_or(0, |it| it.took(count));
        let steps = usize::from(found < wanted);
        self.cache.scanned(count + steps);
        steps
    }
}
