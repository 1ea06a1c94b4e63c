//! The error of a parser that meets the wrong token.

use core::fmt;

use crate::kinds::{KindSet, LexKind};
use crate::source::Span;

/// A token that is none of the kinds that the parser tested for, from
/// [`Cursor::expect`](crate::Cursor::expect).
///
/// It displays as "expected `=` or `;`, found `let`". If the token is an error that has a
/// [message](Self::message), it displays as that message. It borrows nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected<K: LexKind> {
    span: Span,
    found: K,
    expected: KindSet<K>,
    message: Option<&'static str>,
}

impl<K: LexKind> Unexpected<K> {
    pub(super) fn new(
        span: Span,
        found: K,
        expected: KindSet<K>,
        message: Option<&'static str>,
    ) -> Self {
        Self {
            span,
            found,
            expected,
            message,
        }
    }

    /// Where the token is.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Its kind.
    #[must_use]
    pub fn found(&self) -> K {
        self.found
    }

    /// Every kind that was tested for there.
    #[must_use]
    pub fn expected(&self) -> KindSet<K> {
        self.expected
    }

    /// If the token is an error: the message of its `invalid` rule, or why its value did not parse.
    #[must_use]
    pub fn message(&self) -> Option<&'static str> {
        self.message
    }
}

impl<K: LexKind> fmt::Display for Unexpected<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(message) = self.message {
            f.write_str(message)
        } else if self.expected.is_empty() {
            write!(f, "did not expect {}", self.found)
        } else {
            write!(f, "expected {}, found {}", self.expected, self.found)
        }
    }
}

impl<K: LexKind + fmt::Debug> core::error::Error for Unexpected<K> {}
