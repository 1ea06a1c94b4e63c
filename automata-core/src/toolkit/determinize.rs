//! The subset construction and minimization, with names for what they find.

use std::collections::BTreeMap;

use super::steps::Recorder;
use super::{Automaton, Error, Step, Worked, names};
use crate::hopcroft::Minimized;
use crate::subset::{self, Determinizer, Members};
use crate::{Dfa, Label, Limit, StateId, SymbolSet, hopcroft};

/// A way to find the minimal DFA. All give the same one, with the same numbering.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimizer {
    /// Refines a partition of a DFA's states, in O(n log n).
    #[default]
    Hopcroft,
    /// Reverses and determinizes, twice. It can take exponential time, even on a DFA.
    Brzozowski,
    /// Marks the pairs of a DFA's states that some word tells apart, the shortest words first. It
    /// takes quadratic time and space, so the DFA may have at most
    /// [`Minimizer::TABLE_FILLING_LIMIT`] states.
    TableFilling,
}

impl Minimizer {
    /// The most states that [`Minimizer::TableFilling`] takes, not counting the dead state.
    pub const TABLE_FILLING_LIMIT: usize = 1000;
}

/// A table, with a name for each of its states.
#[derive(Debug)]
pub(super) struct NamedDfa {
    pub(super) dfa: Dfa,
    pub(super) names: Vec<String>,
    /// The table always has a dead state, but the working shows it only if something leads there.
    needs_dead: bool,
}

impl NamedDfa {
    /// Those of `states` that the working shows, in order, but with the dead state last.
    pub(super) fn shown(&self, states: &[StateId]) -> Vec<StateId> {
        let mut states = states.to_vec();
        states.retain(|&state| self.needs_dead || state != StateId::DEAD);
        states.sort_unstable_by_key(|&state| (state == StateId::DEAD, state));
        states
    }

    pub(super) fn list(&self, states: &[StateId]) -> Vec<String> {
        let name = |state: StateId| self.names[state.index()].clone();
        self.shown(states).into_iter().map(name).collect()
    }

    /// The last step of a minimization: which of these states became which.
    pub(super) fn numbering(&self, minimized: &Minimized) -> Step {
        let mut blocks = BTreeMap::<StateId, Vec<StateId>>::new();
        for (state, merged) in self.dfa.states().zip(&minimized.state_of) {
            // The dead block is shown only as the start of the empty language.
            let is_shown = |&it: &StateId| it != StateId::DEAD || it == minimized.dfa.start();
            if let Some(merged) = merged.filter(is_shown) {
                blocks.entry(merged).or_default().push(state);
            }
        }
        Step::Numbered(blocks.values().map(|block| self.list(block)).collect())
    }
}

impl Automaton {
    /// The subset construction. Each state is named by its set, such as `{1,2}`, and the states
    /// are in the order in which a breadth-first search finds them.
    pub fn determinize(&self) -> Result<Self, Error> {
        self.subsets(Members::All, &mut Recorder::off())
    }

    /// As [`Automaton::determinize`], with the table of subsets.
    pub fn determinize_with_steps(&self) -> Result<Worked<Self>, Error> {
        Recorder::watch(|recorder| self.subsets(Members::All, recorder))
    }

    /// The minimal DFA. States are numbered breadth first from 0, so two automata with one
    /// language and one alphabet give the same text.
    pub fn minimize(&self, minimizer: Minimizer) -> Result<Self, Error> {
        match minimizer {
            Minimizer::Hopcroft => Ok(self.derive_numbered(&self.minimal_dfa()?)),
            Minimizer::Brzozowski => {
                let backward = self.derive_numbered(&self.reverse().dfa()?);
                Ok(self.derive_numbered(&backward.reverse().dfa()?))
            }
            Minimizer::TableFilling => self.fill_table(&mut Recorder::off()),
        }
    }

    /// As [`Automaton::minimize`], with each split of the partition, each table of subsets or
    /// each round of marks.
    pub fn minimize_with_steps(&self, minimizer: Minimizer) -> Result<Worked<Self>, Error> {
        Recorder::watch(|recorder| match minimizer {
            Minimizer::Hopcroft => self.hopcroft_steps(recorder),
            Minimizer::Brzozowski => self
                .reversed_dfa_steps(recorder)?
                .reversed_dfa_steps(recorder),
            Minimizer::TableFilling => self.fill_table(recorder),
        })
    }

