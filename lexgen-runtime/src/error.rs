//! The error of a lexer that names no type of its own.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::num::{IntErrorKind, ParseIntError};

use crate::cause::{Cause, Detail, FieldFault, Reason};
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
    cause: &'static Cause,
    start: usize,
    /// The end of the span. If the cause is a field, this is a [`FieldFault`], which also has the length.
    end: usize,
}

const _: () = assert!(size_of::<Error>() == 3 * size_of::<usize>());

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
        Self::plain(Cause::of(kind), span)
    }

    /// The error of a cause that is no field.
    #[inline]
    const fn plain(cause: &'static Cause, span: Span) -> Self {
        Self {
            cause,
            start: span.start,
            end: span.end,
        }
    }

    /// `fault` counts only if the cause is a field.
    #[inline]
    pub(crate) fn caused_by(cause: &'static Cause, fault: FieldFault, span: Span) -> Self {
        if !matches!(cause.detail, Detail::Field(_)) {
            return Self::plain(cause, span);
        }
        match fault.with_token_len(span.len()) {
            Some(fault) => Self::plain(cause, span.start..fault.0),
            None => Self::plain(fault.reason().cause(), span),
        }
    }

    /// The same error at another place.
    #[inline]
    pub(crate) fn at(self, span: Span) -> Self {
        Self::caused_by(self.cause, FieldFault(self.end), span)
    }

    /// Its cause, less the name of any field.
    #[inline]
    pub(crate) const fn cause(&self) -> &'static Cause {
        match self.cause.detail {
            Detail::Field(_) => FieldFault(self.end).reason().cause(),
            Detail::Reason(_) | Detail::Message(_) => self.cause,
        }
    }

    /// The cause.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.cause.kind
    }

    /// The message of an `invalid` rule, or why the parsing of a value failed.
    #[must_use]
    pub const fn message(&self) -> Option<&'static str> {
        match self.cause.detail {
            Detail::Message(message) => Some(message),
            Detail::Reason(reason) => reason.text(),
            Detail::Field(_) => FieldFault(self.end).reason().text(),
        }
    }

    /// The text at fault. If a field did not parse, this is the whole token.
    #[must_use]
    pub const fn span(&self) -> Span {
        match self.cause.detail {
            Detail::Field(_) => self.start..self.start + FieldFault(self.end).token_len(),
            Detail::Reason(_) | Detail::Message(_) => self.start..self.end,
        }
    }

    /// The name and the span of the captured field that did not parse.
    ///
    /// An error has no room for them if its token has 1 MiB or more, or 512 bytes on a 32-bit target.
    ///
    /// ```
    /// use lexgen::Lex;
    ///
    /// #[derive(Lex, Debug)]
    /// enum Token {
    ///     #[regex("(?<width>[0-9]+)x(?<height>[0-9]+)")]
    ///     Size { width: u8, height: u8 },
    /// }
    ///
    /// let error = Token::lexer("20x300").next().unwrap().unwrap_err();
    /// assert_eq!(error.field(), Some(("height", 3..6)));
    /// assert_eq!(error.message(), Some("number too large"));
    /// ```
    #[must_use]
    pub const fn field(&self) -> Option<(&'static str, Span)> {
        match self.cause.detail {
            Detail::Field(name) => Some((name, FieldFault(self.end).span(self.start))),
            Detail::Reason(_) | Detail::Message(_) => None,
        }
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
        let Span { start, end } = self.span();
        if let (ErrorKind::Invalid, Some(message)) = (self.kind(), self.message()) {
            return write!(f, "{message} at bytes {start}..{end}");
        }
        match self.kind() {
            kind @ ErrorKind::UnclosedMode => write!(f, "{kind} at byte {start}")?,
            kind => write!(f, "{kind} at bytes {start}..{end}")?,
        }
        if let Some((name, Span { start, end })) = self.field() {
            write!(f, ", in the field `{name}` at {start}..{end}")?;
        }
        self.message()
            .map_or(Ok(()), |message| write!(f, ": {message}"))
    }
}

impl core::error::Error for Error {}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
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
        self.kind() == other.kind() && self.span() == other.span()
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind(), self.span()).hash(state);
    }
}

/// Lets a callback return these errors, such as that of `lex.slice().parse()`.
macro_rules! rejections {
    ($($error:ty => $reason:ident,)*) => {$(
        /// [`ErrorKind::Rejected`]. The lexer fills in the span.
        impl From<$error> for Error {
            #[inline]
            fn from(_: $error) -> Self {
                Self::plain(Reason::$reason.cause(), 0..0)
            }
        }
    )*};
}

rejections! {
    () => Unknown,
    core::array::TryFromSliceError => WrongLength,
    core::char::CharTryFromError => NoSuchCharacter,
    core::char::ParseCharError => NotOneCharacter,
    core::convert::Infallible => Unknown,
    core::net::AddrParseError => InvalidAddress,
    core::num::ParseFloatError => InvalidNumber,
    core::num::TryFromIntError => OutOfRange,
    core::str::ParseBoolError => NotBool,
    core::str::Utf8Error => NotUtf8,
}

/// [`ErrorKind::Rejected`]. The lexer fills in the span.
impl From<ParseIntError> for Error {
    #[inline]
    fn from(error: ParseIntError) -> Self {
        let reason = match error.kind() {
            IntErrorKind::PosOverflow => Reason::TooLarge,
            IntErrorKind::NegOverflow => Reason::TooSmall,
            IntErrorKind::Zero => Reason::Zero,
            IntErrorKind::Empty => Reason::NoDigits,
            _ => Reason::InvalidDigit,
        };
        Self::plain(reason.cause(), 0..0)
    }
}
