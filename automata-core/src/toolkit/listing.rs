//! An automaton's transitions, as its notation lists them.

use super::{Automaton, Error, Syntax, Transition};
use crate::StateId;

/// The most symbols of one transition that a notation without classes writes out.
const MAX_LISTED: usize = 256;

impl Automaton {
    /// The same automaton, to be written in another notation.
    #[must_use]
    pub fn with_syntax(mut self, syntax: Syntax) -> Self {
        self.options.syntax = syntax;
        self
    }

    /// The transitions from a state, with their sets split as the syntax shows them.
    pub(super) fn listed_transitions(&self, state: StateId) -> Vec<Transition> {
        let mut listed = Vec::new();
        for Transition { symbols, target } in self.transitions(state) {
            let parts = symbols.map_or(vec![None], |symbols| {
                let parts = self.options.syntax.parts_of(symbols);
                parts.into_iter().map(Some).collect()
            });
            listed.extend(
                parts
                    .into_iter()
                    .map(|symbols| Transition { symbols, target }),
            );
        }
        listed.sort_by(|left, right| left.symbols.cmp(&right.symbols));
        listed
    }

    /// Checks that each transition has few enough symbols for a notation without classes.
    pub(super) fn check_listable(&self) -> Result<(), Error> {
        let transitions = self.states().flat_map(|state| self.transitions(state));
        let mut counts = transitions.filter_map(|it| Some(it.symbols?.count()));
        match counts.find(|&count| count > MAX_LISTED) {
            Some(count) => Err(Error::TooManySymbols {
                count,
                limit: MAX_LISTED,
            }),
            None => Ok(()),
        }
    }
}
