//! Where the items go that are lexed ahead.

use crate::source::Span;

/// Where items go. Spans are those of the whole input, as `Lexer::span` gives them.
pub trait Sink<T, E> {
    /// Whether it has [`replace`](Self::replace) and [`retract`](Self::retract).
    const REVISES: bool = false;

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

    /// Replaces the token that is `back` from the end of those that `extend` has just added.
    fn replace(&mut self, _back: usize, _token: T) {
        unreachable!("this sink does not revise");
    }

    /// Removes the last `count` of those tokens.
    fn retract(&mut self, _count: usize) {
        unreachable!("this sink does not revise");
    }
}

#[inline(always)]
pub(super) fn place(base: usize, [start, end]: [u16; 2]) -> Span {
    base + usize::from(start)..base + usize::from(end)
}
