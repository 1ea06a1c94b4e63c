//! Finding matches. Nothing here knows the user's token type.

pub(crate) mod careful;
pub(crate) mod grammar;
pub(crate) mod memo;
pub(crate) mod steps;
pub(crate) mod storage;
pub(crate) mod table;

/// What a match leads to: a plain token, then the actions, by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Outcome(pub u32);

impl Outcome {
    /// A skip with no action.
    pub const SKIP: Self = Self(u32::MAX);
    /// No rule matches.
    pub const ERROR: Self = Self(u32::MAX - 1);
}

/// The answer of a fast scanner.
///
/// A scanner may always give up. When it does not, its answer holds whatever follows the input,
/// unless the match, or a skip, reaches the very end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scan {
    /// The outcome, start and end of the first match that is not a plain skip.
    Match(Outcome, usize, usize),
    /// Only skips were left.
    End,
    /// The careful engine must decide the token that starts here.
    Undecided(usize),
}
