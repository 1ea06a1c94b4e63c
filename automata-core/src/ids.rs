//! The small numbers that automata are made of.

/// A state of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The dead state of every DFA. In an NFA, state 0 is like any other.
    #[doc(hidden)]
    pub const DEAD: Self = Self(0);

    /// The state's number, for indexing.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A class of an [`Alphabet`](crate::Alphabet): symbols that no transition tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub u32);

impl ClassId {
    /// The class's number, for indexing.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a state accepts. Zero rejects, and the meaning of the other values is up to the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

impl Label {
    /// The label of a state that does not accept.
    pub const REJECT: Self = Self(0);
    /// The label of an accepting state, where there is only one kind.
    pub const ACCEPT: Self = Self(1);

    /// Whether this is any label but [`Label::REJECT`].
    #[inline(always)]
    pub const fn accepts(self) -> bool {
        self.0 != 0
    }
}

impl From<bool> for Label {
    fn from(accepts: bool) -> Self {
        Self(accepts.into())
    }
}
