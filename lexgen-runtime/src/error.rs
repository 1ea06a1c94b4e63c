//! The error of a lexer that names no type of its own.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::num::{IntErrorKind, ParseIntError};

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
/// assert_eq!(error.to_string(), "invalid token at bytes 0..3: number too large");
/// ```
///
/// Two errors are equal if their kinds and spans are.
#[derive(Clone)]
pub struct Error {
    /// One pointer for the kind and the message keeps the error at three words.
    cause: &'static Cause,
    span: Span,
}

/// A kind of error, with what more is known of it.
pub struct Cause {
    kind: ErrorKind,
    detail: Option<&'static str>,
}

impl Cause {
    /// That of an `invalid` rule.
    #[must_use]
    pub const fn invalid(message: &'static str) -> Self {
        Self {
            kind: ErrorKind::Invalid,
            detail: Some(message),
        }
    }
}

/// The [`Cause`] of this kind and detail, as a constant.
macro_rules! cause {
    ($kind:ident, $detail:expr) => {
        &Cause {
            kind: ErrorKind::$kind,
            detail: $detail,
        }
    };
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    #[default]
    Unrecognized,
    /// A rule matched, but its callback, its `take`, or the parsing of a captured field, failed.
    Rejected,
    /// A `pop` had no mode to return to.
    PoppedLastMode,
    /// A `push` went past `mode_depth`.
    ModeStackFull,
    /// The input ended inside a pushed mode. The span starts where that mode was opened.
    UnclosedMode,
    /// The input ended before the end of an `until` or a `take`. The span is all the rest of it.
    Unterminated,
    /// Callbacks gave back a whole match by [`shorten`](crate::Lexer::shorten), in a circle of modes.
    NoProgress,
    /// An `invalid` rule matched. The error has that rule's [message](Error::message).
    Invalid,
}

impl Error {
    /// An error of this kind at this place.
    #[inline]
    #[must_use]
    pub const fn new(kind: ErrorKind, span: Span) -> Self {
        let cause = match kind {
            ErrorKind::Unrecognized => cause!(Unrecognized, None),
            ErrorKind::Rejected => cause!(Rejected, None),
            ErrorKind::PoppedLastMode => cause!(PoppedLastMode, None),
            ErrorKind::ModeStackFull => cause!(ModeStackFull, None),
            ErrorKind::UnclosedMode => cause!(UnclosedMode, None),
            ErrorKind::Unterminated => cause!(Unterminated, None),
            ErrorKind::NoProgress => cause!(NoProgress, None),
            ErrorKind::Invalid => cause!(Invalid, None),
        };
        Self { cause, span }
    }

    #[inline]
    pub(crate) fn caused_by(cause: &'static Cause, span: Span) -> Self {
        Self { cause, span }
    }

    /// The same error at another place.
    #[inline]
    pub(crate) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// The cause.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.cause.kind
    }

    /// The message of an `invalid` rule, or why the parsing of a value failed.
    #[must_use]
    pub const fn message(&self) -> Option<&'static str> {
        self.cause.detail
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
            Self::Rejected | Self::Invalid => "invalid token",
            Self::PoppedLastMode => "nothing is open to be closed",
            Self::ModeStackFull => "nesting is too deep",
            Self::UnclosedMode => "the input ends inside what was opened",
            Self::Unterminated => "unterminated token",
            Self::NoProgress => "no rule keeps any of this text",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { start, end } = self.span;
        if let (ErrorKind::Invalid, Some(message)) = (self.kind(), self.message()) {
            return write!(f, "{message} at bytes {start}..{end}");
        }
        match self.kind() {
            kind @ ErrorKind::UnclosedMode => write!(f, "{kind} at byte {start}")?,
            kind => write!(f, "{kind} at bytes {start}..{end}")?,
        }
        self.cause
            .detail
            .map_or(Ok(()), |detail| write!(f, ": {detail}"))
    }
}

impl core::error::Error for Error {}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span)
            .finish()
    }
}

impl Default for Error {
    #[inline]
    fn default() -> Self {
        Self::new(ErrorKind::default(), 0..0)
    }
}

impl PartialEq for Error {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.span == other.span
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind(), &self.span).hash(state);
    }
}

/// Lets a callback return these errors, such as that of `lex.slice().parse()`.
macro_rules! rejections {
    ($($error:ty => $detail:expr,)*) => {$(
        /// [`ErrorKind::Rejected`]. The lexer fills in the span.
        impl From<$error> for Error {
            #[inline]
            fn from(_: $error) -> Self {
                Self { cause: cause!(Rejected, $detail), span: 0..0 }
            }
        }
    )*};
}

rejections! {
    () => None,
    core::array::TryFromSliceError => Some("wrong number of bytes"),
    core::char::CharTryFromError => Some("no character has this number"),
    core::char::ParseCharError => Some("not exactly one character"),
    core::convert::Infallible => None,
    core::net::AddrParseError => Some("not a valid address"),
    core::num::ParseFloatError => Some("not a valid number"),
    core::num::TryFromIntError => Some("number out of range"),
    core::str::ParseBoolError => Some("neither `true` nor `false`"),
    core::str::Utf8Error => Some("not valid UTF-8"),
}

/// [`ErrorKind::Rejected`]. The lexer fills in the span.
impl From<ParseIntError> for Error {
    #[inline]
    fn from(error: ParseIntError) -> Self {
        let cause = match error.kind() {
            IntErrorKind::PosOverflow => cause!(Rejected, Some("number too large")),
            IntErrorKind::NegOverflow => cause!(Rejected, Some("number too small")),
            IntErrorKind::Zero => cause!(Rejected, Some("number cannot be zero")),
            IntErrorKind::Empty => cause!(Rejected, Some("number has no digits")),
            _ => cause!(Rejected, Some("invalid digit in number")),
        };
        Self { cause, span: 0..0 }
    }
}
