//! Concatenation and star, which join automata with ε-moves and keep their states.

use std::collections::HashSet;

use super::{Automaton, Error, names};
use crate::{BuildError, Label, Limit, NfaBuilder, StateId};

impl Automaton {
    /// An NFA for a string of this automaton followed by a string of `other`, over the union of the
    /// alphabets. Each state that accepted here gets an ε-move to the start of `other`.
    ///
    /// If the two have a name in common, all the names of `other` get a prime.
    pub fn concat(&self, other: &Self) -> Result<Self, Error> {
        self.join(other).map_err(Error::Nfa)
    }

    /// An NFA for any number of this automaton's strings in a row. It has a new start, which
    /// accepts, and each accepting state has an ε-move to the old start.
    #[must_use]
    pub fn star(&self) -> Self {
        let mut builder = self.copy_states();
        self.copy_edges(&mut builder, |source, target| Some((source, target)));
        // The old start cannot accept in its place, since a string may come back to it.
        let start = builder.add_state();
        builder.set_label(start, Label::ACCEPT);
        let accepting = self.states().filter(|&state| self.is_accepting(state));
        for state in accepting.chain([start]).filter(|&it| it != self.start()) {
            builder.add_epsilon(state, self.start());
        }
        let mut names = self.names.clone();
        names.push(names::fresh("s", &names));
        self.derive(builder.build(vec![start]), names)
    }

    fn join(&self, other: &Self) -> Result<Self, BuildError> {
        let budget = &mut self.options.budget();
        budget.check(Limit::NfaStates, self.state_count() + other.state_count())?;
        let alphabet = self.joint_alphabet(other, budget)?;
        let mut builder = NfaBuilder::new(alphabet.class_count());
        let offset = self.state_count() as u32;
        for (part, offset) in [(self, 0), (other, offset)] {
            for state in part.states() {
                let source = builder.add_state();
                builder.set_label(source, part.nfa.label(state));
                for transition in part.transitions(state) {
                    let target = StateId(transition.target.0 + offset);
                    let Some(symbols) = transition.symbols else {
                        builder.add_epsilon(source, target);
                        continue;
                    };
                    let classes = alphabet.classes_in(symbols.ranges());
                    budget.spend(symbols.ranges().len() + classes.len())?;
                    let set = builder.add_set(&classes);
                    builder.add_move(source, set, target);
                }
            }
        }
        for state in self.states().filter(|&state| self.is_accepting(state)) {
            builder.set_label(state, Label::REJECT);
            builder.add_epsilon(state, StateId(other.start().0 + offset));
        }
        let taken: HashSet<&String> = self.names.iter().collect();
        let mut later = other.names.clone();
        while later.iter().any(|name| taken.contains(name)) {
            later.iter_mut().for_each(|name| name.push('\''));
        }
        Ok(Self {
            alphabet: alphabet.into(),
            nfa: builder.build(vec![self.start()]),
            names: [self.names.clone(), later].concat(),
            options: self.options.clone(),
        })
    }
}
