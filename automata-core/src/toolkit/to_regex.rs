//! From an automaton to a regex, in either of the two classic ways.

use super::steps::Recorder;
use super::{Automaton, Error, RegexEdge, Step, Syntax, Worked, k_paths, names, textbook_parser};
use crate::Unit;
use crate::expression::elimination::{Edge, Generalized};
use crate::expression::terms::{Overflow, Term, Terms};

/// A way to find a regex for an automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// Removes states from a generalised NFA, the cheapest first. Its results tend to be shorter.
    #[default]
    Elimination,
    /// The recurrence R(i,j,k), over the states in the order of their names.
    KPaths,
}

impl Automaton {
    /// A regex for the language, which [`Automaton::from_regex`] and the `regex` crate both accept.
    /// The empty language is `[^\s\S]` and the empty string is `()`. An automaton whose
    /// syntax is [`Syntax::Textbook`] gives a regex in that.
    ///
    /// It works on the automaton as it is, so [`Automaton::minimize`] may lead to another result.
    pub fn to_regex(&self, conversion: Conversion) -> Result<String, Error> {
        self.convert(conversion, &mut Recorder::off())
    }

    /// As [`Automaton::to_regex`], with each elimination or each table of the recurrence.
    pub fn to_regex_with_steps(&self, conversion: Conversion) -> Result<Worked<String>, Error> {
        Recorder::watch(|recorder| self.convert(conversion, recorder))
    }

    fn convert(&self, conversion: Conversion, recorder: &mut Recorder) -> Result<String, Error> {
        let limit = self.options.regex_limit;
        let terms = &mut Terms::new(Unit::Char, limit);
        let trimmed = self.trim();
        let is_textbook = self.options.syntax == Syntax::Textbook;
        if is_textbook {
            trimmed.check_listable()?;
        }
        let result = match conversion {
            Conversion::Elimination => trimmed.eliminate(terms, recorder),
            Conversion::KPaths => k_paths::solve(self, terms, recorder),
        };
        match result.and_then(|term| self.spell(terms, term)) {
            // Writing out `+` and `?` deepens a regex, so only reading it back tells whether it fits.
            Ok(regex) if is_textbook && textbook_parser::parse(&regex, false).is_err() => {
                Err(Error::RegexTooDeep)
            }
            Ok(regex) => Ok(regex),
            Err(Overflow::Length) => Err(Error::RegexTooLong(limit)),
            Err(Overflow::Depth) => Err(Error::RegexTooDeep),
        }
    }

    fn eliminate(&self, terms: &mut Terms, recorder: &mut Recorder) -> Result<Term, Overflow> {
        let (start, end) = (self.state_count(), self.state_count() + 1);
        let mut names = self.names.clone();
        names.extend(["start", "end"].map(|name| names::fresh(name, &self.names)));

        let mut automaton = Generalized::new(self.state_count(), self.start().index());
        let mut edges = vec![(start, Term::EMPTY, self.start().index())];
        for (source, term, target) in self.regex_edges(terms)? {
            edges.push(automaton.add(terms, source, term, target)?);
        }
        for state in self.states().filter(|&state| self.is_accepting(state)) {
            automaton.accept(state.index());
            edges.push((state.index(), Term::EMPTY, end));
        }
        recorder.record(|| Step::Generalized(self.describe(edges, terms, &names)));
        automaton.reduce(terms, |terms, state, edges| {
            recorder.record(|| Step::Eliminated {
                state: names[state].clone(),
                edges: self.describe(edges.iter().copied(), terms, &names),
            });
        })
    }

    /// An edge for each transition.
    pub(super) fn regex_edges(&self, terms: &mut Terms) -> Result<Vec<Edge>, Overflow> {
        let mut edges = Vec::new();
        for state in self.states() {
            for transition in self.transitions(state) {
                let term = transition
                    .symbols
                    .map_or(Term::EMPTY, |symbols| terms.set(symbols));
                edges.push((state.index(), terms.check(term)?, transition.target.index()));
            }
        }
        Ok(edges)
    }

    pub(super) fn describe(
        &self,
        edges: impl IntoIterator<Item = Edge>,
        terms: &Terms,
        names: &[String],
    ) -> Vec<RegexEdge> {
        let describe = |(source, term, target): Edge| RegexEdge {
            from: names[source].clone(),
            regex: match term {
                Term::EMPTY => "ε".to_owned(),
                // An edge that the result does not use may be longer than the result.
                _ => self
                    .spell(terms, term)
                    .unwrap_or_else(|_| "(too long to show)".to_owned()),
            },
            to: names[target].clone(),
        };
        edges.into_iter().map(describe).collect()
    }

    fn spell(&self, terms: &Terms, term: Term) -> Result<String, Overflow> {
        match self.options.syntax {
            Syntax::Regex => Ok(terms.to_regex(term)),
            Syntax::Textbook => terms.to_textbook(term, self.options.regex_limit),
        }
    }
}
