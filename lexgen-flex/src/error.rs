//! Why a scanner cannot be imported at all.

use crate::source::Source;

/// A mistake in the scanner. It displays its message, without the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What sort of mistake it is.
    pub kind: ErrorKind,
    /// Counted from 1.
    pub line: usize,
    /// In bytes, counted from 1.
    pub column: usize,
    message: String,
}

/// The sorts of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not in flex's language.
    Syntax,
    /// A definition or a start condition is missing, is defined twice, or uses itself.
    Name,
    /// The file, or a part of it, is larger or nests deeper than the importer allows.
    Limit,
    /// lexgen cannot compile the rules, as when their automaton is too large.
    Compile,
}

/// An [`Error`] whose place is still an offset.
#[derive(Debug)]
pub(crate) struct Mistake {
    kind: ErrorKind,
    at: usize,
    message: String,
}

pub(crate) type Parsed<T = ()> = Result<T, Mistake>;

impl ErrorKind {
    pub(crate) fn at<T>(self, at: usize, message: impl Into<String>) -> Parsed<T> {
        Err(Mistake {
            kind: self,
            at,
            message: message.into(),
        })
    }
}

/// A mistake of syntax, which most are.
pub(crate) fn mistake<T>(at: usize, message: impl Into<String>) -> Parsed<T> {
    ErrorKind::Syntax.at(at, message)
}

impl Mistake {
    pub(crate) fn locate(self, source: &Source) -> Error {
        Error {
            kind: self.kind,
            line: source.line(self.at),
            column: source.column(self.at),
            message: self.message,
        }
    }
}
