//! How automata are read, and how far they may grow.

use super::steps::Recorder;
use super::{Automaton, Builder, Error, Imported, Syntax, Worked};
use super::{from_regex, jflap, text, textbook_nfa};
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

    /// Bounds the length of what [`Automaton::to_regex`] builds.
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

    /// As [`Automaton::from_regex`], with these options.
    pub fn regex(&self, pattern: &str) -> Result<Automaton, Error> {
        from_regex::build(pattern, self)
    }

    /// Thompson's construction as it is taught: each piece of the regex has one start and one
    /// accepting state, and two pieces in a row share a state. It takes no anchors.
    ///
    /// ```
    /// use automata_core::toolkit::Options;
    ///
    /// assert_eq!(Options::new().textbook_nfa("a|b")?.state_count(), 6);
    /// assert_eq!(Options::new().textbook_nfa("(a|b)*abb")?.state_count(), 11);
    /// # Ok::<(), automata_core::toolkit::Error>(())
    /// ```
    pub fn textbook_nfa(&self, pattern: &str) -> Result<Automaton, Error> {
        textbook_nfa::build(pattern, self, &mut Recorder::off())
    }

    /// As [`Options::textbook_nfa`], with each piece, the inner ones first.
    pub fn textbook_nfa_with_steps(&self, pattern: &str) -> Result<Worked<Automaton>, Error> {
        Recorder::watch(|recorder| textbook_nfa::build(pattern, self, recorder))
    }

    /// Reads a finite automaton from the text of a JFLAP file, whose name ends in `.jff`.
    pub fn jflap(&self, xml: &str) -> Result<Imported, Error> {
        jflap::read(xml, self)
    }

    /// Reads the text format, with these options. A stated alphabet replaces the text's own.
    pub fn text(&self, text: &str) -> Result<Automaton, Error> {
        text::parse(text, self)
    }

    /// As [`Builder::new`], with these options.
    pub fn builder(&self, start: &str) -> Builder {
        Builder::with_options(start, self.clone())
    }

    pub(super) fn budget(&self) -> Budget {
        Budget::new(self.limits)
    }
}
