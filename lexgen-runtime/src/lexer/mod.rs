//! The lexer that users hold.

pub(crate) mod advance;
mod calls;
mod checkpoint;
mod extend;
mod history;
pub(crate) mod hooks;
mod lines;
mod modes;
mod shorten;
mod snapshot;
mod spanned;
mod start;
pub(crate) mod state;
#[cfg(feature = "lanes")]
mod vector;

use core::fmt;

pub use checkpoint::Checkpoint;
pub use snapshot::{LexerSnapshot, Snapshot};
pub use spanned::SpannedIter;

use crate::automaton::{Automaton, Handle};
use crate::engine::storage::Storage;
use crate::error::{Error, ErrorKind};
use crate::flag::Flag;
use crate::lanes::slot::{Origin, Slot};
use crate::lex::{Lex, Mode};
use crate::lines::LineCounter;
use crate::source::{Source, Span};
use state::State;

/// An iterator over the tokens of one input. Make one with [`Lex::lexer`].
///
/// Callbacks get it too, with [`span`](Self::span) and [`slice`](Self::slice) at their match.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(extras = usize, skip("\n", |lex| lex.extras += 1))]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one\ntwo\n");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("two", 4..7));
/// assert_eq!((lexer.extras, lexer.remainder()), (1, "\n"));
/// ```
// The order keeps `start` and `end` apart. Side by side, `span` would load both at once, and so wait
// for their two stores to reach the cache.
#[repr(C)]
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's state.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    /// Where the current token starts in `text`.
    pub(crate) start: usize,
    /// What is lexed: `source` less a skipped byte-order mark, a range of it, or a stream's buffer.
    pub(crate) text: &'s T::Source,
    /// Where the current token ends in `text`.
    pub(crate) end: usize,
    /// Whether more input may follow `text`.
    pub(crate) partial: bool,
    /// The offset of `text` in the whole input.
    pub(crate) base: usize,
    /// In a stream: set when a callback asks for text that the stream may not have.
    pub(crate) whole_input_wanted: Option<&'s Flag>,
    pub(crate) state: State<T::Storage>,
    /// Where `line_column` was last asked; `None` in a stream that does not track lines.
    pub(crate) lines: Option<LineCounter>,
    /// On the back end `vector`, what has been found ahead in `text`.
    pub(crate) slot: <T::Storage as Storage>::Slot,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline(always)]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    // Unless all of the construction is inlined early, it goes through slow copies on the stack.
    #[inline(always)]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::with_handle(source, T::Storage::own_handle::<T>(&extras), extras)
    }

    /// A lexer on the tables behind `handle`.
    #[inline(always)]
    pub(crate) fn with_handle(
        source: &'s T::Source,
        handle: Handle<'s, T>,
        extras: T::Extras,
    ) -> Self {
        let state = State::new(handle, 0);
        Self {
            extras,
            source,
            text: source,
            base: 0,
            start: 0,
            end: 0,
            partial: false,
            whole_input_wanted: None,
            state,
            lines: Some(LineCounter::new()),
            slot: Slot::new(Origin::New, 0, source.len()),
        }
    }

    /// A lexer for the beginning of an input. It returns `None` at the first token that more input
    /// could change, and its span is then empty, at the start of that token.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial) with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            partial: true,
            ..Self::with_extras(source, extras)
        }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.needs_whole_input();
        self.source
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        self.base + self.start..self.base + self.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.text_in(self.start..self.end)
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.needs_whole_input();
        self.text_in(self.end..self.text.len())
    }

    /// Makes the current token `bytes` longer.
    ///
    /// # Panics
    ///
    /// If it would then end past the input or inside a character. The lexer is left unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.end.saturating_add(bytes);
        if self.whole_input_wanted.is_some() {
            // The stream will fail, but a callback that bumps in a loop must first come to an end.
            self.end = self.text.find_boundary(end);
            return self.needs_whole_input();
        }
        assert!(
            self.text.is_boundary(end),
            "bump({bytes}) goes past the end of the input or into a character"
        );
        if T::FOLLOW_UPS
            && let Some(follow_up) = &mut self.state.follow_up
        {
            follow_up.match_len += bytes;
        }
        #[cfg(feature = "lanes")]
        if let Some(cache) = self.slot.cache() {
            cache.note_bump();
        }
        self.end = end;
    }

    /// Describes the error that the lexer is reporting, for an `error(T, callback)` to convert.
    #[inline]
    pub fn error(&self) -> Error {
        let mut span = self.span();
        if T::Mode::USED && self.state.cause.kind == ErrorKind::UnclosedMode {
            span.start = self.unclosed_mode().unwrap_or(span.start);
        }
        Error::caused_by(self.state.cause, self.state.field, span)
    }

    /// The message of the last error. It is given only once, so that no later token can get it.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn take_message(&mut self) -> Option<&'static str> {
        let error = self.error();
        self.state.cause = crate::cause::Cause::of(error.kind());
        error.message()
    }

    /// An iterator over the tokens with their spans.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// Goes on with another enum's rules, in its `Initial` mode, converting the extras by `Into`.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph) with these extras.
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph) with default extras.
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// [`morph`](Self::morph) with the extras converted by `convert`.
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self {
            extras,
            source,
            text,
            base,
            start,
            end,
            partial,
            whole_input_wanted,
            state: _,
            lines,
            slot,
        } = self;
        let extras = convert(extras);
        let state = State::new(U::Storage::own_handle::<U>(&extras), 0);
        Lexer {
            extras,
            source,
            text,
            base,
            start,
            end,
            partial,
            whole_input_wanted,
            state,
            lines,
            slot: slot.morph(end, text.len()),
        }
    }

    /// In a stream, makes the current token an error: the result could depend on the chunks.
    #[inline]
    pub(crate) fn needs_whole_input(&self) {
        if let Some(whole_input_wanted) = self.whole_input_wanted {
            whole_input_wanted.raise();
        }
    }

    #[inline]
    fn text_in(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        self.text
            .slice(span)
            .expect("a lexer stays on character boundaries")
    }
}

impl<'s, T: Lex<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            state: self.state.clone(),
            lines: self.lines.clone(),
            slot: Slot::new(Origin::Copy, self.end, self.text.len()),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
