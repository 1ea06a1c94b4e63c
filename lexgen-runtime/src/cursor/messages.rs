//! Keeps what errors say, for [`Unexpected`](super::Unexpected).
//!
//! The window holds only tokens, and the `#[error]` variant may drop the error that it stands for. So a
//! lexer whose errors can have a message is lexed through [`Explained`], which asks for the message at
//! once, and into [`Noting`], which keeps it beside the window. Other lexers have none of this code.

use alloc::vec::Vec;

use super::CursorToken;
use super::window::Window;
use crate::engine::Outcome;
use crate::kinds::{HasKind, LexKind};
use crate::lexer::Lexer;
use crate::source::Span;
use crate::tokens::sink::Sink;
use crate::tokens::take::{Items, Real};

/// The messages of the errors in a window, each with the offset at which its token starts.
#[derive(Default)]
pub(super) struct Messages(Vec<(usize, &'static str)>);

impl Messages {
    /// The message of the error that starts at `offset`.
    pub(super) fn at(&self, offset: usize) -> Option<&'static str> {
        let index = self.0.binary_search_by_key(&offset, |it| it.0).ok()?;
        Some(self.0[index].1)
    }

    pub(super) fn forget_before(&mut self, offset: usize) {
        let count = self.0.partition_point(|it| it.0 < offset);
        self.0.drain(..count);
    }
}

/// The iterator's tokens. One that stands for an error with a message is an `Err`, with that message.
pub(super) struct Explained;

type Item<T> = Result<T, (T, &'static str)>;

impl<'s, T: CursorToken<'s>> Items<'s, T> for Explained {
    type Error = (T, &'static str);

    #[inline(always)]
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Item<T>> {
        let item = Real::next(lexer)?;
        Some(explain(lexer, item))
    }

    #[inline(always)]
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Item<T>> {
        let item = Real::of(lexer, outcome)?;
        Some(explain(lexer, item))
    }

    #[inline(always)]
    fn switching(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<T> {
        Real::switching(lexer, outcome)
    }

    #[inline(always)]
    fn owed(lexer: &mut Lexer<'s, T>) -> Option<Item<T>> {
        let item = Real::owed(lexer)?;
        Some(explain(lexer, item))
    }
}

#[inline(always)]
fn explain<'s, T: CursorToken<'s>>(lexer: &mut Lexer<'s, T>, item: Result<T, T::Error>) -> Item<T> {
    let Ok(token) = item else {
        unreachable!("the `#[error]` variant stands in for every error");
    };
    if may_have_message::<T>(token.kind())
        && let Some(message) = lexer.take_message()
    {
        return Err((token, message));
    }
    Ok(token)
}

#[inline(always)]
pub(super) fn may_have_message<'s, T: CursorToken<'s>>(kind: T::Kind) -> bool {
    T::LEXGEN_EXPLAINED.is_some_and(|error| error.position() == kind.position())
}

/// A window that takes the items of [`Explained`].
pub(super) struct Noting<'a, T> {
    pub(super) window: &'a mut Window<T>,
    pub(super) messages: &'a mut Messages,
}

impl<T: HasKind> Sink<T, (T, &'static str)> for Noting<'_, T> {
    const REVISES: bool = true;

    #[inline(always)]
    fn push(&mut self, item: Item<T>, span: Span) {
        let token = item.unwrap_or_else(|(token, message)| {
            self.messages.0.push((span.start, message));
            token
        });
        Sink::<T, ()>::push(self.window, Ok(token), span);
    }

    #[inline(always)]
    fn extend(&mut self, tokens: impl Iterator<Item = T>, base: usize, spans: &[[u16; 2]]) {
        Sink::<T, ()>::extend(self.window, tokens, base, spans);
    }

    #[inline(always)]
    fn replace(&mut self, back: usize, token: T) {
        Sink::<T, ()>::replace(self.window, back, token);
    }

    #[inline]
    fn retract(&mut self, count: usize) {
        Sink::<T, ()>::retract(self.window, count);
    }
}
