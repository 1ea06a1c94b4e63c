//! Tokens together with their spans.

use core::ops::{Deref, DerefMut};

use super::Lexer;
use super::advance::{FEW_ACTIONS, Item};
use crate::lex::Lex;
use crate::source::Span;

/// The iterator of [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lex<'s>> SpannedIter<'s, T> {
    #[inline(always)]
    pub(super) fn new(lexer: Lexer<'s, T>) -> Self {
        Self { lexer }
    }

    #[inline(always)]
    fn advance(&mut self) -> Option<(Item<'s, T>, Span)> {
        let item = self.lexer.advance::<true>()?;
        Some((item, self.lexer.span()))
    }

    /// Unlike a call of the lexer's own `next`, this makes the token in its place in the pair.
    #[inline]
    fn advance_shared(&mut self) -> Option<(Item<'s, T>, Span)> {
        self.advance()
    }
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if const { T::ACTIONS <= FEW_ACTIONS } {
            self.advance()
        } else {
            // Through a pointer, for the reason given in `calls::scan`.
            let advance: fn(&mut Self) -> _ = Self::advance_shared;
            advance(self)
        }
    }
}

impl<'s, T: Lex<'s>> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Self::new(self.lexer.clone())
    }
}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
