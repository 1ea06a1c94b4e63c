//! The ways to make an automaton: from a regex, from a file, or state by state.

use std::str::FromStr;

use super::steps::Recorder;
use super::{Automaton, Builder, Error, Imported, Options, Worked};
use super::{from_regex, jflap, table, text, textbook_nfa};

impl Options {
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

    /// Reads the text format, a transition table or a JFLAP file, with notes on likely slips.
    ///
    /// ```
    /// use automata_core::toolkit::Options;
    ///
    /// let table = Options::new().file("state a b\n->p r p\n*r r -")?;
    /// assert_eq!(table.automaton.to_string(), "start: p\naccept: r\np a r\np b p\nr a r\n");
    ///
    /// let slip = Options::new().file("start: p\naccept: {r}\np a r")?;
    /// assert!(slip.notes[0].ends_with("did you mean `r`?"));
    /// # Ok::<(), automata_core::toolkit::Error>(())
    /// ```
    pub fn file(&self, text: &str) -> Result<Imported, Error> {
        // The text format has the first try, so that whatever it reads keeps its meaning.
        let error = match text::parse_with_notes(text, self) {
            Err(error @ Error::Text { .. }) => error,
            result => return result,
        };
        let start = text.trim_start_matches('\u{FEFF}').trim_start();
        if ["<?", "<!", "<structure"]
            .iter()
            .any(|it| start.starts_with(it))
        {
            return self.jflap(text);
        }
        table::read(text, self).unwrap_or(Err(error))
    }

    /// Reads a finite automaton of JFLAP 7 or 8, or a regex of JFLAP 7, from the text of its file.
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
}

impl Automaton {
    /// Thompson's NFA for a regex, which must match a whole string.
    ///
    /// The syntax is the `regex` crate's, with `ε` for the empty string and `∅` for the empty
    /// language. In brackets, as in `[ε]`, those two are plain characters.
    pub fn from_regex(pattern: &str) -> Result<Self, Error> {
        Options::new().regex(pattern)
    }
}

impl FromStr for Automaton {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Options::new().text(text)
    }
}
