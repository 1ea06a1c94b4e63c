//! Lexing input that arrives in chunks.
//!
//! Fed `let na` and then `me =`, a stream must give `let`, `name` and `=`. Each call of `feed` goes
//! through these modules:
//!
//! 1. `utf8` holds back a character that the chunk's end has cut.
//! 2. `buffer` joins the text that was kept, `na`, to the start of the new chunk.
//! 3. `batch` wakes the `suspended` lexer on that text, and its `driver` runs it as any other lexer.
//! 4. `open_token` takes the token that the text ends in, and keeps its DFA state for the next chunk.
//! 5. When the batch is dropped, the lexer is suspended again and the open token's text is kept.
//!
//! The invariant is that an item is handed out only once no further input could change it. So the
//! items never depend on where the chunks were cut.

mod batch;
mod buffer;
mod driver;
mod error;
mod extension;
mod open_token;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "std")]
mod reader_iter;
mod snapshot;
mod suspended;
pub(crate) mod text;
mod utf8;

use core::fmt;

pub use batch::Batch;
pub use error::StreamError;
#[cfg(feature = "std")]
pub use reader::Reader;
#[cfg(feature = "std")]
pub use reader_iter::ReaderIter;

use crate::automaton::Automaton;
use crate::flag::Flag;
use crate::lex::Lex;
use crate::lines::{LineColumn, LineCounter, Unit};
use crate::source::sealed::Raw;
use crate::source::{Source, Span};
use buffer::Buffer;
use open_token::OpenToken;
use suspended::Suspended;
use text::Text;
use utf8::{Supply, Utf8Joiner};

const DEFAULT_TOKEN_LIMIT: usize = 16 << 20;
const BOM: &[u8] = "\u{feff}".as_bytes();
const LEAKED: &str = "a batch of this stream was leaked, and the lexer's state with it";

/// An enum of tokens that can be read from a [`Stream`].
///
/// The derive implements it, unless the extras borrow from the input. The lifetime of an enum does not
/// matter here, so name its stream `Stream<Token<'static>>`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "it must derive `Lex`, and its extras must not borrow from the input"
)]
pub trait Streamable {
    /// The enum, borrowing from text that lives for `'s`.
    type Token<'s>: Lex<'s, Source = Self::Text, Extras = Self::StreamExtras, Storage = Self::Memory>;

    /// The same as [`Lex::Source`].
    type Text: Text + ?Sized;

    /// The same as [`Lex::Extras`].
    type StreamExtras;

    #[doc(hidden)]
    type Memory: Automaton;
}

/// A lexer that is fed its input in chunks, and does no I/O. Make one with [`Lex::stream`].
///
/// Its tokens and spans are those of the whole input, wherever the chunks are cut. It holds only
/// the text of the token that is still open.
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
/// let mut stream = Token::stream();
/// let first: Vec<_> = stream.feed("one tw").collect();
/// assert_eq!(first, [Ok((Ok(Token::Word("one")), 0..3))]);
/// assert_eq!(stream.feed("o").count(), 0);
/// let last: Vec<_> = stream.finish().collect();
/// assert_eq!(last, [Ok((Ok(Token::Word("two")), 4..7))]);
/// ```
///
/// # Panics
///
/// Its methods panic if a [`Batch`] was leaked, as by [`mem::forget`](core::mem::forget).
pub struct Stream<T: Streamable> {
    joiner: Utf8Joiner,
    buffer: Buffer<T::Text>,
    open_token: OpenToken<T::Memory>,
    /// `None` while a batch has the lexer.
    suspended: Option<Suspended<T>>,
    whole_input_wanted: Flag,
    /// The offset of the first byte that is fed.
    origin: usize,
    /// Where the last token of a `then` function was located; see [`locate`].
    lines_ahead: LineCounter,
}

impl<T: Streamable> Stream<T> {
    /// A stream at the start of its input.
    #[must_use]
    pub fn new() -> Self
    where
        T::StreamExtras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A stream at the start of its input, with these extras.
    pub fn with_extras(extras: T::StreamExtras) -> Self {
        let handle = T::Memory::own_handle::<T::Token<'static>>(&extras);
        Self::with_handle(handle, extras)
    }

