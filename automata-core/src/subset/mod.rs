//! The subset construction: from an NFA to a DFA, over reachable subsets only.
//!
//! States are numbered breadth first, by class. The empty subset is the dead state.

mod anchored;
mod moves;
mod table;

pub use anchored::{Preference, determinize_anchored};

use crate::{Budget, BuildError, Closure, CollectVec, Dfa, Label, Nfa, StateId};
use moves::Moves;
use table::SubsetTable;

/// The DFA of `nfa`, with a start for each of its starts. A subset takes the greatest label of
/// its members. Anchors never hold here: they need [`determinize_anchored`].
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, BuildError> {
    Determinizer::new(nfa, Members::Important).run(budget)
}

/// Which states of an ε-closure make up a subset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Members {
    /// All of them, as in a textbook.
    All,
    /// Those that accept or read a symbol. The DFA is smaller and is found sooner.
    Important,
}

/// A subset construction whose subsets can be read afterwards, even if it passed a limit.
#[derive(Debug)]
pub struct Determinizer<'n> {
    nfa: &'n Nfa,
    is_member: Box<[bool]>,
    closure: Closure<'n>,
    subsets: SubsetTable,
    /// Room for the subset being looked up.
    found: Box<[StateId]>,
}

impl<'n> Determinizer<'n> {
    /// Prepares to determinize `nfa`.
    pub fn new(nfa: &'n Nfa, members: Members) -> Self {
        let is_member = |state| {
            members == Members::All || nfa.label(state).accepts() || !nfa.moves(state).is_empty()
        };
        Self {
            nfa,
            is_member: nfa.states().map_vec(is_member).into(),
            closure: Closure::new(nfa),
            subsets: SubsetTable::new(),
            found: vec![StateId(0); nfa.state_count()].into(),
        }
    }

    /// Builds the DFA. A subset takes the greatest label of its members.
    pub fn run(&mut self, budget: &mut Budget) -> Result<Dfa, BuildError> {
        let mut dfa = Dfa::new(self.nfa.class_count());
        let mut moves = Moves::new(self.nfa);
        let mut starts = Vec::new();
        for &start in self.nfa.starts() {
            starts.push(self.state_of(&[start], budget)?);
        }
        // The subsets not yet given a row are the queue.
        while dfa.state_count() < self.subsets.len() {
            let members = self.subsets.get(StateId(dfa.state_count() as u32));
            let label = moves.group(members, budget)?;
            let state = dfa.add_state(label);
            moves.fill(dfa.row_mut(state), |targets| self.state_of(targets, budget))?;
        }
        dfa.set_starts(starts);
        Ok(dfa)
    }

    /// The number of subsets found, the empty one included.
    pub fn subset_count(&self) -> usize {
        self.subsets.len()
    }

    /// The NFA states that a state of the DFA stands for, in no particular order.
    pub fn subset(&self, state: StateId) -> &[StateId] {
        self.subsets.get(state)
    }

    /// The accepting labels among the members of a subset, in no particular order.
    pub fn labels(&self, state: StateId) -> impl Iterator<Item = Label> {
        self.subset(state)
            .iter()
            .map(|&member| self.nfa.label(member))
            .filter(|it| it.accepts())
    }

    fn state_of(&mut self, seeds: &[StateId], budget: &mut Budget) -> Result<StateId, BuildError> {
        let closure = self.closure.of(seeds);
        let (mut len, mut index) = (0, 0);
        while index < closure.len() {
            self.found[len] = closure[index];
            len += self.is_member[closure[index].index()] as usize;
            index += 1;
        }
        budget.spend(self.closure.steps())?;

        // The closure's marks compare two sets without sorting either.
        let closure = &self.closure;
        let is_same = |known: &[StateId]| {
            let mut index = 0;
            while index < known.len() && closure.contains(known[index]) {
                index += 1;
            }
            index == known.len()
        };
        self.subsets.intern(&self.found[..len], is_same, budget)
    }
}
