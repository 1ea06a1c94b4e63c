//! The tokens that one chunk decides.

use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};

use super::buffer::{Leftover, Pieces};
use super::error::StreamError;
use super::frontier::{Cursor, Frontier, Settled};
use super::parked::Parked;
use super::{Stream, Streamable};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lines::{LineColumn, Unit};
use crate::source::{Source, Span};

type Token<'s, T> = <T as Streamable>::Token<'s>;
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
    pieces: Pieces<'s, T::Text>,
    leftover: &'s mut Leftover<T::Text>,
    frontier: &'s mut Frontier<T::Memory>,
    parked: &'s mut Option<Parked<T>>,
    overreach: &'s AtomicBool,
    has_failed: bool,
}

impl<'s, T: Streamable> Batch<'s, T> {
    /// The first `bridged` bytes of `chunk` are in the stream's buffer already.
    #[inline(always)]
    #[track_caller]
    pub(super) fn new(stream: &'s mut Stream<T>, chunk: &'s T::Text, bridged: usize) -> Self {
        let parked = stream.parked.take().expect(super::LEAKED);
        let (pieces, leftover) = stream.buffer.lend(chunk, bridged);
        let window = (stream.frontier).window(pieces.text, parked.span.end - pieces.base);
        stream.frontier.drained = false;
        Self {
            lexer: Some(parked.resume(window, pieces.base, &stream.overreach)),
            pieces,
            leftover,
            frontier: &mut stream.frontier,
            parked: &mut stream.parked,
            overreach: &stream.overreach,
            has_failed: false,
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
        let (text, base) = (self.pieces.text, self.pieces.base);
        let (needed, span) = (lexer.state.needed(&lexer.span()), lexer.span());
        Some(super::locate(
            lexer.lines.as_mut()?,
            text,
            base,
            needed,
            span,
            unit,
        ))
    }

    /// The mode in which the next token will be read.
    #[inline]
    pub fn mode(&self) -> <Token<'s, T> as Lex<'s>>::Mode {
        self.lexer().mode()
    }

    /// The user's state.
    #[inline]
    pub fn extras(&self) -> &T::StreamExtras {
        &self.lexer().extras
    }

    /// The user's state, to be changed.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        &mut self.lexer_mut().extras
    }

    #[inline(always)]
    fn lexer(&self) -> &Lexer<'s, Token<'s, T>> {
        self.lexer.as_ref().expect("the batch is not dropped")
    }

    #[inline(always)]
    fn lexer_mut(&mut self) -> &mut Lexer<'s, Token<'s, T>> {
        self.lexer.as_mut().expect("the batch is not dropped")
    }

    /// Runs code of the user's, which must keep to the current match.
    #[inline(always)]
    fn confined<R>(
        &mut self,
        run: impl FnOnce(&mut Lexer<'s, Token<'s, T>>) -> R,
    ) -> Result<R, StreamError> {
        let lexer = self.lexer_mut();
        let Span { start: offset, end } = lexer.span();
        let result = run(lexer);
        if lexer.span().end != end || self.overreach.load(Ordering::Relaxed) {
            return Err(StreamError::NeedsWholeInput { offset });
        }
        Ok(result)
    }

    /// Decides the token that the lexer's window leaves open, and opens a window after it.
    #[inline(always)]
    fn settle(&mut self) -> Settled {
        let Some(lexer) = &mut self.lexer else {
            return Settled::Starved;
        };
        // Copies, because a batch whose address is never taken can live in registers.
        let mut cursor = Cursor {
            pieces: self.pieces.take(),
            start: lexer.end,
            memo: lexer.state.memo.clone(),
            lines: lexer.lines.take(),
        };
        let grammar = Token::<T>::grammar(&lexer.extras);
        let settled = (self.frontier).settle(grammar, lexer.state.modes.current, &mut cursor);
        (self.pieces, lexer.state.memo, lexer.lines) = (cursor.pieces, cursor.memo, cursor.lines);
        (lexer.base, lexer.start) = (self.pieces.base, cursor.start);
        lexer.end = match settled {
            Settled::Match(verdict) => verdict.end,
            _ => cursor.start,
        };
        lexer.text = self.frontier.window(self.pieces.text, lexer.end);
        lexer.source = lexer.text;
        settled
    }

    #[inline(always)]
    fn next_item(&mut self) -> Result<Option<Lexed<'s, T>>, StreamError> {
        loop {
            if self.lexer().owes_item()
                && let Some(item) = self.confined(Lexer::owed_item)?
            {
                return Ok(Some(item));
            }
            let outcome = match self.lexer_mut().next_match() {
                Some(outcome) => outcome,
                None => match self.settle() {
                    Settled::Match(verdict) => verdict.outcome,
                    Settled::Starved => return Ok(None),
                    Settled::End => return self.confined(Lexer::item_at_end),
                    Settled::Failed(error) => return Err(error),
                },
            };
            if outcome.0 < Token::<T>::PLAIN {
                return Ok(Some(Ok(Token::<T>::plain(outcome))));
            }
            if let Some(item) = self.confined(|lexer| lexer.item_for(outcome))? {
                return Ok(Some(item));
            }
        }
    }

    /// Stops the stream for good, at the place of `error`.
    #[inline(always)]
    fn fail(&mut self, error: StreamError) {
        self.frontier.failure = Some(error);
        let end = error.offset() - self.pieces.base;
        let window = &self.pieces.text[0..end];
        let lexer = self.lexer_mut();
        (lexer.text, lexer.start, lexer.end) = (window, end, end);
        (lexer.state.follow_up, lexer.state.modes.fault) = (None, None);
        lexer.state.memo.at = None;
    }
}

impl<'s, T: Streamable> Iterator for Batch<'s, T> {
    type Item = Result<(Lexed<'s, T>, Span), StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.next_item() {
            Ok(Some(item)) => return Some(Ok((item, self.lexer().span()))),
            Err(error) if !self.has_failed => {
                self.has_failed = true;
                self.fail(error);
                self.frontier.drained = true;
                return Some(Err(error));
            }
            Ok(None) | Err(_) => self.frontier.drained = true,
        }
        None
    }
}

impl<T: Streamable> Drop for Batch<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let Some(lexer) = self.lexer.take() else {
            return;
        };
        let parked = self.parked.insert(Parked::new(lexer));
        if !self.pieces.is_held() {
            let needed = parked.state.needed(&parked.span);
            let until = self.frontier.failure.map(|failure| failure.offset());
            *self.leftover = Some(
                self.pieces
                    .take()
                    .leftover(needed, until, &mut parked.lines),
            );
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
