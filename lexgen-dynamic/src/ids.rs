//! The numbers that stand for the names of tokens and of modes.

use std::fmt;
use std::num::NonZeroU32;

use lexgen_runtime::__private::v3::Mode;

/// What a token is. Rules with the same name have the same id, as the rules of one variant do.
///
/// [`Lexer::name`](crate::Lexer::name) and [`Lexer::id`](crate::Lexer::id) convert between an id
/// and its name. An id means something only to the lexer that gave it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(
    /// One more than the index, so that a buffer of `Option<RuleId>` takes four bytes for each.
    NonZeroU32,
);

impl RuleId {
    #[inline(always)]
    pub(crate) const fn new(index: u32) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index))
    }

    /// The names are numbered from 0 in the order in which they were first added, so this can index
    /// a table of colours or of actions. A skip has no name, and takes no number.
    #[inline]
    #[must_use]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl fmt::Debug for RuleId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RuleId({})", self.index())
    }
}

/// A mode of one lexer, from [`Lexer::mode`](crate::Lexer::mode).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub(crate) ModeNumber);

impl ModeId {
    /// The mode in which lexing starts.
    pub const INITIAL: Self = Self(ModeNumber(0));
}

/// A mode as the runtime sees it. It is apart from [`ModeId`] to keep the hidden trait off that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ModeNumber(pub(crate) u16);

impl ModeNumber {
    pub(crate) fn new(index: usize) -> Self {
        Self(u16::try_from(index).expect("the compiler limits the number of modes"))
    }
}

impl Mode for ModeNumber {
    #[inline]
    fn index(self) -> u16 {
        self.0
    }

    #[inline]
    fn from_index(index: u16) -> Self {
        Self(index)
    }
}
