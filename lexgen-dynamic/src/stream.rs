//! Lexing input that arrives in chunks.

use std::fmt;
use std::io::{self, Read};
use std::sync::Arc;

use lexgen_compiler::rules::Encoding;
use lexgen_runtime::{self as rt, LineColumn, Span, StreamError, Unit};

use crate::error::Error;
use crate::ids::{ModeId, RuleId};
use crate::items::Items;
use crate::program::Program;
use crate::snapshot::Snapshot;
use crate::token::{ByEncoding, Openers, Token, either};

/// A lexer that is fed its input in chunks, from [`Lexer::stream`](crate::Lexer::stream).
///
/// Its tokens and spans are those of the whole input, wherever the chunks are cut. It holds only
/// the text of the token that is still open. Its methods panic if a [`Batch`] was leaked.
pub struct Stream {
    inner: ByEncoding<rt::Stream<Token<str>>, rt::Stream<Token<[u8]>>>,
    program: Arc<Program>,
}

/// An iterator over the items that are decided so far. A [`StreamError`] is its last.
///
/// If it is dropped early, the next batch starts with the items that were left.
#[must_use = "tokens are found only as the batch is iterated"]
pub struct Batch<'s>(ByEncoding<rt::Batch<'s, Token<str>>, rt::Batch<'s, Token<[u8]>>>);

/// A stream that feeds itself from an [`io::Read`], from [`Stream::reader`].
pub struct Reader<R>(ByEncoding<ReaderOf<str, R>, ReaderOf<[u8], R>>);

type ReaderOf<S, R> = rt::Reader<Token<S>, R>;

impl Stream {
    pub(crate) fn new(program: &Arc<Program>) -> Self {
        let (handle, extras) = (Arc::clone(program), Openers::default());
        Self {
            inner: match program.encoding {
                Encoding::Utf8 => ByEncoding::Text(rt::Stream::with_handle(handle, extras)),
                Encoding::Bytes => ByEncoding::Bytes(rt::Stream::with_handle(handle, extras)),
            },
            program: Arc::clone(program),
        }
    }

    /// Bounds the stream's memory: a token or a skip that is longer ends the stream with
    /// [`StreamError::TokenTooLong`]. The default is 16 MiB.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.inner = either!(map self.inner, stream => stream.token_limit(bytes));
        self
    }

    /// Passes over a leading UTF-8 byte-order mark. It has no effect once text has been fed.
    #[must_use]
    pub fn skip_bom(mut self) -> Self {
        self.inner = either!(map self.inner, stream => stream.skip_bom());
        self
    }

    /// Counts lines, for [`Batch::line_column`]. It has no effect once text has been fed.
    #[must_use]
    pub fn track_lines(mut self) -> Self {
        self.inner = either!(map self.inner, stream => {
            let mut stream = stream.track_lines();
            if stream.line_column(Unit::Bytes).is_some() {
                stream.extras_mut().0.get_or_insert_default();
            }
            stream
        });
        self
    }

    /// Starts anew in `mode`, as [`Items::starting_at`] does at offset 0.
    ///
    /// # Panics
    ///
    /// If the lexer has no such mode.
    #[must_use]
    #[track_caller]
    pub fn starting_in(self, mode: ModeId) -> Self {
        let snapshot = (Items::of_text(&self.program, "").starting_at(0, mode)).snapshot();
        self.resume(0, &snapshot)
    }

    /// Goes on as the lexer or the stream did that gave `snapshot`. Feed it the input from `offset`
    /// on. Any text that was fed before is forgotten.
    ///
    /// # Panics
    ///
    /// If the snapshot is from another lexer.
    #[must_use]
    #[track_caller]
    pub fn resume(mut self, offset: usize, snapshot: &Snapshot) -> Self {
        let state = snapshot.state_for(&self.program);
        self.inner = either!(map self.inner, stream => stream.resume(offset, state));
        self
    }

    /// Takes the next chunk, which may end anywhere, and returns the items that are now decided.
    ///
    /// # Panics
    ///
    /// If there is more input after [`finish`](Self::finish).
    #[track_caller]
    pub fn feed<'s>(&'s mut self, chunk: &'s (impl AsRef<[u8]> + ?Sized)) -> Batch<'s> {
        self.feed_bytes(chunk.as_ref())
    }

    /// It is not generic, so that the runtime is compiled here and not in each caller's crate.
    #[track_caller]
    fn feed_bytes<'s>(&'s mut self, chunk: &'s [u8]) -> Batch<'s> {
        Batch(either!(map &mut self.inner, stream => stream.feed(chunk)))
    }

    /// Ends the input, and returns the remaining items.
    pub fn finish(&mut self) -> Batch<'_> {
        Batch(either!(map &mut self.inner, stream => stream.finish()))
    }

    /// Where the last batch stopped: after its last item if it was dropped early, or else where the
    /// token starts that is still open.
    #[must_use]
    pub fn offset(&self) -> usize {
        either!(&self.inner, stream => stream.offset())
    }

    /// What a lexer or a stream needs in order to resume at [`offset`](Self::offset).
    #[must_use]
    pub fn snapshot(&self) -> Snapshot {
        Snapshot::new(
            either!(&self.inner, stream => stream.snapshot()),
            &self.program,
        )
    }

    /// Has this stream take the rest of its input from `input`. It does its own buffering.
    pub fn reader<R: Read>(self, input: R) -> Reader<R> {
        Reader(either!(map self.inner, stream => stream.reader(input)))
    }
}

