//! What a hand-written parser holds: a place among tokens that are lexed ahead in blocks.
//!
//! Lexing and parsing take turns. The batch engine fills the [`Window`] with a block of tokens, and
//! the parser's `advance` is then little more than a step in an array.
//!
//! The cursor always stands on a token that is in the window and is no trivia. The window also keeps
//! the token before that one, and all from the oldest live checkpoint on.

mod checkpoint;
mod messages;
mod pins;
mod split;
mod unexpected;
mod window;

use alloc::boxed::Box;
use core::cell::Cell;
use core::fmt;

pub use self::checkpoint::CursorCheckpoint;
use self::messages::{Explained, Messages, Noting, may_have_message};
use self::pins::Pins;
pub use self::unexpected::Unexpected;
use self::window::Window;
use crate::kinds::{HasKind, KindSet, LexKind};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lines::{LineColumn, Unit};
use crate::source::sealed::Raw;
use crate::source::{Source, Span};
use crate::tokens::ahead::Ahead;
use crate::tokens::take::Real;

/// Where the engine gives one token at a time, as in another mode, a block is made this long.
const LEAST_BLOCK: usize = 64;

/// An input of fewer bytes is one block from the scanner, which needs no memory of its own.
const SHORT_INPUT: usize = 2048;

/// An enum of tokens that a [`Cursor`] can read. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` lacks something that a cursor needs",
    label = "a cursor always stands on a token, even at an error and at the end",
    note = "the enum needs `#[lexgen(kind = Kind)]`, a variant such as `#[error] Unknown`, and one such as `#[eof] End`"
)]
pub trait CursorToken<'s>: Lex<'s> + HasKind {
    /// The `#[eof]` variant.
    #[doc(hidden)]
    fn end_of_input() -> Self;

    /// The kind of the `#[error]` variant, if an error can have a message.
    #[doc(hidden)]
    const LEXGEN_EXPLAINED: Option<Self::Kind> = None;
}

/// A parser's place in the tokens, with any look-ahead. Make one with `Token::cursor(source)`.
///
/// It passes over trivia. It lexes ahead in bounded blocks, so callbacks run once each and in order,
/// but early.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(kind = Kind, skip " +")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'s str),
///     #[token("=")]
///     Equals,
///     #[token(";")]
///     Semicolon,
///     #[error]
///     Unknown,
///     #[eof]
///     End,
/// }
///
/// let mut cursor = Token::cursor("let x let");
/// assert!(cursor.eat(Kind::Let));
/// assert_eq!(cursor.expect(Kind::Name), Ok(Token::Name("x")));
/// assert!(!cursor.eat(Kind::Equals));
/// let error = cursor.expect(Kind::Semicolon).unwrap_err();
/// assert_eq!(error.to_string(), "expected `=` or `;`, found `let`");
/// assert_eq!(error.span(), 6..9);
/// ```
pub struct Cursor<'s, T: CursorToken<'s>> {
    /// The current token's kind.
    kind: T::Kind,
    /// Its place in the window.
    place: usize,
    /// The kinds that were tested for here.
    tested: Cell<KindSet<T::Kind>>,
    /// Whether `advance` may have to mind a checkpoint or a split token.
    is_careful: bool,
    window: Window<T>,
    messages: Messages,
    pins: Pins<T>,
    split: Option<Split>,
    /// The current token, if it is the rest of one that was split.
    rest: Option<T>,
    /// How many bytes were split off the token here.
    cut: usize,
    source: &'s T::Source,
    lexer: Lexer<'s, T>,
    /// `None` once the lexer has ended. The last token is then the `#[eof]` variant.
    ahead: Option<Box<Ahead<'s>>>,
}

/// The last token that was split.
#[derive(Clone, Copy)]
struct Split {
    index: usize,
    /// Where the last prefix starts, which is not the token's start if there were several.
    prefix_start: usize,
    /// Where the rest starts.
    at: usize,
}

