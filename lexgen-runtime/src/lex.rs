//! The trait that `#[derive(Lex)]` implements.

use core::fmt::Debug;

use crate::automaton::{Automaton, Handle};
use crate::engine::Outcome;
use crate::extension::Extension;
use crate::lexer::Lexer;
use crate::source::Source;
use crate::source::sealed::Raw;
#[cfg(feature = "alloc")]
use crate::stream::{Stream, Streamable};
#[cfg(feature = "alloc")]
use crate::tokens::Tokens;
#[cfg(not(lexgen_standalone))]
use crate::v1;

/// An enum of tokens with a lexer. Derive it; the items that it hides are not stable.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'s str),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("let letter").collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("letter")]));
/// ```
pub trait Lex<'s>: Sized {
    /// The user's state, from `#[lexgen(extras = T)]`; otherwise `()`.
    type Extras;

    /// `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
    type Source: Source + Raw + ?Sized + 's;

    /// From `#[lexgen(error = T)]`; otherwise [`Error`](crate::Error).
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The generated enum of modes, or `()` if the rules name none.
    type Mode: Mode;

    /// A lexer at the start of `source`.
    #[inline(always)]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline(always)]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// All the tokens of `source` at once, which is the fastest way to get them.
    ///
    /// The result is exactly the iterator's, and callbacks run once each, in order.
    #[cfg(feature = "alloc")]
    fn tokenize(source: &'s Self::Source) -> Tokens<Self, Self::Error>
    where
        Self::Extras: Default,
    {
        let mut tokens = Tokens::new();
        Self::tokenize_into(source, &mut tokens);
        tokens.shrink_to_fit();
        tokens
    }

    /// [`tokenize`](Self::tokenize), replacing the contents of `tokens` and reusing its memory.
    #[cfg(feature = "alloc")]
    #[inline]
    fn tokenize_into(source: &'s Self::Source, tokens: &mut Tokens<Self, Self::Error>)
    where
        Self::Extras: Default,
    {
        Self::lexer(source).tokenize_into(tokens);
    }

    /// [`tokenize`](Self::tokenize) on rayon's threads, with the same result. Callbacks still run
    /// once each, in order, on the calling thread.
    #[cfg(feature = "rayon")]
    fn par_tokenize(source: &'s Self::Source) -> Tokens<Self, Self::Error>
    where
        Self: Send,
        Self::Source: Sync,
        Self::Extras: Default,
    {
        let mut tokens = Tokens::new();
        Self::par_tokenize_into(source, &mut tokens);
        tokens.shrink_to_fit();
        tokens
    }

    /// [`par_tokenize`](Self::par_tokenize), replacing the contents of `tokens` and reusing its memory.
    #[cfg(feature = "rayon")]
    fn par_tokenize_into(source: &'s Self::Source, tokens: &mut Tokens<Self, Self::Error>)
    where
        Self: Send,
        Self::Source: Sync,
        Self::Extras: Default,
    {
        crate::tokens::parallel::tokenize_into(source, tokens);
    }

    /// A lexer for input that is fed to it in chunks.
    #[cfg(feature = "alloc")]
    #[must_use]
    fn stream() -> Stream<Self>
    where
        Self: Streamable<StreamExtras: Default>,
    {
        Stream::new()
    }

    /// [`stream`](Self::stream) with these extras.
    #[cfg(feature = "alloc")]
    fn stream_with_extras(extras: Self::StreamExtras) -> Stream<Self>
    where
        Self: Streamable,
    {
        Stream::with_extras(extras)
    }

    /// A lexer for what `input` gives, which it reads a chunk at a time.
    #[cfg(feature = "std")]
    fn reader<R: std::io::Read>(input: R) -> crate::Reader<Self, R>
    where
        Self: Streamable<StreamExtras: Default>,
    {
        Stream::new().reader(input)
    }

    /// The next token; the same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    // Generated files implement the hidden items, so each keeps its name and signature for good.
    // A new one needs a default.

    /// The tables, the scanner, and the buffers that they need.
    #[doc(hidden)]
    type Storage: Automaton;

    /// Outcomes below this number are plain; outcome `PLAIN + n` is action `n`.
    #[doc(hidden)]
    const PLAIN: u32;

    #[doc(hidden)]
    const ACTIONS: u32;

    /// Whether any rule has `then`, or `#[eof]` has `before`.
    #[doc(hidden)]
    const FOLLOW_UPS: bool = false;

    /// The follow-up to run at the end of the input.
    #[doc(hidden)]
    const BEFORE_EOF: Option<u32> = None;

    /// The unit variant with this number, which is below `PLAIN`.
    #[doc(hidden)]
    #[must_use]
    fn plain(outcome: Outcome) -> Self {
        unreachable!("no plain token has {outcome:?}")
    }

    /// Runs an action on the current match: its mode change, `follow_up` if it has `then`, and its
    /// callback. If the mode change fails, the lexer replaces the result with that error.
    #[doc(hidden)]
    fn act(_lexer: &mut Lexer<'s, Self>, _action: u32) -> Step<Self, Self::Error> {
        Step::Rejected
    }

    /// The token of an action that is listed in the automaton's `SWITCHES`.
    #[doc(hidden)]
    #[must_use]
    fn lexgen_switching(action: u32) -> Self {
        unreachable!("action {action} does more than switch the mode")
    }

    /// Calls a `then` or `before` function once.
    #[doc(hidden)]
    fn resume(_lexer: &mut Lexer<'s, Self>, _follow_up: u32) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// The `#[eof]` variant.
    #[doc(hidden)]
    fn eof(_lexer: &mut Lexer<'s, Self>) -> Option<Self> {
        None
    }

    /// The value for the error that `lexer.error()` describes.
    #[doc(hidden)]
    fn make_error(_lexer: &mut Lexer<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    /// Sees every error on its way out, to give it a span or turn it into the `#[error]` variant.
    #[doc(hidden)]
    fn fail(_lexer: &mut Lexer<'s, Self>, error: Self::Error) -> Result<Self, Self::Error> {
        Err(error)
    }

    /// If the action's rule has `until`, `take` or `join`, tells `extend` how the current match goes on.
    #[doc(hidden)]
    fn lexgen_extension(
        _lexer: &mut Lexer<'s, Self>,
        _action: u32,
        _extend: &mut dyn FnMut(&mut Lexer<'s, Self>, Extension<'_>),
    ) {
    }

    /// The history that a token leaves, or an error if there is no token. Trivia leave none.
    #[doc(hidden)]
    fn lexgen_history(_: &Handle<'s, Self>, _token: Option<&Self>) -> Option<u16> {
        None
    }

    // Only files of contract 1 have the rest; see the module `v1`.

    #[cfg(not(lexgen_standalone))]
    #[doc(hidden)]
    const FIRST_BYTES: &'static [[u8; 256]] = &[];

    #[cfg(not(lexgen_standalone))]
    #[doc(hidden)]
    const KEYWORDS: &'static [v1::Keywords<'static>] = &[];

    #[cfg(not(lexgen_standalone))]
    #[doc(hidden)]
    const LANES: Option<&'static v1::LaneTable<'static>> = None;

    #[cfg(not(lexgen_standalone))]
    #[doc(hidden)]
    fn grammar(_: &Self::Extras) -> &'static v1::Grammar<'static> {
        unreachable!("only the adapter asks, and only a file of contract 1 uses the adapter")
    }

    #[cfg(not(lexgen_standalone))]
    #[doc(hidden)]
    fn scan(_: &Self::Extras, _: &[u8], at: usize, _mode: u16, _partial: bool) -> v1::Scan {
        v1::Scan::undecided(at)
    }
}

/// What an action made of a match.
// With a tag of its own, each action's code jumps straight to what follows from its result.
#[repr(u8)]
pub enum Step<T, E> {
    /// This token.
    Token(T),
    /// Nothing.
    Skip,
    /// This error.
    Error(E),
    /// The lexer's usual error.
    Rejected,
    /// The error of an `invalid` rule, with the number of its message.
    Invalid(u16),
    /// The error whose cause the action has given to the lexer.
    Described,
}

/// The modes of one lexer, numbered from `Initial`, which is 0.
pub trait Mode: Copy + PartialEq + Debug + 'static {
    /// False for `()`, which takes all handling of modes out of the lexer.
    const USED: bool = true;

    /// The mode's number.
    fn index(self) -> u16;

    /// The mode with this number.
    fn from_index(index: u16) -> Self;
}

impl Mode for () {
    const USED: bool = false;

    #[inline]
    fn index(self) -> u16 {
        0
    }

    #[inline]
    fn from_index(_: u16) -> Self {}
}