    pub(super) fn dfa(&self) -> Result<Dfa, Error> {
        subset::determinize(&self.nfa, &mut self.options.budget()).map_err(Error::Dfa)
    }

    pub(super) fn minimal_dfa(&self) -> Result<Dfa, Error> {
        Ok(hopcroft::minimize(&self.dfa()?))
    }

    /// The table of an automaton that is deterministic, where state `s` is `s + 1`.
    pub(super) fn own_table(&self) -> Result<NamedDfa, Error> {
        let budget = &mut self.options.budget();
        budget
            .check(Limit::DfaStates, self.state_count())
            .map_err(Error::Dfa)?;
        budget
            .spend(self.state_count() * self.alphabet.class_count())
            .map_err(Error::Dfa)?;
        let mut dfa = Dfa::new(self.alphabet.class_count());
        for state in self.states() {
            let source = dfa.add_state(self.nfa.label(state));
            for (class, target) in self.class_moves(state) {
                dfa.set_next(source, class, StateId(target.0 + 1));
            }
        }
        dfa.set_starts(vec![StateId(self.start().0 + 1)]);
        let mut names = vec![names::fresh(names::DEAD, &self.names)];
        names.extend_from_slice(&self.names);
        let needs_dead = dfa.table()[dfa.class_count()..].contains(&StateId::DEAD);
        Ok(NamedDfa {
            dfa,
            names,
            needs_dead,
        })
    }

    /// The table that a minimization starts from: this automaton's own, or that of its subsets.
    pub(super) fn table_to_minimize(&self, recorder: &mut Recorder) -> Result<NamedDfa, Error> {
        if self.is_deterministic() {
            self.own_table()
        } else {
            self.subsets(Members::All, recorder)?.own_table()
        }
    }

    fn subsets(&self, members: Members, recorder: &mut Recorder) -> Result<Self, Error> {
        let mut determinizer = Determinizer::new(&self.nfa, members);
        let dfa = determinizer
            .run(&mut self.options.budget())
            .map_err(Error::Dfa)?;
        // Each subset is named by the names of all its members.
        let listed = dfa.states().flat_map(|state| determinizer.subset(state));
        let lengths = listed.map(|&member| self.name(member).len() + 1);
        self.options
            .check_size(lengths.fold(0, usize::saturating_add))?;
        let ranked = self.ranked();
        let mut result = self.derive_from_dfa(&dfa, |state| ranked.set(determinizer.subset(state)));
        if self.names.iter().any(|name| name.contains(',')) {
            names::make_distinct(&mut result.names);
        }
        recorder.record_table(&result, Step::Subsets)?;
        Ok(result)
    }

    /// Half of Brzozowski's algorithm. A subset leaves out the states that only have ε-moves:
    /// otherwise the reversal's new start would tell two equal subsets apart.
    fn reversed_dfa_steps(&self, recorder: &mut Recorder) -> Result<Self, Error> {
        let reversed = self.reverse();
        recorder.record_table(&reversed, Step::Reversed)?;
        let mut dfa = reversed.subsets(Members::Important, recorder)?;
        let sets = std::mem::replace(&mut dfa.names, names::numbered(dfa.nfa.state_count()));
        recorder.record(|| Step::Numbered(sets.into_iter().map(|set| vec![set]).collect()));
        Ok(dfa)
    }

    fn hopcroft_steps(&self, recorder: &mut Recorder) -> Result<Self, Error> {
        let named = self.table_to_minimize(recorder)?;
        let dfa = &named.dfa;
        let list = |states: &[StateId]| named.list(states);
        let labelled = |label| {
            dfa.states()
                .filter(|&it| dfa.label(it) == label)
                .collect::<Vec<_>>()
        };
        recorder.record(|| Step::Partition {
            accepting: list(&labelled(Label::ACCEPT)),
            rejecting: list(&labelled(Label::REJECT)),
        });
        let minimized = hopcroft::minimize_observed(dfa, |split| {
            if named.needs_dead || split.outside != [StateId::DEAD] {
                recorder.record(|| Step::Split {
                    symbols: self
                        .options
                        .syntax
                        .regex_of(&SymbolSet::of_classes(&self.alphabet, &[split.class])),
                    splitter: list(split.splitter),
                    inside: list(split.inside),
                    outside: list(split.outside),
                });
            }
        });
        recorder.record(|| named.numbering(&minimized));
        Ok(self.derive_numbered(&minimized.dfa))
    }
}
