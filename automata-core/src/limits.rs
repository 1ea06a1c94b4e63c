//! Bounds on the size of a construction, and the errors that end one.

use std::fmt;

/// How large a construction may grow.
///
/// ```
/// let limits = automata_core::Limits::new().with_dfa_states(500);
/// assert_eq!(limits.dfa_states, 500);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The largest count in a repetition such as `a{2,5}`.
    pub repetition: usize,
    /// The most states in one NFA.
    pub nfa_states: usize,
    /// The most states in one DFA, not counting the dead state.
    pub dfa_states: usize,
    /// The most steps in all. A step visits a state or fills a cell of a table, so this bounds
    /// memory as well as time.
    pub work: usize,
}

impl Limits {
    /// The default limits.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            repetition: 100_000,
            nfa_states: 1_000_000,
            dfa_states: 1_000_000,
            work: 100_000_000,
        }
    }

    /// These limits with another [`repetition`](Self::repetition).
    #[must_use]
    pub const fn with_repetition(self, repetition: usize) -> Self {
        Self { repetition, ..self }
    }

    /// These limits with another [`nfa_states`](Self::nfa_states).
    #[must_use]
    pub const fn with_nfa_states(self, nfa_states: usize) -> Self {
        Self { nfa_states, ..self }
    }

    /// These limits with another [`dfa_states`](Self::dfa_states).
    #[must_use]
    pub const fn with_dfa_states(self, dfa_states: usize) -> Self {
        Self { dfa_states, ..self }
    }

    /// These limits with another [`work`](Self::work).
    #[must_use]
    pub const fn with_work(self, work: usize) -> Self {
        Self { work, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::repetition`].
    Repetition,
    /// [`Limits::nfa_states`].
    NfaStates,
    /// [`Limits::dfa_states`].
    DfaStates,
    /// [`Limits::work`].
    Work,
}

/// The limits of one job, and the work that its constructions have done so far.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    limits: Limits,
    spent: usize,
}

impl Budget {
    /// A budget with nothing spent.
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: 0 }
    }

    /// The steps taken so far.
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// Records `steps` more steps, and fails if the total passes [`Limits::work`].
    pub fn spend(&mut self, steps: usize) -> Result<(), BuildError> {
        self.spent = self.spent.saturating_add(steps);
        self.check(Limit::Work, self.spent)
    }

    /// Fails if `amount` passes `limit`.
    pub fn check(&self, limit: Limit, amount: usize) -> Result<(), BuildError> {
        // Ids have 32 bits, and a state or two may be added between checks.
        const MOST_STATES: usize = i32::MAX as usize;
        let maximum = match limit {
            Limit::Repetition => self.limits.repetition,
            Limit::NfaStates => self.limits.nfa_states.min(MOST_STATES),
            Limit::DfaStates => self.limits.dfa_states.min(MOST_STATES),
            Limit::Work => self.limits.work,
        };
        if amount > maximum {
            return Err(BuildError::TooLarge { limit, maximum });
        }
        Ok(())
    }
}

/// Why an automaton could not be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// The construction passed a limit.
    TooLarge {
        /// The limit that was passed.
        limit: Limit,
        /// Its value.
        maximum: usize,
    },
    /// The alphabet is of characters, and the regex can match bytes that are not UTF-8.
    InvalidUtf8,
    /// The alphabet is of bytes, and one byte cannot tell whether a Unicode word ends.
    UnicodeWordBoundaryInBytes,
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooLarge { limit, maximum } => match limit {
                Limit::Repetition => write!(f, "a repetition count passes the limit of {maximum}"),
                Limit::NfaStates => write!(f, "the NFA passes the limit of {maximum} states"),
                Limit::DfaStates => write!(f, "the DFA passes the limit of {maximum} states"),
                Limit::Work => write!(f, "the work passes the limit of {maximum} steps"),
            },
            Self::InvalidUtf8 => f.write_str("the pattern can match invalid UTF-8"),
            Self::UnicodeWordBoundaryInBytes => {
                f.write_str("a Unicode word boundary cannot be matched in bytes")
            }
        }
    }
}

impl std::error::Error for BuildError {}
