//! A stream that feeds itself from an [`io::Read`].

use alloc::boxed::Box;
use core::fmt;
use std::io::{self, ErrorKind, Read};

use super::text::Text;
use super::utf8::Supply;
use super::{Batch, Stream, Streamable};
use crate::source::Source;

const CHUNK_LEN: usize = 64 << 10;

/// Lexes what a reader gives. Make one with [`Lex::reader`](crate::Lex::reader), or with
/// [`Stream::reader`] to set the stream's options first. It does its own buffering.
///
/// If the tokens borrow nothing, iterate over it, which makes a [`ReaderIter`](super::ReaderIter).
/// Otherwise, or for the most speed, call [`next_batch`](Self::next_batch).
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut reader = Token::reader("to be read".as_bytes());
/// let mut letters = 0;
/// while let Some(batch) = reader.next_batch()? {
///     for item in batch {
///         let (token, _span) = item?;
///         let Token::Word(word) = token?;
///         letters += word.len();
///     }
/// }
/// assert_eq!(letters, 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reader<T: Streamable, R> {
    pub(super) stream: Stream<T>,
    input: R,
    chunk: Box<[u8]>,
}

impl<T: Streamable> Stream<T> {
    /// Has this stream take the rest of its input from `input`.
    pub fn reader<R: Read>(self, input: R) -> Reader<T, R> {
        Reader {
            stream: self,
            input,
            chunk: alloc::vec![0; CHUNK_LEN].into_boxed_slice(),
        }
    }
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// The next tokens, or `None` after the last. It reads once, and only if the last batch was
    /// used up, so the new one may be empty.
    ///
    /// # Errors
    ///
    /// Those of the reader, but for `Interrupted`, which is retried. Nothing is lost by them, so
    /// after `WouldBlock` just call again. Once a batch has ended with a
    /// [`StreamError`](super::StreamError), that comes inside an error of kind `InvalidData`.
    #[inline]
    pub fn next_batch(&mut self) -> io::Result<Option<Batch<'_, T>>> {
        let read = Self::refill(&mut self.stream, &mut self.input, &mut self.chunk)?;
        Ok(read.map(|(text, bridged)| Batch::new(&mut self.stream, text, bridged)))
    }

    /// Does what `next_batch` does, but leaves all the text in the stream's buffer. Returns whether
    /// there is a batch.
    pub(super) fn fill_buffer(&mut self) -> io::Result<bool> {
        let read = Self::refill(&mut self.stream, &mut self.input, &mut self.chunk)?;
        if let Some((text, bridged)) = read {
            let rest = &text[bridged..text.len()];
            T::Text::push(&mut self.stream.buffer.held_mut().text, rest);
        }
        Ok(read.is_some())
    }

    /// The text for the next batch, and how much of it is in the stream's bridge.
    fn refill<'c>(
        stream: &mut Stream<T>,
        input: &mut R,
        chunk: &'c mut [u8],
    ) -> io::Result<Option<(&'c T::Text, usize)>> {
        let open_token = &stream.open_token;
        if open_token.drained {
            if let Some(failure) = open_token.failure {
                return Err(failure.into());
            }
            if open_token.supply != Supply::Open {
                return Ok(None);
            }
            match read(input, chunk)? {
                [] => stream.close(),
                chunk => return Ok(Some(stream.admit(chunk))),
            }
        }
        Ok(Some((Text::EMPTY, 0)))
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

impl<T: Streamable, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("stream", &self.stream)
            .finish_non_exhaustive()
    }
}
