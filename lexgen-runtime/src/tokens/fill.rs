//! Fills [`Tokens`] with all that is left of a lexer's input.

use super::ahead::Ahead;
use super::sink::Sink;
use super::take::{Items, Real, step};
use super::{REACH, Tokens};
use crate::kernels::lanes::{Kernel, widen};
use crate::lanes::cache::Memory;
use crate::lanes::choice::{self, LaneKernel};
use crate::lanes::engine::LEAST_INPUT;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::Span;
use crate::source::sealed::Raw;

/// The buffer trusts a forecast of the number of tokens up to this many.
const MOST_FORECAST: usize = 1 << 16;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Replaces the contents of `tokens` with the rest of this lexer's tokens.
    ///
    /// This is [`Lex::tokenize_into`] for a lexer that was given extras or a place to start, or
    /// whose extras are wanted afterwards.
    #[inline]
    pub fn tokenize_into(&mut self, tokens: &mut Tokens<T, T::Error>) {
        if self.partial {
            self.needs_whole_input();
        }
        tokens.clear();
        fill::<T, Real>(self, tokens, choice::chosen);
    }
}

#[inline]
pub(super) fn fill<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, I::Error>,
    kernel: impl FnOnce() -> Option<LaneKernel>,
) {
    fill_until::<T, I>(lexer, tokens, kernel, |_| false);
}

/// Stops at the end of the input, or at some item after `has_enough` has become true.
#[inline]
pub(super) fn fill_until<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, I::Error>,
    kernel: impl FnOnce() -> Option<LaneKernel>,
    has_enough: impl Fn(&Tokens<T, I::Error>) -> bool,
) {
    let (start, end) = (lexer.end, lexer.text.raw_bytes().len());
    let mut sink = Filling {
        tokens,
        kernel: None,
        text: lexer.base + start..lexer.base + end,
    };
    if end - start < LEAST_INPUT {
        while step::<T, I>(lexer, &mut sink) {}
    } else {
        fill_in_blocks::<T, I>(lexer, sink, kernel, has_enough);
    }
}

#[inline(never)]
fn fill_in_blocks<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    mut sink: Filling<'_, T, I::Error>,
    kernel: impl FnOnce() -> Option<LaneKernel>,
    has_enough: impl Fn(&Tokens<T, I::Error>) -> bool,
) {
    let kernel = kernel();
    sink.kernel = kernel.map(|it| it.kernel);
    let memory = core::mem::replace(&mut sink.tokens.scratch, Memory::new());
    let mut ahead = Ahead::reusing(lexer, kernel, memory);
    while ahead.next_block::<T, I>(lexer, &mut sink) && !has_enough(sink.tokens) {}
    sink.tokens.scratch = ahead.into_memory();
}

/// A buffer that is getting the tokens of `text`.
struct Filling<'a, T, E> {
    tokens: &'a mut Tokens<T, E>,
    text: Span,
    kernel: Option<&'static dyn Kernel>,
}

impl<T, E> Sink<T, E> for Filling<'_, T, E> {
    const REVISES: bool = true;

    #[inline(always)]
    fn push(&mut self, item: Result<T, E>, span: Span) {
        self.tokens.push(item, span);
    }

    #[inline(always)]
    fn destination(&self) -> Option<*const u8> {
        let spans = &self.tokens.last.entries.spans;
        (spans.capacity() > 0).then(|| spans.as_ptr_range().end.cast())
    }

    #[inline(always)]
    fn reserve(&mut self, count: usize, extent: Span) {
        let base = self.tokens.last.base;
        if extent.start < base || extent.end - base > REACH {
            self.tokens.start_segment(extent.clone());
        }
        let entries = &mut self.tokens.last.entries;
        if !entries.has_room(count) {
            let to_come = forecast(entries.len() + count, extent.end, &self.text);
            entries.grow(count + to_come);
        }
    }

    #[inline(always)]
    fn push_reserved(&mut self, item: Result<T, E>, span: Span) {
        self.tokens.last.push(item, span);
    }

    #[inline(always)]
    fn extend(&mut self, tokens: impl Iterator<Item = T>, base: usize, spans: &[[u16; 2]]) {
        let last = &mut self.tokens.last;
        // The spans lie in the segment, but what they count from may be before it.
        let offset = base.wrapping_sub(last.base) as u32;
        let entries = &mut last.entries;
        match self.kernel {
            Some(kernel) => kernel.widen(spans, offset, &mut entries.spans),
            None => widen(spans, offset, &mut entries.spans),
        }
        entries.tokens.extend(tokens.map(Some));
    }

    #[inline(always)]
    fn replace(&mut self, back: usize, token: T) {
        let tokens = &mut self.tokens.last.entries.tokens;
        let index = tokens.len() - back;
        tokens[index] = Some(token);
    }

    #[inline]
    fn retract(&mut self, count: usize) {
        let len = self.tokens.last.entries.tokens.len() - count;
        self.tokens.last.entries.tokens.truncate(len);
        self.tokens.last.entries.spans.truncate(2 * len);
    }
}

/// How many more items `text` may have, if there were `so_far` up to `at`. With it a small file
/// needs one allocation, and not one for each time that its buffer grows.
#[inline]
fn forecast(so_far: usize, at: usize, text: &Span) -> usize {
    let (read, left) = (at.saturating_sub(text.start), text.end.saturating_sub(at));
    // A few tokens say little about the text, so source code's usual density counts too.
    let even = (so_far as u64 + 64).saturating_mul(left as u64) / (read as u64 + 256);
    even.saturating_add(even / 8).min(MOST_FORECAST as u64) as usize
}
