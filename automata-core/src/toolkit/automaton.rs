//! The automaton that the toolkit's operations take and give.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::names::{self, Ranked};
use super::{Error, Options};
use crate::{Alphabet, ClassId, Closure, Dfa, Nfa, NfaBuilder, StateId, SymbolSet};

/// A finite automaton over characters, with named states and one start.
///
/// It is a DFA when it [is deterministic](Automaton::is_deterministic). A missing transition leads
/// to a dead state, which is left out until [`Automaton::complete`] adds it. `Display` writes the
/// text format, and `FromStr` reads it.
///
/// ```
/// use automata_core::toolkit::Automaton;
///
/// let nfa: Automaton = "start: 1\naccept: 2\n1 ε 2\n1 a 1\n".parse()?;
/// assert_eq!(nfa.closure(&["1"])?, ["1", "2"]);
/// assert_eq!(nfa.determinize()?.to_string(), "start: {1,2}\naccept: {1,2}\n{1,2} a {1,2}\n");
/// # Ok::<(), automata_core::toolkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) alphabet: Arc<Alphabet>,
    /// It has no anchors.
    pub(super) nfa: Nfa,
    /// Distinct, and none is empty.
    pub(super) names: Vec<String>,
    pub(super) options: Options,
}

/// All the ways from one state to another that read a symbol, or the one that reads none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// The symbols, or `None` for ε.
    pub symbols: Option<SymbolSet>,
    /// Where it leads.
    pub target: StateId,
}

impl Automaton {
    /// Σ.
    pub fn alphabet(&self) -> SymbolSet {
        SymbolSet::new(self.alphabet.intervals().iter().map(|&(range, _)| range))
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    /// All the states, in order. The methods that take a state panic on any other.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.nfa.states()
    }

    /// The start.
    pub fn start(&self) -> StateId {
        self.nfa.start()
    }

    /// The state that has this name.
    pub fn state(&self, name: &str) -> Result<StateId, Error> {
        let found = self.states().find(|&state| self.name(state) == name);
        found.ok_or_else(|| Error::UnknownState(name.to_owned()))
    }

    /// The name of a state.
    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.nfa.label(state).accepts()
    }

    /// The transitions from a state: the ε-moves, and then the others by their lowest symbols.
    pub fn transitions(&self, state: StateId) -> Vec<Transition> {
        let mut classes = BTreeMap::<StateId, Vec<ClassId>>::new();
        for edge in self.nfa.moves(state) {
            classes
                .entry(edge.target)
                .or_default()
                .extend(self.nfa.classes(edge.set));
        }
        let epsilons = self
            .nfa
            .epsilons(state)
            .iter()
            .map(|edge| (edge.target, None));
        let moves = classes.into_iter().map(|(target, classes)| {
            (
                target,
                Some(SymbolSet::of_classes(&self.alphabet, &classes)),
            )
        });
        let mut transitions: Vec<Transition> = epsilons
            .chain(moves)
            .map(|(target, symbols)| Transition { symbols, target })
            .collect();
        transitions.sort_by(|left, right| {
            let by_name = || names::natural_order(self.name(left.target), self.name(right.target));
            left.symbols.cmp(&right.symbols).then_with(by_name)
        });
        transitions.dedup();
        transitions
    }

    /// Whether there is no ε-move, and no state has two targets on one symbol.
    pub fn is_deterministic(&self) -> bool {
        let mut latest = vec![None; self.alphabet.class_count()];
        self.states().all(|state| {
            self.nfa.epsilons(state).is_empty()
                && self.class_moves(state).all(|(class, target)| {
                    let before = latest[class.index()].replace((state, target));
                    before.is_none_or(|(source, other)| source != state || other == target)
                })
        })
    }

    /// The states that these reach by ε-moves, themselves included, in the order of their names.
    pub fn closure(&self, states: &[&str]) -> Result<Vec<&str>, Error> {
        let seeds = self.named(states)?;
        Ok(self.ranked().list(Closure::new(&self.nfa).of(&seeds)))
    }

    /// The textbook's *move*: the states that these reach by one transition on `symbol`.
    pub fn step(&self, states: &[&str], symbol: char) -> Result<Vec<&str>, Error> {
        let states = self.named(states)?;
        let class = self.alphabet.class_of(symbol);
        let mut targets = class.map_or_else(Vec::new, |class| self.targets(&states, class));
        targets.sort_unstable();
        targets.dedup();
        Ok(self.ranked().list(&targets))
    }

    fn named(&self, names: &[&str]) -> Result<Vec<StateId>, Error> {
        names.iter().map(|name| self.state(name)).collect()
    }

    pub(super) fn ranked(&self) -> Ranked<'_> {
        Ranked::new(&self.names)
    }

    /// Where `states` go on `class`, perhaps with repeats.
    pub(super) fn targets(&self, states: &[StateId], class: ClassId) -> Vec<StateId> {
        let moves = states.iter().flat_map(|&state| self.nfa.moves(state));
        let taken = moves.filter(|edge| self.nfa.classes(edge.set).binary_search(&class).is_ok());
        taken.map(|edge| edge.target).collect()
    }

    pub(super) fn class_moves(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> {
        self.nfa.moves(state).iter().flat_map(|edge| {
            self.nfa
                .classes(edge.set)
                .iter()
                .map(|&class| (class, edge.target))
        })
    }

    /// The targets of all the transitions from `state`, ε-moves included.
    pub(super) fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let epsilons = self.nfa.epsilons(state).iter().map(|edge| edge.target);
        epsilons.chain(self.nfa.moves(state).iter().map(|edge| edge.target))
    }

    /// Another automaton with this one's alphabet and options.
    pub(super) fn derive(&self, nfa: Nfa, names: Vec<String>) -> Self {
        Self {
            alphabet: self.alphabet.clone(),
            nfa,
            names,
            options: self.options.clone(),
        }
    }

    /// As [`Automaton::derive`], from a table. Its dead state is left out, unless it is the start.
    pub(super) fn derive_from_dfa(&self, dfa: &Dfa, name: impl FnMut(StateId) -> String) -> Self {
        let mut builder = NfaBuilder::new(dfa.class_count());
        if dfa.start() == StateId::DEAD {
            let start = builder.add_state();
            let names = [StateId::DEAD].map(name).into();
            return self.derive(builder.build(vec![start]), names);
        }
        let shift = |state: StateId| StateId(state.0 - 1);
        for state in dfa.states().skip(1) {
            let source = builder.add_state();
            builder.set_label(source, dfa.label(state));
            for (target, classes) in dfa.edges(state) {
                let set = builder.add_set(&classes);
                builder.add_move(source, set, shift(target));
            }
        }
        let names = dfa.states().skip(1).map(name).collect();
        self.derive(builder.build(vec![shift(dfa.start())]), names)
    }

    /// As [`Automaton::derive_from_dfa`], with the states named from 0.
    pub(super) fn derive_numbered(&self, dfa: &Dfa) -> Self {
        self.derive_from_dfa(dfa, |state| state.0.saturating_sub(1).to_string())
    }
}
