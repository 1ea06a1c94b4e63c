//! The error of a lexer that names no type of its own.

use core::fmt;

use crate::source::Span;

/// What went wrong, and where.
///
/// ```
/// use lexgen::{ErrorKind, Lex};
///
/// #[derive(Lex, Debug)]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse())]
///     Byte(u8),
/// }
///
/// let error = Token::lexer("300").next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 0..3));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    span: Span,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    #[default]
    Unrecognized,
    /// A rule matched, but its callback, or the parsing of a captured field, failed.
    Rejected,
    /// A `pop` had no mode to return to.
    PoppedLastMode,
    /// A `push` went past `mode_depth`.
    ModeStackFull,
    /// The input ended inside a pushed mode. The span starts where that mode was opened.
    UnclosedMode,
}

impl Error {
    /// An error of this kind at this place.
    #[must_use]
    pub const fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The cause.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The text at fault.
    #[must_use]
    pub const fn span(&self) -> Span {
        self.span.start..self.span.end
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unrecognized => "unrecognized input",
            Self::Rejected => "invalid token",
            Self::PoppedLastMode => "nothing is open to be closed",
            Self::ModeStackFull => "nesting is too deep",
            Self::UnclosedMode => "the input ends inside what was opened",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { start, end } = self.span;
        match self.kind {
            ErrorKind::UnclosedMode => write!(f, "{} at byte {start}", self.kind),
            kind => write!(f, "{kind} at bytes {start}..{end}"),
        }
    }
}

impl core::error::Error for Error {}
