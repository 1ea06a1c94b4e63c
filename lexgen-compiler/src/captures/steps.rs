//! A rule's NFA with its ε-edges and anchors worked out, keeping their order and their groups.

use automata_core::hashed::Interner;
use automata_core::look::{Neighbor, Neighbors};
use automata_core::subset::{Determinizer, Members};
use automata_core::{
    Alphabet, Budget, BuildError, ClassId, CollectVec, Limits, NfaBuilder, StateId, thompson,
};
use regex_syntax::hir::Hir;

use super::paths::{Paths, STEPS_PER_VISIT};

/// A way to read one symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Step {
    pub(super) target: usize,
    /// What it sets before the symbol, as an index into [`Steps::slot_sets`].
    pub(super) slots: usize,
}

/// An automaton with no ε-edges, whose choices are in order of preference.
pub(super) struct Steps {
    pub(super) state_count: usize,
    pub(super) class_count: usize,
    /// By class.
    pub(super) contexts: Vec<usize>,
    /// By context.
    pub(super) starts: Vec<usize>,
    /// By state and class, an index into `choices`.
    pub(super) cells: Vec<usize>,
    /// The first is empty.
    pub(super) choices: Vec<Vec<Step>>,
    /// By state and the context after it, the slot set of a match that ends there.
    pub(super) ends: Vec<Option<usize>>,
    /// The first is empty.
    pub(super) slot_sets: Vec<Vec<usize>>,
}

impl Steps {
    /// Groups that are not among `names` are ignored.
    pub(super) fn new(
        pattern: &Hir,
        names: &[String],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, BuildError> {
        let nfa = thompson::build(pattern, alphabet, budget)?;
        let looks = pattern.properties().look_set();
        let neighbors = Neighbors::new(alphabet, looks);
        // Without anchors, one context serves for every symbol and for the ends of the text.
        let neighbor = |class| {
            if looks.is_empty() {
                Neighbor::Edge
            } else {
                neighbors.of_class(class)
            }
        };
        let mut kinds = Interner::starting_with(Neighbor::Edge);
        let contexts = alphabet
            .classes()
            .map_vec(|class| kinds.index_of(neighbor(class)));

        // A state is the NFA's state just after a symbol, and the kind of that symbol.
        let mut states = Interner::starting_with((nfa.start(), Neighbor::Edge));
        let starts = kinds
            .values()
            .iter()
            .map_vec(|&before| states.index_of((nfa.start(), before)));
        let mut paths = Paths::new(&nfa, pattern, names);
        let mut choices = Interner::starting_with(Vec::new());
        let (mut cells, mut ends) = (Vec::new(), Vec::new());
        let mut state_count = 0;
        while let Some(&(state, before)) = states.values().get(state_count) {
            state_count += 1;
            budget.spend(STEPS_PER_VISIT * alphabet.class_count())?;
            let mut row = vec![Vec::new(); alphabet.class_count()];
            for &after in kinds.values() {
                let reached = paths.closure(state, before, after, budget)?;
                let accepting = reached
                    .iter()
                    .find(|&&(member, _)| nfa.label(member).accepts());
                ends.push(accepting.map(|&(_, slots)| slots));
                for (member, slots) in reached {
                    for edge in nfa.moves(member) {
                        let classes = nfa.classes(edge.set);
                        budget.spend(STEPS_PER_VISIT * (classes.len() + 4))?;
                        let mut target = None;
                        for class in classes.iter().filter(|&&class| neighbor(class) == after) {
                            let target = *target
                                .get_or_insert_with(|| states.index_of((edge.target, after)));
                            row[class.index()].push(Step { target, slots });
                        }
                    }
                }
            }
            for steps in &mut row {
                cells.push(choices.index_of(std::mem::take(steps)));
            }
        }
        Ok(Self {
            state_count,
            class_count: alphabet.class_count(),
            contexts,
            starts,
            cells,
            choices: choices.into_values(),
            ends,
            slot_sets: paths.slot_sets.into_values(),
        })
    }

    /// The most states that one input can be in at once, or all of them if that is hard to tell.
    pub(super) fn most_threads(&self, budget: &mut Budget) -> Result<usize, BuildError> {
        const EFFORT: usize = 5_000_000;
        if self.choices.iter().all(|steps| steps.len() <= 1) {
            return Ok(1);
        }
        let mut builder = NfaBuilder::new(self.class_count);
        let states: Vec<StateId> = (0..self.state_count).map_vec(|_| builder.add_state());
        for (cell, &choice) in self.cells.iter().enumerate() {
            budget.spend(STEPS_PER_VISIT * self.choices[choice].len())?;
            let set = builder.add_set(&[ClassId((cell % self.class_count) as u32)]);
            for step in &self.choices[choice] {
                builder.add_move(states[cell / self.class_count], set, states[step.target]);
            }
        }
        let nfa = builder.build(self.starts.iter().map_vec(|&start| states[start]));
        let mut determinizer = Determinizer::new(&nfa, Members::All);
        let mut attempt = Budget::new(Limits::new().with_work(EFFORT));
        let dfa = determinizer.run(&mut attempt).ok();
        budget.spend(attempt.spent())?;
        let Some(dfa) = dfa else {
            return Ok(self.state_count);
        };
        let mut most = 0;
        for state in dfa.states() {
            most = most.max(determinizer.subset(state).len());
        }
        Ok(most)
    }
}
