//! Boolean operations on languages, and questions about them.

use std::sync::Arc;

use super::{Automaton, Error};
use crate::shortest::{self, Paths};
use crate::{Alphabet, AlphabetBuilder, Budget, BuildError, Dfa, StateId, hopcroft, product};

/// A string that only one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    /// The automaton whose method was called accepts it.
    OnlyFirst(String),
    /// The argument accepts it.
    OnlySecond(String),
}

/// The minimal DFAs of two automata, over the union of their alphabets.
struct Pair {
    alphabet: Arc<Alphabet>,
    first: Dfa,
    second: Dfa,
}

type Operation = fn(&Dfa, &Dfa, &mut Budget) -> Result<Dfa, BuildError>;

impl Automaton {
    /// The minimal DFA of the strings over Σ that this automaton rejects.
    pub fn complement(&self) -> Result<Self, Error> {
        let complement = product::complement(&self.dfa()?);
        Ok(self.derive_numbered(&hopcroft::minimize(&complement)))
    }

    /// The minimal DFA of the strings that either accepts, over the union of the alphabets.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, product::union)
    }

    /// The minimal DFA of the strings that both accept, over the union of the alphabets.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, product::intersection)
    }

    /// The minimal DFA of the strings that this one accepts and `other` rejects, over the union of the
    /// alphabets.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, product::difference)
    }

    /// A shortest accepted string, or `None` if the language is empty.
    pub fn shortest_accepted(&self) -> Option<String> {
        // A search of the NFA itself needs no DFA, so this never blows up. Each string in the
        // queue has the states that it is the first to reach.
        let order = self.alphabet.classes_by_readability();
        let mut is_reached = vec![false; self.state_count()];
        let mut queue = vec![(None, vec![self.start()])];
        let mut explored = 0;
        while let Some((_, seeds)) = queue.get_mut(explored) {
            let mut pending = std::mem::take(seeds);
            let mut states = Vec::new();
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut is_reached[state.index()], true) {
                    states.push(state);
                    pending.extend(self.nfa.epsilons(state).iter().map(|edge| edge.target));
                }
            }
            if states.iter().any(|&state| self.is_accepting(state)) {
                let way_back =
                    std::iter::successors(queue[explored].0, |&(from, _): &(usize, _)| {
                        queue[from].0
                    });
                let mut symbols: Vec<u32> = way_back.map(|(_, symbol)| symbol).collect();
                symbols.reverse();
                return Some(spell(symbols));
            }
            for &class in order.iter().filter(|_| !states.is_empty()) {
                let targets = self.targets(&states, class);
                if targets.iter().any(|target| !is_reached[target.index()]) {
                    queue.push((Some((explored, self.alphabet.sample(class))), targets));
                }
            }
            explored += 1;
        }
        None
    }

    /// A shortest string that this automaton accepts and `other` rejects, or `None` if `other`
    /// includes its whole language.
    pub fn shortest_outside(&self, other: &Self) -> Result<Option<String>, Error> {
        Ok(self.difference(other)?.shortest_accepted())
    }

    /// A shortest string that only one of the two accepts, or `None` if they are equivalent.
    pub fn distinguish(&self, other: &Self) -> Result<Option<Witness>, Error> {
        let Pair {
            alphabet,
            first,
            second,
        } = self.pair(other)?;
        let budget = &mut self.options.budget();
        let differing = product::product(&first, &second, |a, b| (a != b).into(), budget);
        let witness = shortest::accepted(&differing.map_err(Error::Dfa)?, &alphabet);
        Ok(witness.map(|symbols| {
            let classes = symbols
                .iter()
                .filter_map(|&symbol| alphabet.class_of(symbol));
            if first.label(first.walk(first.start(), classes)).accepts() {
                Witness::OnlyFirst(spell(symbols))
            } else {
                Witness::OnlySecond(spell(symbols))
            }
        }))
    }

    /// A shortest string over Σ that no accepted string begins with, if there is one.
    pub fn shortest_dead(&self) -> Result<Option<String>, Error> {
        let dfa = self.minimal_dfa()?;
        let paths = Paths::new(&dfa, dfa.starts(), &self.alphabet.classes_by_readability());
        let path = paths.to(StateId::DEAD);
        Ok(path.map(|path| {
            spell(
                path.classes
                    .iter()
                    .map(|&class| self.alphabet.sample(class)),
            )
        }))
    }

    fn combine(&self, other: &Self, operation: Operation) -> Result<Self, Error> {
        let Pair {
            alphabet,
            first,
            second,
        } = self.pair(other)?;
        let dfa = operation(&first, &second, &mut self.options.budget()).map_err(Error::Dfa)?;
        Ok(Self {
            alphabet,
            ..self.derive_numbered(&hopcroft::minimize(&dfa))
        })
    }

    fn pair(&self, other: &Self) -> Result<Pair, Error> {
        let budget = &mut self.options.budget();
        let alphabet = self.joint_alphabet(other, budget).map_err(Error::Dfa)?;
        Ok(Pair {
            first: self.minimal_dfa_over(&alphabet, budget)?,
            second: other.minimal_dfa_over(&alphabet, budget)?,
            alphabet: alphabet.into(),
        })
    }

    /// The union of the two alphabets, which tells apart all that either does.
    pub(super) fn joint_alphabet(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Alphabet, BuildError> {
        let mut builder = AlphabetBuilder::of_set(&self.alphabet().union(&other.alphabet()));
        for alphabet in [&self.alphabet, &other.alphabet] {
            alphabet
                .classes()
                .for_each(|class| builder.add_set(alphabet.ranges(class).to_vec()));
        }
        builder.build(budget)
    }

    /// Each class of `finer` must lie within one of this automaton's classes, or outside its Σ.
    fn minimal_dfa_over(&self, finer: &Alphabet, budget: &mut Budget) -> Result<Dfa, Error> {
        let dfa = self.minimal_dfa()?;
        budget
            .spend(dfa.state_count() * finer.class_count())
            .map_err(Error::Dfa)?;
        let own: Vec<_> = finer
            .classes()
            .map(|it| self.alphabet.class_of(finer.ranges(it)[0].first))
            .collect();
        let mut table = Vec::new();
        for state in dfa.states() {
            table.extend(
                own.iter()
                    .map(|own| own.map_or(StateId::DEAD, |it| dfa.next(state, it))),
            );
        }
        let labels = dfa.states().map(|state| dfa.label(state)).collect();
        Ok(Dfa::from_table(
            finer.class_count(),
            table,
            labels,
            vec![dfa.start()],
        ))
    }
}

fn spell(symbols: impl IntoIterator<Item = u32>) -> String {
    symbols.into_iter().filter_map(char::from_u32).collect()
}
