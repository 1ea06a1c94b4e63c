//! Writes an automaton in one of the formats, unless the text would be too large.
//!
//! A small automaton can have a huge text. A table has a cell for each state and symbol, and the
//! other formats repeat a long name or a long class in each transition that uses it. So the size is
//! estimated from the automaton first, before any memory is spent on the text.

use std::collections::HashMap;

use super::table::Grid;
use super::{Automaton, Error, Options};
use crate::{ClassId, StateId, SymbolSet, Unit};

/// A text may have this many bytes for each step of work that the limits allow.
const BYTES_PER_STEP: usize = 3;

/// A way to write an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The automaton file format, as `Display` writes it.
    Text,
    /// The text of [`Automaton::to_table`].
    Table,
    /// As [`Automaton::to_json`].
    Json,
    /// As [`Diagram::to_dot`](super::Diagram::to_dot).
    Dot,
    /// As [`Diagram::to_mermaid`](super::Diagram::to_mermaid).
    Mermaid,
    /// As [`Automaton::to_jflap`].
    Jflap,
    /// As [`Diagram::to_tikz`](super::Diagram::to_tikz).
    Tikz,
}

impl Options {
    pub(super) fn size_limit(&self) -> usize {
        self.limits.work.saturating_mul(BYTES_PER_STEP)
    }

    pub(super) fn check_size(&self, bytes: usize) -> Result<(), Error> {
        if bytes > self.size_limit() {
            return Err(Error::ResultTooLarge(self.size_limit()));
        }
        Ok(())
    }
}

impl Automaton {
    /// The automaton in a format, if it passes [`Automaton::check_size`].
    pub fn render(&self, format: Format) -> Result<String, Error> {
        self.check_size(format)?;
        Ok(match format {
            Format::Text => self.to_string(),
            Format::Table => Grid::of(self).to_string(),
            Format::Json => self.to_json(),
            Format::Dot => self.to_diagram().to_dot(),
            Format::Mermaid => self.to_diagram().to_mermaid(),
            Format::Jflap => self.to_jflap()?,
            Format::Tikz => self.to_diagram().to_tikz()?,
        })
    }

    /// Fails if the text in this format would take more than about 300 MB. That limit is in
    /// proportion to [`Limits::work`](crate::Limits::work).
    pub fn check_size(&self, format: Format) -> Result<(), Error> {
        let name = |state: StateId| self.name(state).len();
        let label = |symbols: &SymbolSet| symbols.to_label(Unit::Char).len();
        // Each number is about what the format's own punctuation takes.
        let bytes = match format {
            Format::Table => return self.check_table_size(self.options.size_limit()),
            Format::Text => self.size_of_transitions(
                |symbols| symbols.to_class(Unit::Char).len(),
                |from, to| name(from) + name(to) + 3,
            ),
            Format::Json => self.size_of_transitions(
                |symbols| label(symbols) + 12 * symbols.ranges().len(),
                |_, to| name(to) + 34,
            ),
            Format::Dot | Format::Mermaid | Format::Tikz => {
                self.size_of_transitions(label, |_, _| 30)
            }
            Format::Jflap => {
                // That error has the better advice for a class such as `.`.
                self.check_listable()?;
                self.size_of_transitions(|symbols| 90 * symbols.count(), |_, _| 0)
            }
        };
        self.options.check_size(bytes)
    }

    /// As [`Automaton::complete`], unless the new transitions would take more memory than
    /// [`Automaton::check_size`] allows a text.
    pub fn checked_complete(&self) -> Result<Self, Error> {
        let cells = self
            .state_count()
            .saturating_mul(self.alphabet.class_count());
        let missing = cells.saturating_sub(self.class_move_count());
        self.options
            .check_size(missing.saturating_mul(size_of::<ClassId>()))?;
        Ok(self.complete())
    }

    pub(super) fn check_table_size(&self, limit: usize) -> Result<(), Error> {
        // A grid holds a pair of states for each move, so it must itself fit before it is measured.
        let pair = size_of::<(StateId, StateId)>();
        self.options
            .check_size(self.class_move_count().saturating_mul(pair))?;
        if Grid::of(self).size() > limit {
            return Err(Error::ResultTooLarge(limit));
        }
        Ok(())
    }

    fn class_move_count(&self) -> usize {
        let moves = self.states().flat_map(|state| self.nfa.moves(state));
        let counts = moves.map(|edge| self.nfa.classes(edge.set).len());
        counts.fold(0, usize::saturating_add)
    }

    /// Adds up the bytes for the symbols and for the two ends of each transition.
    fn size_of_transitions(
        &self,
        of_symbols: impl Fn(&SymbolSet) -> usize,
        of_ends: impl Fn(StateId, StateId) -> usize,
    ) -> usize {
        let mut known = HashMap::new();
        let mut total = 0usize;
        for state in self.states() {
            for target in self.successors(state) {
                total = total.saturating_add(of_ends(state, target));
            }
            for edge in self.nfa.moves(state) {
                let size = known.entry(edge.set).or_insert_with(|| {
                    let classes = self.nfa.classes(edge.set);
                    of_symbols(&SymbolSet::of_classes(&self.alphabet, classes))
                });
                total = total.saturating_add(*size);
            }
        }
        total
    }
}
