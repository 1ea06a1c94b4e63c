//! What lets a walk of the tables take fewer steps. The transitions say all of it too, so any of it
//! may be left out.

/// What a byte does at the start of a token, in every context: mostly, the state that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstStep(pub u16);

impl FirstStep {
    /// The transitions must be asked. This is the dead state's number.
    pub const UNKNOWN: Self = Self(0);
    /// The byte can be passed over.
    pub const BLANK: Self = Self(u16::MAX);

    /// The step to a state, if its number fits.
    #[must_use]
    pub fn to(state: usize) -> Self {
        let step = u16::try_from(state).map(Self).ok();
        step.filter(|&it| it != Self::BLANK)
            .unwrap_or(Self::UNKNOWN)
    }
}

/// What can be done in a state without asking the transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateRun(pub u8);

impl StateRun {
    /// Nothing.
    pub const NONE: Self = Self(0);
    /// Stop, as no symbol leads on.
    pub const LAST: Self = Self(1);

    /// Pass over the run with this number, if that fits.
    #[must_use]
    pub fn numbered(run: usize) -> Self {
        u8::try_from(run + 2).map_or(Self::NONE, Self)
    }

    /// The ranges of the run among `runs`, if this is one.
    #[inline(always)]
    #[must_use]
    pub fn ranges(self, runs: &[u8]) -> Option<&RunRanges> {
        let runs = runs.as_chunks().0.as_chunks().0;
        runs.get(usize::from(self.0).wrapping_sub(2))
    }
}

/// Some of the bytes on which a state stays, so that a vector can pass over them. Each range is its
/// first byte and how many more follow, and may wrap round from 255 to 0.
pub type RunRanges = [[u8; 2]; 4];
