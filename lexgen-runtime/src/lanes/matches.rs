//! Matches that were found ahead of a lexer.

/// Matches that follow each other, with only plain skips between them.
#[derive(Clone, Copy)]
pub(crate) struct Matches<'a> {
    /// The position that the spans count from.
    pub(crate) base: usize,
    pub(crate) spans: &'a [[u16; 2]],
    pub(crate) outcomes: &'a [u16],
    /// Where the skips after the last match end.
    pub(crate) end: usize,
    /// What starts there.
    pub(crate) sequel: Sequel,
}

/// What follows some [`Matches`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sequel {
    /// Whatever the next request finds.
    More,
    /// Text that no rule matches, up to this position.
    Error(usize),
    /// A token that the lexer must decide by itself.
    Unknown,
}
