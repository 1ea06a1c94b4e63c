//! Lexes ahead in bounded blocks, on the fastest engine. `tokenize` and the cursor are built on it.
//!
//! The lanes, or the scanner in a loop of its own, find many matches at once. This module turns them
//! into items for as long as the callbacks leave them valid. Whatever is in the way, such as a
//! fall-back or another mode, the lexer gets past by itself, one item at a time. So a [`Sink`] gets
//! exactly the iterator's items, and each callback runs once, in order.

use crate::automaton::Automaton;
use crate::engine::{Outcome, Scan};
use crate::kernels::lanes::Kernel;
use crate::lanes::cache::{Cache, LEAST_INPUT, Request, Rules, Scratch};
use crate::lanes::choice::{self, LaneKernel};
use crate::lanes::matches::{Matches, Sequel};
use crate::lanes::scanned::Scanned;
use crate::lex::{Lex, Mode};
use crate::lexer::Lexer;
use crate::source::Span;
use crate::source::sealed::Raw;

/// For fewer bytes than this, the scanner's own loop is not worth starting.
const LEAST_SCAN: usize = 48;

/// Where items go. Spans are those of the whole input, as [`Lexer::span`] gives them.
pub trait Sink<T, E> {
    /// Adds an item.
    fn push(&mut self, item: Result<T, E>, span: Span);

    /// Where the next spans will be stored, if that memory is unlikely to be in the cache.
    #[inline(always)]
    fn destination(&self) -> Option<*const u8> {
        None
    }

    /// Announces at most `count` items inside `extent`, which come by the two methods below.
    #[inline(always)]
    fn reserve(&mut self, _count: usize, _extent: Span) {}

    /// Adds an item that was announced.
    #[inline(always)]
    fn push_reserved(&mut self, item: Result<T, E>, span: Span) {
        self.push(item, span);
    }

    /// Adds announced tokens, whose spans count from `base`. All tokens of a lexer without callbacks
    /// come this way, so it pays to write it as loops that can be vectorised.
    #[inline(always)]
    fn extend(&mut self, tokens: impl Iterator<Item = T>, base: usize, spans: &[[u16; 2]]) {
        for (token, &span) in tokens.zip(spans) {
            self.push_reserved(Ok(token), place(base, span));
        }
    }
}

/// How a lexer's matches become items: for real, or on another thread, where no user code may run.
pub trait Items<'s, T: Lex<'s>> {
    type Error;

    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, Self::Error>>;

    /// The item for the match at the lexer's span; `None` if it is skipped.
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, Self::Error>>;
}

/// The items that the iterator gives.
pub struct Real;

impl<'s, T: Lex<'s>> Items<'s, T> for Real {
    type Error = T::Error;

    #[inline(always)]
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
        lexer.advance()
    }

    #[inline(always)]
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, T::Error>> {
        lexer.item_for(outcome)
    }
}

/// What has been found ahead of one lexer. Between calls the lexer may be used, or moved, freely.
pub struct Ahead<'s> {
    input: &'s [u8],
    /// `None` if the rules, the processor or the length of the input rule the lanes out.
    lanes: Option<Cache<'s>>,
    /// Made when it is first needed.
    scanned: Option<Scanned>,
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
                let scan = |input: &[u8], at: usize| match Lexer::<T>::one_byte_token(0, input, at)
                {
                    Some(outcome) => Scan(outcome, at, at + 1),
                    None => T::Storage::scan(handle, input, at, 0, true),
                };
                let scanned = self.scanned.get_or_insert_with(Scanned::new);
                scanned.matches(self.input, at, distance, scan)
            }
            Err(_) => None,
        };
        let Some(matches) = matches else {
            return false;
        };
        let sample = (matches.spans.len(), matches.end - at);
        let (count, may_ask_again) = match take::<T, I>(lexer, sink, matches) {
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

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether the next item depends on the position in `input` alone, as the lanes and other
    /// threads assume. A callback may have replaced the lexer by one for another input.
    #[inline(always)]
    pub(super) fn is_at_rest_in(&self, input: &[u8]) -> bool {
        let modes = &self.state.modes;
        core::ptr::eq(self.text.raw_bytes(), input)
            && !(T::Mode::USED && (modes.current != 0 || modes.fault.is_some())
                || T::FOLLOW_UPS && self.state.follow_up.is_some())
    }
}

#[inline(always)]
fn place(base: usize, [start, end]: [u16; 2]) -> Span {
    base + usize::from(start)..base + usize::from(end)
}

/// Takes all the matches, or else says after how many a callback made the rest invalid.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn take<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut impl Sink<T, I::Error>,
    matches: Matches<'_>,
) -> Result<(), usize> {
    let (spans, outcomes) = (matches.spans, matches.outcomes);
    let (Some(&[first, _]), Some(&[_, last])) = (spans.first(), spans.last()) else {
        return Ok(());
    };
    let base = lexer.base + matches.base;
    sink.reserve(spans.len(), place(base, [first, last]));
    // The bound changes no outcome. It shows that `plain` cannot panic, so that its loop is vectorised.
    let last_plain = T::PLAIN.saturating_sub(1).min(u16::MAX.into()) as u16;
    let plain = |&outcome: &u16| T::plain(Outcome(outcome.min(last_plain).into()));
    let highest = || outcomes.iter().fold(0, |highest, &it| it.max(highest));
    if T::ACTIONS == 0 || T::Storage::MAY_LACK_ACTIONS && u32::from(highest()) < T::PLAIN {
        sink.extend(outcomes.iter().map(plain), base, spans);
        lexer.remember_last_of(outcomes.iter().map(plain));
        return Ok(());
    }
    let input = lexer.text.raw_bytes();
    for (index, (&span, outcome)) in spans.iter().zip(outcomes).enumerate() {
        if u32::from(*outcome) < T::PLAIN {
            lexer.remember_plain(Outcome((*outcome).into()));
            sink.push_reserved(Ok(plain(outcome)), place(base, span));
            continue;
        }
        let own_span = place(matches.base, span);
        (lexer.start, lexer.end) = (own_span.start, own_span.end);
        let item = I::of(lexer, Outcome((*outcome).into()));
        if own_span != (lexer.start..lexer.end) || !lexer.is_at_rest_in(input) {
            if let Some(item) = item {
                sink.push(item, lexer.span());
            }
            return Err(index + 1);
        }
        if let Some(item) = item {
            sink.push_reserved(item, place(base, span));
        }
    }
    Ok(())
}

/// Moves the lexer past the matches, and past an error after them. Returns false if a token follows
/// that the lexer must decide.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn pass_sequel<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut impl Sink<T, I::Error>,
    matches: Matches<'_>,
) -> bool {
    (lexer.start, lexer.end) = (matches.end, matches.end);
    if let Sequel::Error(end) = matches.sequel {
        lexer.end = end;
        if let Some(item) = I::of(lexer, Outcome::ERROR) {
            sink.push(item, lexer.span());
        }
    }
    matches.sequel != Sequel::Unknown
}

/// Adds the lexer's next item. Returns whether there was one.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn step<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut impl Sink<T, I::Error>,
) -> bool {
    let Some(item) = I::next(lexer) else {
        return false;
    };
    sink.push(item, lexer.span());
    true
}
