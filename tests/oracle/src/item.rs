//! What a lexer yields, in a form that any lexer's output converts to.

use std::ops::Range;

/// A token or an error, and its place.
pub type Item = (Result<Found, Failure>, Range<usize>);

/// A token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// The index of its rule.
    pub variant: usize,
    /// Its captures, or its payload in decimal.
    pub fields: Vec<Option<Vec<u8>>>,
}

impl Found {
    /// A token without fields.
    pub fn unit(variant: usize) -> Self {
        Self {
            variant,
            fields: Vec::new(),
        }
    }

    /// A token that holds a number.
    pub fn counted(variant: usize, count: usize) -> Self {
        Self {
            variant,
            fields: vec![Some(count.to_string().into_bytes())],
        }
    }

    /// A token that holds captures.
    pub fn captured<T: AsRef<[u8]> + ?Sized>(variant: usize, fields: &[Option<&T>]) -> Self {
        let fields = fields
            .iter()
            .map(|field| field.map(|text| text.as_ref().to_vec()));
        Self {
            variant,
            fields: fields.collect(),
        }
    }
}

/// The kind of a lexing error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No rule matches.
    Unrecognized,
    /// A callback refused the match.
    Rejected,
    /// An `invalid` rule matched.
    Invalid,
    /// The input ends before an `until` or a `take` is satisfied.
    Unterminated,
    /// A match was given back, and the lexer came to a mode that it had tried at that offset.
    NoProgress,
    /// There is no mode to return to.
    PoppedLastMode,
    /// There is no room for another mode.
    ModeStackFull,
    /// The input ends inside the mode that was pushed at this offset.
    UnclosedMode(usize),
}
