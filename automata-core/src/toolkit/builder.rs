//! Automata made transition by transition.

use std::collections::HashMap;

use super::{Automaton, Error, Options, names};
use crate::{AlphabetBuilder, BuildError, Label, Limit, NfaBuilder, StateId, SymbolSet};

/// Builds an [`Automaton`]. A state exists once it has been named.
///
/// ```
/// use automata_core::toolkit::{Builder, Engine};
///
/// let word = Builder::new("before")
///     .transition("before", 'a'..='z', "after")
///     .epsilon("after", "before")
///     .accept("after")
///     .build()?;
/// assert!(word.matcher(Engine::Nfa)?.accepts("hello"));
/// # Ok::<(), automata_core::toolkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    options: Options,
    /// In the order of first mention, so the start is the first.
    names: Vec<String>,
    numbers: HashMap<String, usize>,
    accepting: Vec<usize>,
    edges: Vec<(usize, Option<SymbolSet>, usize)>,
}

impl Builder {
    /// An automaton with only its start.
    pub fn new(start: &str) -> Self {
        Self::with_options(start, Options::new())
    }

    pub(super) fn with_options(start: &str, options: Options) -> Self {
        let mut builder = Self {
            options,
            names: Vec::new(),
            numbers: HashMap::new(),
            accepting: Vec::new(),
            edges: Vec::new(),
        };
        builder.state(start);
        builder
    }

    /// Adds a state, which is needed only for one that nothing else names.
    pub fn state(&mut self, name: &str) -> &mut Self {
        self.number(name);
        self
    }

    /// Makes a state accept.
    pub fn accept(&mut self, name: &str) -> &mut Self {
        let state = self.number(name);
        self.accepting.push(state);
        self
    }

    /// Adds a transition on a character, a range of characters or a [`SymbolSet`].
    pub fn transition(&mut self, from: &str, symbols: impl Into<SymbolSet>, to: &str) -> &mut Self {
        self.edge(from, Some(symbols.into()), to)
    }

    /// Adds an ε-move.
    pub fn epsilon(&mut self, from: &str, to: &str) -> &mut Self {
        self.edge(from, None, to)
    }

    /// Finishes the automaton.
    pub fn build(&self) -> Result<Automaton, Error> {
        if self.numbers.contains_key("") {
            return Err(Error::EmptyName);
        }
        if let Some(alphabet) = &self.options.alphabet {
            self.sets()
                .try_for_each(|symbols| check_symbols(symbols, alphabet))?;
        }
        self.assemble().map_err(Error::Nfa)
    }

    pub(super) fn edge(&mut self, from: &str, symbols: Option<SymbolSet>, to: &str) -> &mut Self {
        let edge = (self.number(from), symbols, self.number(to));
        self.edges.push(edge);
        self
    }

    fn number(&mut self, name: &str) -> usize {
        if let Some(&number) = self.numbers.get(name) {
            return number;
        }
        self.numbers.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        self.names.len() - 1
    }

    fn sets(&self) -> impl Iterator<Item = &SymbolSet> {
        self.edges
            .iter()
            .filter_map(|(_, symbols, _)| symbols.as_ref())
    }

    fn assemble(&self) -> Result<Automaton, BuildError> {
        let budget = &mut self.options.budget();
        budget.check(Limit::NfaStates, self.names.len())?;
        let used = || SymbolSet::new(self.sets().flat_map(SymbolSet::ranges).copied());
        let mut alphabet =
            AlphabetBuilder::of_set(&self.options.alphabet.clone().unwrap_or_else(used));
        self.sets()
            .for_each(|symbols| alphabet.add_set(symbols.ranges().to_vec()));
        let alphabet = alphabet.build(budget)?;

        let mut nfa = NfaBuilder::new(alphabet.class_count());
        let order = self.order();
        let mut ids = vec![StateId(0); order.len()];
        for &state in &order {
            ids[state] = nfa.add_state();
        }
        for &state in &self.accepting {
            nfa.set_label(ids[state], Label::ACCEPT);
        }
        for (from, symbols, to) in &self.edges {
            let Some(symbols) = symbols else {
                nfa.add_epsilon(ids[*from], ids[*to]);
                continue;
            };
            let classes = alphabet.classes_in(symbols.ranges());
            budget.spend(classes.len())?;
            let set = nfa.add_set(&classes);
            nfa.add_move(ids[*from], set, ids[*to]);
        }
        Ok(Automaton {
            alphabet: alphabet.into(),
            nfa: nfa.build(vec![ids[0]]),
            names: order
                .into_iter()
                .map(|state| self.names[state].clone())
                .collect(),
            options: self.options.clone(),
        })
    }

    /// The order in which states first have a transition, so that a text is written back as it was
    /// read. States with none go where their names put them, or last if names are not in order.
    fn order(&self) -> Vec<usize> {
        let mut is_listed = vec![false; self.names.len()];
        let mut is_new = |&state: &usize| !std::mem::replace(&mut is_listed[state], true);
        let by_name = |&a: &usize, &b: &usize| names::natural_order(&self.names[a], &self.names[b]);
        let mut order: Vec<usize> = self
            .edges
            .iter()
            .map(|it| it.0)
            .filter(&mut is_new)
            .collect();
        let is_sorted = order.is_sorted_by(|left, right| by_name(left, right).is_le());
        let unsorted = if is_sorted { 0 } else { order.len() };
        order.extend((0..self.names.len()).filter(is_new));
        order[unsorted..].sort_by(by_name);
        order
    }
}

/// A class is cut down to the alphabet, but a single symbol outside it is a mistake.
pub(super) fn check_symbols(symbols: &SymbolSet, alphabet: &SymbolSet) -> Result<(), Error> {
    match symbols.single().and_then(char::from_u32) {
        Some(symbol) if !alphabet.contains(symbol) => Err(Error::OutsideAlphabet(symbol)),
        _ => Ok(()),
    }
}
