//! Operations that work on an NFA as it is, and keep the names of its states.

use std::collections::BTreeSet;

use super::{Automaton, Error, names};
use crate::{ClassId, Closure, Label, NfaBuilder, StateId};

/// What a new edge costs, in the steps of a [`Budget`](crate::Budget).
const STEPS_PER_EDGE: usize = 32;

impl Automaton {
    /// An NFA with the same states and no ε-moves.
    ///
    /// On a symbol, a state goes to the closure of where its closure goes. It accepts if its
    /// closure holds an accepting state.
    pub fn remove_epsilon(&self) -> Result<Self, Error> {
        let budget = &mut self.options.budget();
        let mut builder = self.copy_states();
        let mut closure = Closure::new(&self.nfa);
        for state in self.states() {
            let members = closure.of(&[state]).to_vec();
            budget.spend(2 * closure.steps()).map_err(Error::Nfa)?;
            builder.set_label(
                state,
                members.iter().any(|&it| self.is_accepting(it)).into(),
            );
            let mut edges = BTreeSet::new();
            for edge in members.iter().flat_map(|&member| self.nfa.moves(member)) {
                edges.extend(
                    closure
                        .of(&[edge.target])
                        .iter()
                        .map(|&target| (edge.set, target)),
                );
                budget
                    .spend(STEPS_PER_EDGE * closure.steps())
                    .map_err(Error::Nfa)?;
            }
            for (set, target) in edges {
                let set = builder.add_set(self.nfa.classes(set));
                builder.add_move(state, set, target);
            }
        }
        Ok(self.derive(builder.build(vec![self.start()]), self.names.clone()))
    }

    /// An NFA for the reversed strings. Unless exactly one state accepts, it has a new start with
    /// an ε-move to each that did.
    #[must_use]
    pub fn reverse(&self) -> Self {
        let mut builder = NfaBuilder::new(self.alphabet.class_count());
        for _ in self.states() {
            builder.add_state();
        }
        builder.set_label(self.start(), Label::ACCEPT);
        self.copy_edges(&mut builder, |source, target| Some((target, source)));
        let mut names = self.names.clone();
        let accepting: Vec<StateId> = self.states().filter(|&it| self.is_accepting(it)).collect();
        let start = if let [only] = accepting[..] {
            only
        } else {
            names.push(names::fresh("s", &names));
            let start = builder.add_state();
            accepting
                .iter()
                .for_each(|&state| builder.add_epsilon(start, state));
            start
        };
        self.derive(builder.build(vec![start]), names)
    }

    /// Gives every state a transition on every symbol, by adding a dead state `∅` if one is needed.
    #[must_use]
    pub fn complete(&self) -> Self {
        let mut builder = self.copy_states();
        self.copy_edges(&mut builder, |source, target| Some((source, target)));
        let mut names = self.names.clone();
        // The start of the empty language is the dead state already.
        let is_only_dead = self.state_count() == 1 && !self.is_accepting(self.start());
        let mut dead = is_only_dead.then(|| self.start());
        for state in self.states() {
            let mut is_missing = vec![true; self.alphabet.class_count()];
            self.class_moves(state)
                .for_each(|(class, _)| is_missing[class.index()] = false);
            let missing: Vec<ClassId> = self
                .alphabet
                .classes()
                .filter(|class| is_missing[class.index()])
                .collect();
            if missing.is_empty() {
                continue;
            }
            let dead = *dead.get_or_insert_with(|| {
                names.push(names::fresh(names::DEAD, &names));
                let dead = builder.add_state();
                let all = builder.add_set(&self.alphabet.classes().collect::<Vec<_>>());
                builder.add_move(dead, all, dead);
                dead
            });
            let missing = builder.add_set(&missing);
            builder.add_move(state, missing, dead);
        }
        self.derive(builder.build(vec![self.start()]), names)
    }

    /// Drops the states that lie on no path from the start to an accepting state. The start stays.
    #[must_use]
    pub fn trim(&self) -> Self {
        let (_, is_reached) = self.search();
        let (_, is_productive) = self.reverse().search();
        let is_useful = |state: StateId| is_reached[state.index()] && is_productive[state.index()];

        let mut builder = NfaBuilder::new(self.alphabet.class_count());
        let mut copies = vec![StateId(0); self.state_count()];
        let mut names = Vec::new();
        for state in self
            .states()
            .filter(|&state| is_useful(state) || state == self.start())
        {
            copies[state.index()] = builder.add_state();
            builder.set_label(copies[state.index()], self.nfa.label(state));
            names.push(self.name(state).to_owned());
        }
        self.copy_edges(&mut builder, |source, target| {
            (is_useful(source) && is_useful(target))
                .then(|| (copies[source.index()], copies[target.index()]))
        });
        self.derive(builder.build(vec![copies[self.start().index()]]), names)
    }

    /// The same automaton with its states numbered breadth first, as a picture reads.
    pub(super) fn renumbered(&self) -> Self {
        let (mut order, is_reached) = self.search();
        order.extend(self.states().filter(|state| !is_reached[state.index()]));
        let mut builder = NfaBuilder::new(self.alphabet.class_count());
        let mut copies = vec![StateId(0); order.len()];
        for state in order {
            copies[state.index()] = builder.add_state();
            builder.set_label(copies[state.index()], self.nfa.label(state));
        }
        self.copy_edges(&mut builder, |source, target| {
            Some((copies[source.index()], copies[target.index()]))
        });
        self.derive(
            builder.build(vec![StateId(0)]),
            names::numbered(copies.len()),
        )
    }

    /// The states that the start reaches, nearest first, and whether each state is one of them.
    pub(super) fn search(&self) -> (Vec<StateId>, Vec<bool>) {
        let mut is_reached: Vec<bool> = self.states().map(|state| state == self.start()).collect();
        let mut order = vec![self.start()];
        let mut explored = 0;
        while let Some(&state) = order.get(explored) {
            explored += 1;
            let is_new =
                |target: &StateId| !std::mem::replace(&mut is_reached[target.index()], true);
            order.extend(self.successors(state).filter(is_new));
        }
        (order, is_reached)
    }

    pub(super) fn copy_states(&self) -> NfaBuilder {
        let mut builder = NfaBuilder::new(self.alphabet.class_count());
        for state in self.states() {
            builder.add_state();
            builder.set_label(state, self.nfa.label(state));
        }
        builder
    }

    /// Copies each edge to the ends that `place` gives for it, if it gives any.
    pub(super) fn copy_edges(
        &self,
        builder: &mut NfaBuilder,
        place: impl Fn(StateId, StateId) -> Option<(StateId, StateId)>,
    ) {
        for state in self.states() {
            for edge in self.nfa.epsilons(state) {
                if let Some((source, target)) = place(state, edge.target) {
                    builder.add_epsilon(source, target);
                }
            }
            for edge in self.nfa.moves(state) {
                if let Some((source, target)) = place(state, edge.target) {
                    let set = builder.add_set(self.nfa.classes(edge.set));
                    builder.add_move(source, set, target);
                }
            }
        }
    }
}
