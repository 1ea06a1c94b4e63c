//! A reader's tokens, one at a time.

use alloc::collections::VecDeque;
use core::fmt;
use std::io::{self, ErrorKind, Read};

use super::batch::{Batch, Token};
use super::text::Text;
use super::{Reader, Streamable};
use crate::lex::Lex;
use crate::lines::{LineColumn, LineCounter, Unit};
use crate::source::Span;
use crate::source::sealed::Raw;

/// Enough tokens to repay the making of a batch, and few enough to stay in the nearest cache.
const QUEUE_LEN: usize = 256;

/// The iterator of a [`Reader`] whose tokens borrow nothing.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u64),
/// }
///
/// let mut sum = 0;
/// for item in Token::reader("1 20 300".as_bytes()) {
///     let (token, _span) = item?;
///     let Token::Number(number) = token?;
///     sum += number;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// It reads only when it has no token left. Without extras, it lexes some way ahead in what it has
/// read, so a callback may run before its token is asked for.
///
/// # Errors
///
/// Those of [`Reader::next_batch`]. After `WouldBlock` or `TimedOut`, call `next` again and nothing
/// is lost. Any other error is the last item.
pub struct ReaderIter<T: Streamable, R> {
    reader: Reader<T, R>,
    /// Tokens that have been lexed ahead. Errors stay out, as they would make each entry larger.
    queue: VecDeque<(Token<'static, T>, Span)>,
    /// The error that follows the queue.
    error: Option<(<Token<'static, T> as Lex<'static>>::Error, Span)>,
    span: Span,
    /// The stream's own counter may be ahead, with the lexer.
    lines: Option<LineCounter>,
    has_failed: bool,
}

impl<T, E, R: Read> IntoIterator for Reader<T, R>
where
    T: for<'s> Streamable<Token<'s> = T> + for<'s> Lex<'s, Error = E>,
{
    type Item = io::Result<(Result<T, E>, Span)>;
    type IntoIter = ReaderIter<T, R>;

    fn into_iter(self) -> ReaderIter<T, R> {
        let suspended = self.stream.suspended();
        ReaderIter {
            queue: VecDeque::new(),
            error: None,
            span: suspended.span.clone(),
            lines: suspended.lines.clone(),
            has_failed: false,
            reader: self,
        }
    }
}

impl<T: Streamable, R: Read> ReaderIter<T, R> {
    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> &T::Text {
        let held = self.reader.stream.buffer.held();
        &held.text[self.span.start - held.base..self.span.end - held.base]
    }

    /// Where the last item starts, or where the stream stopped. It is `None` without
    /// [`track_lines`](super::Stream::track_lines).
    pub fn line_column(&mut self, unit: Unit) -> Option<LineColumn> {
        let held = self.reader.stream.buffer.held();
        let token = self.span.start - held.base..self.span.end - held.base;
        let lines = self.lines.as_mut()?;
        lines.catch_up(&self.reader.stream.lines_ahead, self.span.start);
        Some(lines.locate_token(held.text.raw_bytes(), held.base, token, unit))
    }

    /// The user's state.
    pub fn extras(&self) -> &T::StreamExtras {
        self.reader.extras()
    }

    /// The user's state, to be changed.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.reader.extras_mut()
    }

    /// The underlying reader, as for polling it after `WouldBlock`.
    pub fn get_mut(&mut self) -> &mut R {
        self.reader.get_mut()
    }

    /// Starts the counter and the span again from where the stream is.
    fn catch_up(&mut self) {
        self.span = self.reader.stream.suspended().span.clone();
        self.lines = self.reader.stream.lines_so_far();
    }
}

impl<T, E, R: Read> ReaderIter<T, R>
where
    T: for<'s> Streamable<Token<'s> = T> + for<'s> Lex<'s, Error = E>,
{
    /// Queues the next items, unless the input has ended.
    #[inline(never)]
    fn refill(&mut self) -> io::Result<()> {
        // Extras must be as the last item's callback left them.
        let has_extras = size_of::<T::StreamExtras>() > 0;
        let wanted = if has_extras { 1 } else { QUEUE_LEN };
        while self.queue.is_empty() && self.error.is_none() {
            let has_batch = self.reader.fill_buffer();
            self.catch_up();
            if !has_batch? {
                break;
            }
            let mut batch = Batch::new(&mut self.reader.stream, Text::EMPTY, 0);
            for _ in 0..wanted {
                match batch.next() {
                    Some(Ok((Ok(token), span))) => self.queue.push_back((token, span)),
                    Some(Ok((Err(error), span))) => {
                        self.error = Some((error, span));
                        break;
                    }
                    // `fill_buffer` reports a `StreamError` once the queue is empty.
                    Some(Err(_)) | None => break,
                }
            }
        }
        Ok(())
    }
}

impl<T, E, R: Read> Iterator for ReaderIter<T, R>
where
    T: for<'s> Streamable<Token<'s> = T> + for<'s> Lex<'s, Error = E>,
{
    type Item = io::Result<(Result<T, E>, Span)>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.queue.is_empty()
            && !self.has_failed
            && let Err(error) = self.refill()
        {
            let may_pass = [ErrorKind::WouldBlock, ErrorKind::TimedOut];
            self.has_failed = !may_pass.contains(&error.kind());
            return Some(Err(error));
        }
        let (token, span) = match self.queue.pop_front() {
            Some((token, span)) => (Ok(token), span),
            None => self.error.take().map(|(error, span)| (Err(error), span))?,
        };
        self.span = span.clone();
        Some(Ok((token, span)))
    }
}

impl<T: Streamable, R> fmt::Debug for ReaderIter<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderIter")
            .field("reader", &self.reader)
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}
