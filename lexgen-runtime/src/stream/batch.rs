//! The tokens that one chunk decides.

use core::fmt;

use super::buffer::Leftover;
use super::driver::Driver;
use super::error::StreamError;
use super::suspended::Suspended;
use super::{Stream, Streamable};
use crate::lex::Lex;
use crate::lexer::{Lexer, LexerSnapshot};
use crate::lines::{LineColumn, LineCounter, Unit};
use crate::source::{Source, Span};

pub(super) type Token<'s, T> = <T as Streamable>::Token<'s>;
type Lexed<'s, T> = Result<Token<'s, T>, <Token<'s, T> as Lex<'s>>::Error>;

/// An iterator over the tokens that are decided so far, from [`Stream::feed`] and its like.
///
/// Its items are those of [`Lexer::spanned`], or a [`StreamError`], which is the last. Tokens may
/// borrow their text until the stream is next used. If a batch is dropped early, the stream copies
/// the rest of the chunk, and the next batch starts with the tokens that were left.
#[must_use = "tokens are found only as the batch is iterated"]
pub struct Batch<'s, T: Streamable> {
    /// Taken only by `drop`.
    lexer: Option<Lexer<'s, Token<'s, T>>>,
    driver: Driver<'s, T::Text, T::Memory>,
    leftover: &'s mut Leftover<T::Text>,
    suspended: &'s mut Option<Suspended<T>>,
    lines_ahead: &'s mut LineCounter,
}

impl<'s, T: Streamable> Batch<'s, T> {
    /// The first `bridged` bytes of `chunk` are in the stream's buffer already.
    #[inline]
    #[track_caller]
    pub(super) fn new(stream: &'s mut Stream<T>, chunk: &'s T::Text, bridged: usize) -> Self {
        let suspended = stream.suspended.take().expect(super::LEAKED);
        let (pieces, leftover) = stream.buffer.lend(chunk, bridged);
        let window = (stream.open_token).window(pieces.text, suspended.span.end - pieces.base);
        Self {
            lexer: Some(suspended.resume(window, pieces.base, &stream.whole_input_wanted)),
            driver: Driver::new(pieces, &mut stream.open_token, &stream.whole_input_wanted),
            leftover,
            suspended: &mut stream.suspended,
            lines_ahead: &mut stream.lines_ahead,
        }
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <T::Text as Source>::Slice<'s> {
        self.lexer().slice()
    }

    /// Where the last item starts, or where a [`StreamError`] is. It is `None` unless the stream
    /// was made with [`track_lines`](Stream::track_lines).
    #[inline]
    pub fn line_column(&mut self, unit: Unit) -> Option<LineColumn> {
        let lexer = self.lexer.as_mut()?;
        let (span, text) = (lexer.span(), lexer.text);
        let needed = lexer.state.needed(&span);
        let lines = lexer.lines.as_mut()?;
        let ahead = &mut *self.lines_ahead;
        Some(super::locate(
            lines, ahead, text, lexer.base, needed, span, unit,
        ))
    }

    /// The mode in which the next token will be read.
    #[inline]
    pub fn mode(&self) -> <Token<'s, T> as Lex<'s>>::Mode {
        self.lexer().mode()
    }

    /// Where the last item ends; after `None`, where the token starts that is still open.
    #[inline]
    pub fn offset(&self) -> usize {
        self.lexer().span().end
    }

    /// What a lexer or a stream needs in order to resume at [`offset`](Self::offset).
    pub fn snapshot(&self) -> LexerSnapshot<T::Memory> {
        self.lexer().snapshot()
    }

    /// The user's state.
    #[inline]
    pub fn extras(&self) -> &T::StreamExtras {
        &self.lexer().extras
    }

    /// The user's state, to be changed.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        &mut self
            .lexer
            .as_mut()
            .expect("the batch is not dropped")
            .extras
    }

    #[inline]
    fn lexer(&self) -> &Lexer<'s, Token<'s, T>> {
        self.lexer.as_ref().expect("the batch is not dropped")
    }
}

impl<'s, T: Streamable> Iterator for Batch<'s, T> {
    type Item = Result<(Lexed<'s, T>, Span), StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let lexer = self.lexer.as_mut()?;
        match self.driver.next_item(lexer) {
            Some(item) => Some(Ok((item, lexer.span()))),
            None => self.driver.stop(lexer).map(Err),
        }
    }
}

impl<T: Streamable> Drop for Batch<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(mut lexer) = self.lexer.take() {
            *self.leftover = self.driver.leftover(&mut lexer);
            *self.suspended = Some(Suspended::new(lexer));
        }
    }
}

impl<T: Streamable> fmt::Debug for Batch<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("span", &self.lexer().span())
            .finish_non_exhaustive()
    }
}
