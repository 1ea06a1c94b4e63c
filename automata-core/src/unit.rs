//! What a symbol is, and ranges of symbols.

/// What a symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A Unicode scalar value.
    Char,
    /// A byte.
    Byte,
}

/// The symbols from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolRange {
    /// The lowest symbol.
    pub first: u32,
    /// The highest symbol.
    pub last: u32,
}

impl SymbolRange {
    /// A range of characters, bytes or symbol numbers.
    pub fn new<S: Into<u32>>(first: S, last: S) -> Self {
        Self {
            first: first.into(),
            last: last.into(),
        }
    }
}
