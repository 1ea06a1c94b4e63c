//! What is wrong with a piece of the input.

use std::fmt;
use std::sync::Arc;

use lexgen_runtime::{ErrorKind, Span};

/// A lexical error: what went wrong, and where. Lexing goes on after it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    plain: lexgen_runtime::Error,
    /// The runtime's error can hold only text that is static.
    message: Option<Arc<str>>,
}

impl Error {
    pub(crate) fn new(plain: lexgen_runtime::Error, message: Option<Arc<str>>) -> Self {
        Self { plain, message }
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.plain.kind()
    }

    /// The text at fault. For a mode that is left open, it starts where that was opened.
    #[must_use]
    pub fn span(&self) -> Span {
        self.plain.span()
    }

    /// The message of the `invalid` rule that matched, if one did.
    #[must_use]
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.message {
            Some(message) => write!(f, "{message} at bytes {:?}", self.span()),
            None => self.plain.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