impl<'s, T: CursorToken<'s>> Cursor<'s, T> {
    /// A cursor on the next token of `lexer`, which may have been given extras, a range or a place to
    /// start.
    #[inline(always)]
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        if lexer.partial {
            lexer.needs_whole_input();
        }
        let bytes_left = lexer.text.raw_bytes().len() - lexer.end;
        let mut cursor = Self {
            kind: T::end_of_input().kind(),
            place: 1,
            tested: Cell::default(),
            is_careful: false,
            window: Window::new(lexer.span().end, bytes_left),
            messages: Messages::default(),
            pins: Pins::new(),
            split: None,
            rest: None,
            cut: 0,
            source: lexer.source,
            ahead: None,
            lexer,
        };
        cursor.start(bytes_left);
        cursor
    }

    #[inline(never)]
    fn start(&mut self, bytes_left: usize) {
        if bytes_left < SHORT_INPUT {
            let ahead = &mut Ahead::without_lanes(&self.lexer);
            fill(
                &mut self.window,
                &mut self.messages,
                ahead,
                &mut self.lexer,
                usize::MAX,
            );
        } else {
            self.ahead = Some(Box::new(Ahead::new(&self.lexer)));
            self.look_ahead(0);
        }
        self.kind = self.window.token(self.place).kind();
    }

    /// The kind of the token here.
    #[inline(always)]
    pub fn current(&self) -> T::Kind {
        self.kind
    }

    /// The kind `n` tokens on, where 0 is the token here. Past the end it is the `#[eof]` kind.
    #[inline(always)]
    pub fn nth(&mut self, n: usize) -> T::Kind {
        if n == 0 {
            return self.kind;
        }
        match self.window.kind(self.place.saturating_add(n)) {
            Some(kind) => kind,
            None => self.nth_beyond_window(n),
        }
    }

    /// The token here.
    #[inline]
    pub fn token(&self) -> &T {
        (self.rest.as_ref()).unwrap_or_else(|| self.window.token(self.place))
    }

    /// Where the token here is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        let span = self.window.span(self.place);
        span.start + self.cut..span.end
    }

    /// The text of the token here.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        (self.source.slice(self.span())).expect("a token is a part of the cursor's source")
    }

    /// Where the token is that the cursor left last, for the end of a node's span. At the start it
    /// is empty.
    #[inline]
    pub fn previous_span(&self) -> Span {
        match self.split {
            Some(split) if self.rest.is_some() => split.prefix_start..split.at,
            Some(split) if split.index == self.window.index_of(self.place - 1) => {
                split.at..self.window.span(self.place - 1).end
            }
            _ => self.window.span(self.place - 1),
        }
    }

    /// The trivia between the previous token and the one here, with their spans.
    #[inline]
    pub fn trivia(&self) -> impl DoubleEndedIterator<Item = (&T, Span)> + ExactSizeIterator {
        let mut slots = self.window.trivia_before(self.place);
        if self.rest.is_some() {
            // They came before the prefix.
            slots.end = slots.start;
        }
        self.window.items(slots)
    }

    /// The line and column at which the token here starts.
    pub fn line_column(&mut self, unit: Unit) -> LineColumn {
        self.lexer.line_column_of(self.span(), unit)
    }

    /// Whether the token here is of this kind. An error here will say that it was expected.
    #[inline(always)]
    pub fn at(&self, kind: T::Kind) -> bool {
        let mut tested = self.tested.get();
        tested.insert(kind);
        self.tested.set(tested);
        self.kind.position() == kind.position()
    }

    /// [`at`](Self::at) for any of these kinds.
    #[inline(always)]
    pub fn at_any(&self, kinds: KindSet<T::Kind>) -> bool {
        self.tested.set(self.tested.get().merged(kinds));
        kinds.contains(self.kind)
    }

    /// Advances if the token here is of this kind, and says whether it was.
    #[inline(always)]
    pub fn eat(&mut self, kind: T::Kind) -> bool {
        let holds = self.at(kind);
        if holds {
            self.advance();
        }
        holds
    }

    /// Advances and returns the token here, if it is of this kind.
    ///
    /// # Errors
    ///
    /// Otherwise the cursor stays, and the error lists every kind that was tested for here.
    #[inline(always)]
    pub fn expect(&mut self, kind: T::Kind) -> Result<T, Unexpected<T::Kind>> {
        if self.at(kind) {
            Ok(self.advance())
        } else {
            Err(self.unexpected())
        }
    }

    /// [`expect`](Self::expect) for any of these kinds.
    ///
    /// # Errors
    ///
    /// If the token here is of none of them.
    #[inline(always)]
    pub fn expect_any(&mut self, kinds: KindSet<T::Kind>) -> Result<T, Unexpected<T::Kind>> {
        if self.at_any(kinds) {
            Ok(self.advance())
        } else {
            Err(self.unexpected())
        }
    }

    /// The error that says that the token here is none of those that were tested for.
    #[cold]
    pub fn unexpected(&self) -> Unexpected<T::Kind> {
        let span = self.span();
        let message = may_have_message::<T>(self.kind).then(|| self.messages.at(span.start));
        Unexpected::new(span, self.kind, self.tested.get(), message.flatten())
    }

    /// Moves on, and returns the token that it left. At the end it stays on the `#[eof]` variant.
    #[inline(always)]
    pub fn advance(&mut self) -> T {
        if !self.is_careful
            && let Some((token, next)) = self.window.take_if_followed(self.place, self.kind)
        {
            (self.place, self.kind) = (self.place + 1, next);
            self.tested = Cell::default();
            return token;
        }
        self.advance_carefully()
    }

    /// The user's state. The callbacks of tokens that lie ahead may have changed it already.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        &self.lexer.extras
    }

    /// Gives up the cursor for the user's state.
    pub fn into_extras(self) -> T::Extras {
        self.lexer.extras
    }

    #[cold]
    #[inline(never)]
    fn advance_carefully(&mut self) -> T {
        if !self.look_ahead(1) {
            return T::end_of_input();
        }
        let copy = self.pins.copier();
        let token = match (self.rest.take(), copy) {
            (Some(rest), _) => rest,
            (None, Some(copy)) => copy(self.window.token(self.place)),
            (None, None) => self.window.take(self.place),
        };
        self.is_careful = T::HAS_FIELDS && copy.is_some();
        (self.place, self.cut) = (self.place + 1, 0);
        self.kind = self.window.token(self.place).kind();
        self.tested = Cell::default();
        token
    }

    #[cold]
    #[inline(never)]
    fn nth_beyond_window(&mut self, n: usize) -> T::Kind {
        self.look_ahead(n);
        let kind = self.window.kind(self.place.saturating_add(n));
        kind.unwrap_or_else(|| T::end_of_input().kind())
    }

    /// Lexes until the window has the token `n` places on. Returns false if there is none.
    #[inline]
    fn look_ahead(&mut self, n: usize) -> bool {
        while self.window.len() - self.place <= n {
            if !self.next_block() {
                return false;
            }
        }
        true
    }

    /// Returns false if the lexer had ended before.
    fn next_block(&mut self) -> bool {
        let Some(ahead) = &mut self.ahead else {
            return false;
        };
        let here = self.window.index_of(self.place);
        let oldest = self.pins.oldest().map_or(here, |oldest| oldest.min(here));
        self.place -= self.window.forget_before(oldest.saturating_sub(1));
        if T::LEXGEN_EXPLAINED.is_some() {
            self.messages.forget_before(self.window.span(0).start);
        }
        if !fill(
            &mut self.window,
            &mut self.messages,
            ahead,
            &mut self.lexer,
            LEAST_BLOCK,
        ) {
            self.ahead = None;
        }
        true
    }
}

/// Adds at least `least` tokens, trivia included. Returns false if the lexer ends first.
#[inline(never)]
fn fill<'s, T: CursorToken<'s>>(
    window: &mut Window<T>,
    messages: &mut Messages,
    ahead: &mut Ahead<'s>,
    lexer: &mut Lexer<'s, T>,
    least: usize,
) -> bool {
    let (known, mut has_more) = (window.slots(), true);
    while has_more && window.slots() - known < least {
        has_more = if const { T::LEXGEN_EXPLAINED.is_some() } {
            ahead.next_block::<T, Explained>(lexer, &mut Noting { window, messages })
        } else {
            ahead.next_block::<T, Real>(lexer, window)
        };
    }
    if !has_more {
        window.close(T::end_of_input(), lexer.span().end);
    }
    window.pass_trivia(known);
    has_more
}

impl<'s, T: CursorToken<'s>> fmt::Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("current", &format_args!("{}", self.kind.name()))
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
