//! How automata are read, and how far they may grow.

use super::Syntax;
use crate::{Budget, Limits, SymbolSet};

/// The alphabet, the syntax and the limits of an automaton. The results of its operations keep its
/// syntax and its limits.
///
/// ```
/// use automata_core::toolkit::Options;
///
/// let binary = Options::new().alphabet("01".chars());
/// let no_ones = binary.regex(".*1.*")?.complement()?;
/// assert_eq!(no_ones.distinguish(&binary.regex("0*")?)?, None);
/// # Ok::<(), automata_core::toolkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) alphabet: Option<SymbolSet>,
    pub(super) syntax: Syntax,
    pub(super) limits: Limits,
    pub(super) regex_limit: usize,
    pub(super) cache_limit: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            alphabet: None,
            syntax: Syntax::default(),
            limits: Limits::default(),
            regex_limit: Self::DEFAULT_REGEX_LIMIT,
            cache_limit: 8 << 20,
        }
    }
}

impl Options {
    /// What [`Options::regex_limit`] is unless it is set.
    pub const DEFAULT_REGEX_LIMIT: usize = 100_000;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// States Σ. Classes such as `.` are cut down to it, and a single symbol outside it is an
    /// error. Without it, Σ is all of Unicode for a regex in [`Syntax::Regex`], and otherwise the
    /// symbols used.
    #[must_use]
    pub fn alphabet(mut self, symbols: impl IntoIterator<Item = char>) -> Self {
        self.alphabet = Some(symbols.into_iter().collect());
        self
    }

    /// Sets the notation in which regexes are read and written.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = syntax;
        self
    }

    /// Bounds each operation.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Bounds the length of what [`to_regex`](super::Automaton::to_regex) builds.
    #[must_use]
    pub fn regex_limit(mut self, characters: usize) -> Self {
        self.regex_limit = characters;
        self
    }

    /// Bounds the cache of the lazy DFA, which is 8 MiB unless this is set.
    #[must_use]
    pub fn cache_limit(mut self, bytes: usize) -> Self {
        self.cache_limit = bytes;
        self
    }

    pub(super) fn budget(&self) -> Budget {
        Budget::new(self.limits)
    }
}
