//! A stream that feeds itself from an [`io::Read`].

use alloc::boxed::Box;
use core::fmt;
use std::io::{self, ErrorKind, Read};

use super::intake::Supply;
use super::text::Text;
use super::{Batch, Stream, Streamable};
use crate::lex::Lex;
use crate::lines::{LineColumn, Unit};
use crate::source::Span;

const CHUNK_LEN: usize = 64 << 10;

/// Lexes what a reader gives. Make one with [`Lex::reader`], or with [`Stream::reader`] to set the
/// stream's options first. It does its own buffering.
///
/// If the tokens borrow nothing, it is an iterator. Otherwise, call
/// [`next_batch`](Self::next_batch).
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
/// # Errors
///
/// `Interrupted` is retried. After `WouldBlock` or `TimedOut`, call `next` again and nothing is
/// lost. Any other error is the iterator's last item. A [`StreamError`](super::StreamError) comes
/// inside an error of kind `InvalidData`.
pub struct Reader<T: Streamable, R> {
    stream: Stream<T>,
    input: R,
    chunk: Box<[u8]>,
    has_failed: bool,
}

impl<T: Streamable> Stream<T> {
    /// Has this stream take the rest of its input from `input`.
    pub fn reader<R: Read>(self, input: R) -> Reader<T, R> {
        Reader {
            stream: self,
            input,
            chunk: alloc::vec![0; CHUNK_LEN].into_boxed_slice(),
            has_failed: false,
        }
    }
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// The next tokens, or `None` after the last. It reads once, and only if the last batch was
    /// used up, so the new one may be empty.
    ///
    /// # Errors
    ///
    /// Those of the reader, after which a call tries again; and the `StreamError` that ended an
    /// earlier batch.
    #[inline(always)]
    pub fn next_batch(&mut self) -> io::Result<Option<Batch<'_, T>>> {
        let (mut text, mut bridged) = (Text::EMPTY, 0);
        let frontier = &self.stream.frontier;
        if frontier.drained {
            if let Some(failure) = frontier.failure {
                return Err(failure.into());
            }
            if frontier.supply != Supply::Open {
                return Ok(None);
            }
            match read(&mut self.input, &mut self.chunk)? {
                [] => self.stream.close(),
                chunk => (text, bridged) = self.stream.admit(chunk),
            }
        }
        Ok(Some(Batch::new(&mut self.stream, text, bridged)))
    }

    /// The text of the item that `next` last returned.
    pub fn slice(&self) -> &T::Text {
        let (held, span) = (self.stream.buffer.held(), &self.stream.parked().span);
        &held.text[span.start - held.base..span.end - held.base]
    }

    /// Where the item that `next` last returned starts. It is `None` without
    /// [`track_lines`](Stream::track_lines).
    pub fn line_column(&mut self, unit: Unit) -> Option<LineColumn> {
        self.stream.line_column(unit)
    }

    /// The user's state.
    pub fn extras(&self) -> &T::StreamExtras {
        self.stream.extras()
    }

    /// The user's state, to be changed.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.stream.extras_mut()
    }

    /// The underlying reader, as for polling it after `WouldBlock`.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.input
    }

    /// The stream, with the text that has been read but not yet lexed, and the underlying reader.
    pub fn into_parts(self) -> (Stream<T>, R) {
        (self.stream, self.input)
    }
}

fn read<'c>(input: &mut impl Read, chunk: &'c mut [u8]) -> io::Result<&'c [u8]> {
    loop {
        match input.read(chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return Ok(&chunk[..result?]),
        }
    }
}

impl<T, E, R: Read> Iterator for Reader<T, R>
where
    T: for<'s> Streamable<Token<'s> = T> + for<'s> Lex<'s, Error = E>,
{
    type Item = io::Result<(Result<T, E>, Span)>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_failed {
            let error = match self.next_batch().transpose()?.map(|mut batch| batch.next()) {
                Ok(Some(Ok(item))) => return Some(Ok(item)),
                Ok(None) => continue,
                Ok(Some(Err(error))) => error.into(),
                Err(error) => error,
            };
            self.has_failed = !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
            return Some(Err(error));
        }
        None
    }
}

impl<T: Streamable, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("stream", &self.stream)
            .finish_non_exhaustive()
    }
}
