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
    pub const ERROR: Self = Self(u32::MAX - 3);
    /// Only from a scanner: the careful engine must decide the token.
    pub const UNDECIDED: Self = Self(u32::MAX - 1);
    /// Only from a scanner: nothing but blanks was left.
    pub const END: Self = Self(u32::MAX - 2);
}

/// The answer of a fast scanner: an outcome, with the start and the end of its match.
/// A scanner may always give up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan(pub Outcome, pub usize, pub usize);

impl Scan {
    /// Leaves the token that starts at `start` to the careful engine.
    #[cold]
    #[inline]
    #[must_use]
    pub fn undecided(start: usize) -> Self {
        Self(Outcome::UNDECIDED, start, start)
    }

    /// There is no token, because `at` is the end of the input.
    #[inline]
    #[must_use]
    pub fn end(at: usize) -> Self {
        Self(Outcome::END, at, at)
    }
}

/// What a token's first byte tells of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstByte(pub u8);

impl FirstByte {
    /// It starts the kind of token that the scanner tests for first. Lower values are outcomes.
    pub const COMMONEST: Self = Self(254);

    /// The outcome, if the byte is a whole token whatever follows it.
    #[inline]
    #[must_use]
    pub fn whole_token(self) -> Option<Outcome> {
        if self.0 < Self::COMMONEST.0 {
            Some(Outcome(self.0 as u32))
        } else {
            None
        }
    }
}