impl<'s> Batch<'s> {
    /// The text of the last item. For a lexer of UTF-8 it is valid UTF-8.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'s [u8] {
        match &self.0 {
            ByEncoding::Text(batch) => batch.slice().as_bytes(),
            ByEncoding::Bytes(batch) => batch.slice(),
        }
    }

    /// Where the last item starts, or where a [`StreamError`] is. It is `None` unless the stream
    /// was made with [`track_lines`](Stream::track_lines).
    pub fn line_column(&mut self, unit: Unit) -> Option<LineColumn> {
        either!(&mut self.0, batch => batch.line_column(unit))
    }

    /// The mode in which the next token will be read.
    #[must_use]
    pub fn mode(&self) -> ModeId {
        ModeId(either!(&self.0, batch => batch.mode()))
    }
}

impl Iterator for Batch<'_> {
    type Item = Result<(Result<RuleId, Error>, Span), StreamError>;

    fn next(&mut self) -> Option<Self::Item> {
        either!(&mut self.0, batch => {
            Some(batch.next()?.map(|(item, span)| (item.map(|token| token.id), span)))
        })
    }
}

/// The line and column of the pushed mode that was opened at `offset`, if the stream tracks lines.
pub fn opened_at(batch: &Batch<'_>, offset: usize) -> Option<LineColumn> {
    let openers = either!(&batch.0, batch => batch.extras().0.as_ref()?);
    let opener = openers.iter().rfind(|&&(at, _)| at == offset);
    opener.map(|&(_, place)| place)
}

impl<R: Read> Reader<R> {
    /// The next items, or `None` after the last. It reads at most once, so a batch may be empty.
    ///
    /// # Errors
    ///
    /// Those of the reader, but for `Interrupted`, which is retried. Once a batch has ended with a
    /// [`StreamError`], that comes inside an error of kind `InvalidData`.
    pub fn next_batch(&mut self) -> io::Result<Option<Batch<'_>>> {
        let batch = match &mut self.0 {
            ByEncoding::Text(reader) => reader.next_batch()?.map(ByEncoding::Text),
            ByEncoding::Bytes(reader) => reader.next_batch()?.map(ByEncoding::Bytes),
        };
        Ok(batch.map(Batch))
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(&self.inner, stream => stream.fmt(f))
    }
}

impl fmt::Debug for Batch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(&self.0, batch => batch.fmt(f))
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(&self.0, reader => reader.fmt(f))
    }
}
