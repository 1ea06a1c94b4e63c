//! What an [`Error`](crate::Error) knows besides its place.
//!
//! Every item of a lexer has room for an error, so an error is kept to three words and never allocates.
//! One word points to a constant [`Cause`].

use crate::error::ErrorKind;
use crate::source::Span;

/// A kind of error, with what more is known of it.
pub struct Cause {
    pub(crate) kind: ErrorKind,
    pub(crate) detail: Detail,
}

pub(crate) enum Detail {
    Reason(Reason),
    /// What an `invalid` rule says.
    Message(&'static str),
    /// The name of a field that did not parse. A [`FieldFault`] has the rest.
    Field(&'static str),
}

impl Cause {
    /// That of an `invalid` rule.
    #[must_use]
    pub const fn invalid(message: &'static str) -> Self {
        Self {
            kind: ErrorKind::Invalid,
            detail: Detail::Message(message),
        }
    }

    /// That of a field whose group did not parse.
    #[must_use]
    pub const fn field(name: &'static str) -> Self {
        Self {
            kind: ErrorKind::Rejected,
            detail: Detail::Field(name),
        }
    }

    /// The cause of which only the kind is known.
    #[inline]
    pub(crate) const fn of(kind: ErrorKind) -> &'static Self {
        macro_rules! causes {
            ($($kind:ident)*) => {
                match kind {$(
                    ErrorKind::$kind => &Self {
                        kind: ErrorKind::$kind,
                        detail: Detail::Reason(Reason::Unknown),
                    },
                )*}
            };
        }
        causes!(Unrecognized Rejected PoppedLastMode ModeStackFull UnclosedMode Unterminated NoProgress Invalid)
    }
}

/// Defines [`Reason`], with the text of each variant.
macro_rules! reasons {
    ($($name:ident => $text:expr,)*) => {
        /// Why the text of a match is no value.
        #[derive(Clone, Copy)]
        pub enum Reason {
            $(#[doc(hidden)] $name,)*
        }

        impl Reason {
            const ALL: &'static [Self] = &[$(Self::$name),*];

            pub(crate) const fn text(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => $text,)*
                }
            }

            /// The cause of a match that is rejected for this reason.
            #[inline]
            pub(crate) const fn cause(self) -> &'static Cause {
                match self {$(
                    Self::$name => &Cause {
                        kind: ErrorKind::Rejected,
                        detail: Detail::Reason(Self::$name),
                    },
                )*}
            }
        }
    };
}

reasons! {
    Unknown => None,
    TooLarge => Some("number too large"),
    TooSmall => Some("number too small"),
    Zero => Some("number cannot be zero"),
    NoDigits => Some("number has no digits"),
    InvalidDigit => Some("invalid digit in number"),
    InvalidNumber => Some("not a valid number"),
    OutOfRange => Some("number out of range"),
    WrongLength => Some("wrong number of bytes"),
    NoSuchCharacter => Some("no character has this number"),
    NotOneCharacter => Some("not exactly one character"),
    InvalidAddress => Some("not a valid address"),
    NotBool => Some("neither `true` nor `false`"),
    NotUtf8 => Some("not valid UTF-8"),
}

/// Why a field did not parse, and where it is in its token, in one word.
///
/// From the lowest bits up, it holds the [`Reason`] in 4 bits, and then the field's start, the field's end
/// and the token's length. Those have 20 bits each, or 9 where a word has 32.
#[derive(Clone, Copy)]
pub(crate) struct FieldFault(pub(crate) usize);

const REASON_BITS: u32 = 4;
const OFFSET_BITS: u32 = (usize::BITS - REASON_BITS) / 3;
const MAX_OFFSET: usize = (1 << OFFSET_BITS) - 1;
const START_SHIFT: u32 = REASON_BITS;
const END_SHIFT: u32 = START_SHIFT + OFFSET_BITS;
const LEN_SHIFT: u32 = END_SHIFT + OFFSET_BITS;

const _: () = assert!(Reason::ALL.len() <= 1 << REASON_BITS);

impl FieldFault {
    pub(crate) const NONE: Self = Self(0);

    /// `field` counts from the start of the token. `None` means that it lies too far on.
    pub(crate) fn new(reason: Reason, field: &Span) -> Option<Self> {
        let bits = reason as usize | field.start << START_SHIFT | field.end << END_SHIFT;
        (field.end <= MAX_OFFSET).then_some(Self(bits))
    }

    /// `None` means that the token is too long.
    pub(crate) fn with_token_len(self, len: usize) -> Option<Self> {
        let bits = self.0 & ((1 << LEN_SHIFT) - 1) | len << LEN_SHIFT;
        (len <= MAX_OFFSET).then_some(Self(bits))
    }

    pub(crate) const fn reason(self) -> Reason {
        Reason::ALL[self.0 & ((1 << REASON_BITS) - 1)]
    }

    /// The field's span, in a token that starts at `start`.
    pub(crate) const fn span(self, start: usize) -> Span {
        start + (self.0 >> START_SHIFT & MAX_OFFSET)..start + (self.0 >> END_SHIFT & MAX_OFFSET)
    }

    pub(crate) const fn token_len(self) -> usize {
        self.0 >> LEN_SHIFT
    }
}