    /// A stream on tables that were made at run time. This is not a stable interface.
    #[doc(hidden)]
    pub fn with_handle(handle: <T::Memory as Automaton>::Handle, extras: T::StreamExtras) -> Self {
        Self {
            joiner: Utf8Joiner::default(),
            buffer: Buffer::new(),
            open_token: OpenToken::new(&T::Memory::tables(&handle), DEFAULT_TOKEN_LIMIT),
            suspended: Some(Suspended::at_start(handle, extras)),
            whole_input_wanted: Flag::default(),
            origin: 0,
            lines_ahead: LineCounter::new(),
        }
    }

    /// Bounds the stream's memory. The default is 16 MiB.
    ///
    /// A token or a skip that is longer than `bytes`, or that is not decided by the character after
    /// that many, ends the stream with [`StreamError::TokenTooLong`].
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.open_token.limit = bytes;
        self
    }

    /// Passes over a leading UTF-8 byte-order mark, as [`Lexer::skip_bom`](crate::Lexer::skip_bom)
    /// does. It has no effect once text has been fed.
    #[must_use]
    pub fn skip_bom(mut self) -> Self {
        self.open_token.awaits_bom |= self.is_unused() && self.origin == 0;
        self
    }

    /// Counts lines in all the text as it passes, which `line_column` needs here, on a [`Batch`]
    /// and in callbacks. It has no effect once text has been fed.
    #[must_use]
    pub fn track_lines(mut self) -> Self {
        if self.is_unused() {
            let suspended = self.suspended_mut();
            let start = suspended.state.needed(&suspended.span);
            suspended.lines.get_or_insert_default().restart_at(start);
            self.lines_ahead = LineCounter::new();
        }
        self
    }

    /// [`track_lines`](Self::track_lines), with a tab stop every `width` columns for
    /// [`Unit::TabStops`].
    #[must_use]
    pub fn tab_width(mut self, width: u8) -> Self {
        if self.is_unused() {
            self.suspended_mut().lines = Some(LineCounter::new().tab_width(width));
        }
        self.track_lines()
    }

    /// Takes the next chunk, which may end anywhere, and returns the tokens that are now decided.
    ///
    /// After a [`StreamError`], chunks are ignored and each batch repeats the error.
    ///
    /// # Panics
    ///
    /// If there is more input after [`finish`](Self::finish).
    #[inline]
    #[track_caller]
    pub fn feed<'s>(&'s mut self, chunk: &'s (impl AsRef<[u8]> + ?Sized)) -> Batch<'s, T> {
        let (text, bridged) = self.admit(chunk.as_ref());
        Batch::new(self, text, bridged)
    }

    /// Ends the input, and returns the remaining tokens.
    #[inline]
    #[track_caller]
    pub fn finish(&mut self) -> Batch<'_, T> {
        self.close();
        Batch::new(self, Text::EMPTY, 0)
    }

    /// The user's state.
    #[track_caller]
    pub fn extras(&self) -> &T::StreamExtras {
        &self.suspended().extras
    }

    /// The user's state, to be changed.
    #[track_caller]
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        &mut self.suspended_mut().extras
    }

    /// Gives up the stream for the user's state.
    #[track_caller]
    pub fn into_extras(self) -> T::StreamExtras {
        self.suspended.expect(LEAKED).extras
    }

    /// Where the last batch stopped: at its last item if it was dropped early, at its
    /// [`StreamError`], or else at the token that is still open. It is `None` without
    /// [`track_lines`](Self::track_lines).
    #[track_caller]
    pub fn line_column(&mut self, unit: Unit) -> Option<LineColumn> {
        let held = self.buffer.held();
        let suspended = self.suspended.as_mut().expect(LEAKED);
        let (needed, span) = (
            suspended.state.needed(&suspended.span),
            suspended.span.clone(),
        );
        let lines = suspended.lines.as_mut()?;
        let ahead = &mut self.lines_ahead;
        Some(locate(
            lines,
            ahead,
            &*held.text,
            held.base,
            needed,
            span,
            unit,
        ))
    }

    /// A counter from which every later item can be reached by counting on.
    #[cfg(feature = "std")]
    fn lines_so_far(&mut self) -> Option<LineCounter> {
        self.line_column(Unit::Bytes)?;
        self.suspended().lines.clone()
    }

    /// Checks `chunk` and bridges to it. Returns its text, and how much of that is in the bridge.
    #[track_caller]
    fn admit<'c>(&mut self, chunk: &'c [u8]) -> (&'c T::Text, usize) {
        assert!(
            self.open_token.supply != Supply::Finished || chunk.is_empty(),
            "a stream was fed after `finish`"
        );
        if self.open_token.supply != Supply::Open || self.open_token.failure.is_some() {
            return (Text::EMPTY, 0);
        }
        let suspended = self.suspended.as_mut().expect(LEAKED);
        (self.buffer).compact(
            suspended.state.needed(&suspended.span),
            &mut suspended.lines,
        );
        let (text, supply) = self.joiner.admit(chunk, &mut self.buffer.held_mut().text);
        self.open_token.supply = supply;
        let bridged = self.buffer.bridge_to(text);
        if self.open_token.awaits_bom {
            return self.pass_bom(text, bridged);
        }
        (text, bridged)
    }

    fn close(&mut self) {
        if self.open_token.supply == Supply::Open {
            self.open_token.supply = self.joiner.finish();
        }
        self.open_token.awaits_bom = false;
    }

    /// Takes a mark out of the buffer, and out of `chunk`, so that no anchor can see it.
    fn pass_bom<'c>(&mut self, chunk: &'c T::Text, bridged: usize) -> (&'c T::Text, usize) {
        let held = self.buffer.held_mut();
        let start = held.text.raw_bytes();
        if !start.starts_with(BOM) {
            self.open_token.awaits_bom =
                BOM.starts_with(start) && self.open_token.supply == Supply::Open;
            return (chunk, bridged);
        }
        let in_chunk = BOM.len().saturating_sub(start.len() - bridged);
        T::Text::remove_front(&mut held.text, BOM.len());
        held.base = BOM.len();
        self.open_token.awaits_bom = false;
        let suspended = self.suspended_mut();
        suspended.span = BOM.len()..BOM.len();
        if let Some(lines) = &mut suspended.lines {
            lines.restart_at(BOM.len());
        }
        (&chunk[in_chunk..chunk.len()], bridged - in_chunk)
    }

    fn is_unused(&self) -> bool {
        let held = self.buffer.held();
        held.base + held.text.len() == self.origin
    }

    #[track_caller]
    fn suspended(&self) -> &Suspended<T> {
        self.suspended.as_ref().expect(LEAKED)
    }

    #[track_caller]
    fn suspended_mut(&mut self) -> &mut Suspended<T> {
        self.suspended.as_mut().expect(LEAKED)
    }
}

/// The place of `span`. The counter itself stops at `needed`, about which a `then` function may yet
/// ask, for it cannot go back to a line whose start has left the buffer.
///
/// `ahead` goes the rest of the way, to the end of that function's match. It stays there, so that a
/// long match is not read again for each token that follows it.
fn locate<S: Text + ?Sized>(
    lines: &mut LineCounter,
    ahead: &mut LineCounter,
    text: &S,
    base: usize,
    needed: usize,
    span: Span,
    unit: Unit,
) -> LineColumn {
    let text = text.raw_bytes();
    let token = span.start - base..span.end - base;
    if span.start == needed {
        return lines.locate_token(text, base, token, unit);
    }
    lines.seek(text, base, needed - base);
    let mut copy = lines.clone();
    copy.catch_up(ahead, span.start);
    *ahead = copy;
    ahead.locate_token(text, base, token, unit)
}

impl<T: Streamable<StreamExtras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("token_limit", &self.open_token.limit)
            .field("failure", &self.open_token.failure)
            .finish_non_exhaustive()
    }
}
