//! The numbers that say what a match leads to.

/// What a match leads to: a plain token, then the actions, by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Outcome(pub u32);

impl Outcome {
    /// A skip with no action.
    pub const SKIP: Self = Self(u32::MAX);
    /// No rule matches.
    pub const ERROR: Self = Self(u32::MAX - 3);
    /// Only from a scanner: the exact engine must decide the token.
    pub const UNDECIDED: Self = Self(u32::MAX - 1);
    /// Only from a scanner: nothing but blanks was left.
    pub const END: Self = Self(u32::MAX - 2);

    /// Its value in a table of accepts. [`Self::SKIP`] wraps to 1, and 0 is left for "no match".
    #[must_use]
    pub const fn accept(self) -> u32 {
        self.0.wrapping_add(2)
    }

    /// Undoes [`Self::accept`].
    #[inline(always)]
    #[must_use]
    pub const fn of_accept(accept: usize) -> Self {
        Self((accept as u32).wrapping_sub(2))
    }
}

/// What a token's first byte tells of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstByte(pub u8);

impl FirstByte {
    /// It can be passed over. Lower values are outcomes.
    pub const BLANK: Self = Self(253);
    /// It starts the kind of token that the scanner tests for first.
    pub const COMMONEST: Self = Self(254);
    /// It tells nothing.
    pub const OTHER: Self = Self(255);

    /// The outcome, if the byte is a whole token whatever follows it.
    #[inline]
    #[must_use]
    pub fn whole_token(self) -> Option<Outcome> {
        if self.0 < Self::BLANK.0 {
            Some(Outcome(self.0 as u32))
        } else {
            None
        }
    }
}
