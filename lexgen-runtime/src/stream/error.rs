//! Why a stream cannot go on.

use core::fmt;

/// The end of a stream that could not lex all of its input. Every earlier token comes before it.
///
/// Text that no rule matches is not such an error: it is an item, and lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StreamError {
    /// A token or a skip, with the text read to decide it, is over the stream's limit.
    TokenTooLong {
        /// Where it starts.
        offset: usize,
        /// The [`token_limit`](crate::Stream::token_limit).
        limit: usize,
    },
    /// The input of a `str` lexer is not UTF-8, or ends inside a character.
    InvalidUtf8 {
        /// The length of the valid text.
        offset: usize,
    },
    /// A callback used text outside its match, which a stream may not hold.
    NeedsWholeInput {
        /// Where the match starts.
        offset: usize,
    },
    /// Offsets no longer fit in a `usize`. On a 32-bit target, that is after 4 GiB.
    InputTooLong {
        /// The length of the text that was taken.
        offset: usize,
    },
}

impl StreamError {
    /// Where in the whole input the stream stopped.
    #[must_use]
    pub const fn offset(&self) -> usize {
        match *self {
            Self::TokenTooLong { offset, .. }
            | Self::InvalidUtf8 { offset }
            | Self::NeedsWholeInput { offset }
            | Self::InputTooLong { offset } => offset,
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TokenTooLong { offset, limit } => write!(
                f,
                "the token at byte {offset} does not end within {limit} bytes; \
                 `token_limit` raises the limit"
            ),
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::NeedsWholeInput { offset } => write!(
                f,
                "the callback of the token at byte {offset} needs the whole input: in a stream it \
                 cannot use `remainder`, `source`, `bump`, `next` or `peek`, \
                 and `line_column` needs `track_lines`"
            ),
            Self::InputTooLong { offset } => {
                write!(f, "offsets after byte {offset} do not fit in a `usize`")
            }
        }
    }
}

impl core::error::Error for StreamError {}

/// An error of kind [`InvalidData`](std::io::ErrorKind::InvalidData).
#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
