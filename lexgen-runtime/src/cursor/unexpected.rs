//! The error of a parser that meets the wrong token.

use core::fmt;

use crate::kinds::{KindSet, LexKind};
use crate::source::Span;

/// A token that is none of the kinds that the parser tested for, from
/// [`Cursor::expect`](crate::Cursor::expect).
///
/// It displays as "expected `=` or `;`, found `let`". It borrows nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected<K: LexKind> {
    span: Span,
    found: K,
    expected: KindSet<K>,
}

impl<K: LexKind> Unexpected<K> {
    pub(super) fn new(span: Span, found: K, expected: KindSet<K>) -> Self {
        Self {
            span,
            found,
            expected,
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
}

impl<K: LexKind> fmt::Display for Unexpected<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.expected.is_empty() {
            write!(f, "did not expect {}", self.found)
        } else {
            write!(f, "expected {}, found {}", self.expected, self.found)
        }
    }
}

impl<K: LexKind + fmt::Debug> core::error::Error for Unexpected<K> {}
