//! Lexes ahead in bounded blocks, on the fastest engine. `tokenize` and the cursor are built on it.
//!
//! The lanes, or the scanner in a loop of its own, find many matches at once. They become
//! items for as long as the callbacks leave them valid. Whatever is in the way, such as a
//! fall-back or another mode, the lexer gets past by itself, one item at a time. So a [`Sink`] gets
//! exactly the iterator's items, and each callback runs once, in order.

use super::sink::Sink;
use super::take::{Items, pass_sequel, step, take};
use crate::automaton::Automaton;
use crate::engine::Scan;
use crate::kernels::lanes::Kernel;
use crate::lanes::cache::{Cache, LEAST_INPUT, Request, Rules, Scratch};
use crate::lanes::choice::{self, LaneKernel};
use crate::lanes::scanned::Scanned;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::sealed::Raw;

/// For fewer bytes than this, the scanner's own loop is not worth starting.
const LEAST_SCAN: usize = 48;

/// What has been found ahead of one lexer. Between calls the lexer may be used, or moved, freely.
pub struct Ahead<'s> {
    input: &'s [u8],
    /// `None` if the rules, the processor or the length of the input rule the lanes out.
    lanes: Option<Cache<'s>>,
    /// Made when it is first needed.
    scanned: Option<Scanned>,
    /// Whether each of the last actions gave a token and left the lexer where it was.
    is_steady: bool,
}

impl<'s> Ahead<'s> {
    /// For the rest of `lexer`'s input.
    #[inline]
    pub fn new<T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Self {
        Self::reusing(lexer, choice::chosen, &mut Scratch::new())
    }

    /// For a short input and no memory to reuse, where setting up the lanes costs what they gain.
    #[inline(always)]
    pub(crate) fn without_lanes<T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Self {
        Self {
            input: lexer.text.raw_bytes(),
            lanes: None,
            scanned: None,
            is_steady: true,
        }
    }

    /// Takes the memory in `scratch` if it needs any. [`finish`](Self::finish) gives it back.
    #[inline]
    pub(super) fn reusing<T: Lex<'s>>(
        lexer: &Lexer<'s, T>,
        kernel: impl FnOnce() -> Option<LaneKernel>,
        scratch: &mut Scratch,
    ) -> Self {
        let input = lexer.text.raw_bytes();
        let table = T::Storage::lanes(&lexer.state.handle)
            .filter(|_| input.len() - lexer.end >= LEAST_INPUT);
        Self {
            input,
            lanes: table.and_then(|(table, _)| {
                let kernel = kernel()?;
                let scratch = core::mem::replace(scratch, Scratch::new());
                Some(Cache::new(
                    kernel,
                    scratch,
                    input,
                    !lexer.partial,
                    table.is_simple,
                ))
            }),
            scanned: None,
            is_steady: true,
        }
    }

    #[inline]
    pub(super) fn kernel(&self) -> Option<&'static dyn Kernel> {
        self.lanes.as_ref().map(|lanes| lanes.kernel)
    }

    #[inline]
    pub(super) fn finish(&mut self, scratch: &mut Scratch) {
        if let Some(lanes) = self.lanes.take() {
            *scratch = lanes.into_scratch();
        }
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
        if lexer.is_at_rest_in(self.input)
            && lexer.end < self.input.len()
            && self.take_found::<T, I>(lexer, sink)
        {
            return true;
        }
        step::<T, I>(lexer, sink)
    }

    /// Takes the matches that can be found ahead. Returns false if the lexer must then take a step.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_found<T: Lex<'s>, I: Items<'s, T>>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        sink: &mut impl Sink<T, I::Error>,
    ) -> bool {
        let (at, handle) = (lexer.end, &lexer.state.handle);
        let may_scan = !lexer.state.needs_exact_engine();
        let rules = || {
            let (table, keywords) = T::Storage::lanes(handle).expect("there is a cache");
            let classes = T::Storage::tables(handle).classes;
            Rules {
                table,
                keywords,
                classes,
            }
        };
        let request = Request {
            at,
            may_scan,
            destination: sink.destination().unwrap_or(self.input.as_ptr()),
        };
        let answer = match &mut self.lanes {
            Some(lanes) => lanes.matches(request, &rules),
            None => Err(self.input.len() - at),
        };
        let is_from_lanes = answer.is_ok();
        let matches = match answer {
            Ok(matches) => Some(matches),
            Err(distance @ LEAST_SCAN..) if may_scan => {
                let scanned = self.scanned.get_or_insert_with(Scanned::new);
                scanned.matches(
                    self.input,
                    at,
                    distance,
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    |input, at| match Lexer::<T>::one_byte_token(0, input, at) {
                        Some(outcome) => Scan(outcome, at, at + 1),
                        None => T::Storage::scan(handle, input, at, 0, true),
                    },
                )
            }
            Err(_) => None,
        };
        let Some(matches) = matches else {
            return false;
        };
        let sample = (matches.spans.len(), matches.end - at);
        let (count, may_ask_again) =
            match take::<T, I, _>(lexer, sink, matches, &mut self.is_steady) {
                Ok(()) => (
                    matches.spans.len(),
                    pass_sequel::<T, I>(lexer, sink, matches),
                ),
                Err(count) => (count, true),
            };
        match (&mut self.lanes, &mut self.scanned) {
            (Some(lanes), _) if is_from_lanes => lanes.took(count),
            (lanes, Some(scanned)) => {
                scanned.took(count, lexer.end);
                if let Some(lanes) = lanes {
                    lanes.scanned(sample.0, sample.1);
                }
            }
            _ => {}
        }
        may_ask_again
    }
}
