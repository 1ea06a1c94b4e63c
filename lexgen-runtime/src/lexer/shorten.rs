//! Giving back the end of a token, and the guard that keeps that from going on for ever.

use super::Lexer;
use crate::lex::{Lex, Mode};
use crate::source::Source;

/// The modes in which callbacks have given a whole match back, at one offset.
#[derive(Clone, Copy)]
pub(crate) struct Retries {
    at: usize,
    /// A bit for each of the first 64 modes.
    modes: u64,
    count: u16,
}

impl Retries {
    pub(crate) const NONE: Self = Self {
        at: 0,
        modes: 0,
        count: 0,
    };

    /// No lexer has more modes, so after this many retries one of them has come round again.
    const MOST: u16 = 4096;

    pub(super) fn in_modes(modes: u64, at: usize) -> Self {
        let count = 0;
        Self { at, modes, count }
    }

    pub(super) fn modes_at(&self, at: usize) -> u64 {
        if self.at == at { self.modes } else { 0 }
    }

    /// Notes that the match at `at` was given back in mode `from`, to be tried again in mode `to`.
    /// Returns whether that has been tried already.
    #[inline]
    fn comes_back(&mut self, at: usize, from: u16, to: u16) -> bool {
        let bit = |mode: u16| 1u64.checked_shl(mode.into()).unwrap_or(0);
        if self.at != at {
            *self = Self { at, ..Self::NONE };
        }
        self.modes |= bit(from);
        self.count = self.count.saturating_add(1);
        from == to || self.modes & bit(to) != 0 || self.count > Self::MOST
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Keeps the first `bytes` of the current token, so that the rest is lexed again.
    ///
    /// A callback may keep nothing if it also changes the mode. If that brings the lexer back to a
    /// mode that it has tried at this offset, the match is a
    /// [`NoProgress`](crate::ErrorKind::NoProgress) error instead, and lexing goes on after it.
    ///
    /// ```
    /// use lexgen::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.shorten(1);
    /// assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token is shorter than that, or would end inside a character. The lexer is left
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn shorten(&mut self, bytes: usize) {
        assert!(
            bytes <= self.end - self.start && self.text.is_boundary(self.start + bytes),
            "shorten({bytes}) goes past the end of the token or into a character"
        );
        let end = self.start + bytes;
        if T::FOLLOW_UPS
            && let Some(follow_up) = &mut self.state.follow_up
        {
            follow_up.match_len = follow_up.match_len.saturating_sub(self.end - end);
        }
        (self.end, self.state.has_shortened) = (end, true);
    }

    /// Whether the user's code has given back all of a match, found in `mode` and ending at `end`,
    /// to no purpose. If so, the match is restored.
    // Where the optimiser sees that the code does not move the end, nothing is left of this.
    #[inline(always)]
    pub(super) fn makes_no_progress(&mut self, mode: u16, end: usize) -> bool {
        let (at, next_mode) = (self.base + self.start, self.state.modes.current);
        let is_stuck = self.is_emptied(end)
            && (!T::Mode::USED || self.state.retries.comes_back(at, mode, next_mode));
        if is_stuck {
            self.end = end;
        }
        is_stuck
    }

    /// Whether [`shorten`](Self::shorten) has left nothing of a match that ended at `end`.
    #[inline(always)]
    pub(super) fn is_emptied(&self, end: usize) -> bool {
        self.end < end && self.end == self.start && self.state.has_shortened
    }
}
