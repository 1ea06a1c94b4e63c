//! The subset construction for regexes whose matches depend on more than their language:
//! on the text around them, or on the order of their alternatives.

use super::{Moves, SubsetTable};
use crate::look::{self, Neighbor, NeighborSet, Neighbors};
use crate::order;
use crate::{Budget, BuildError, ClassId, Closure, Dfa, Label, Nfa, StateId};

/// Which of the paths through an NFA count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// All of them: the DFA accepts the regex's language.
    None,
    /// A match ends all less preferred paths, as in the `regex` crate. The DFA accepts the strings
    /// that such a search would match whole, so `a.*?b` accepts `axb` but not `abxb`.
    LeftmostFirst,
}

/// The DFA of an NFA that may have anchors, from the NFA's first start.
///
/// There is a start for each of [`Neighbor::ALL`], to be chosen by what comes before the string.
/// Each label is a [`NeighborSet`]: the string matches if what comes after it is in the set.
pub fn determinize_anchored(
    nfa: &Nfa,
    neighbors: &Neighbors,
    preference: Preference,
    budget: &mut Budget,
) -> Result<Dfa, BuildError> {
    // An anchor cannot be decided until the next symbol is known, so a DFA state holds the NFA
    // states from before the closure.
    let mut kernels = Kernels {
        table: SubsetTable::new(),
        preference,
        key: Vec::new(),
    };
    let mut starts = Vec::new();
    for before in Neighbor::ALL {
        starts.push(kernels.intern(&[nfa.start()], neighbors.representative(before), budget)?);
    }
    let mut kinds = Neighbor::ALL.to_vec();
    kinds.retain(|&kind| neighbors.representative(kind) == kind);

    let mut dfa = Dfa::new(nfa.class_count());
    let mut closure = Closure::new(nfa);
    let mut moves = Moves::new(nfa);
    while dfa.state_count() < kernels.table.len() {
        let state = dfa.add_state(Label::REJECT);
        let (kernel, before) = kernels.get(state);
        let mut accepts = [false; Neighbor::ALL.len()];
        for &after in &kinds {
            let mut members = closure.passing(&kernel, |it| look::holds(it, before, after));
            if preference == Preference::LeftmostFirst
                && let Some(end) = members.iter().position(|&it| nfa.label(it).accepts())
            {
                members = &members[..=end];
            }
            accepts[after.index()] = moves.group(members, budget)?.accepts();
            budget.spend(2 * closure.steps() + nfa.class_count())?;
            moves.retain(|class| neighbors.of_class(ClassId(class as u32)) == after);
            moves.fill(dfa.row_mut(state), |targets| {
                kernels.intern(targets, after, budget)
            })?;
        }
        let label = NeighborSet::matching(|it| accepts[neighbors.representative(it).index()]);
        dfa.set_label(state, label.into());
    }
    dfa.set_starts(starts);
    Ok(dfa)
}

/// Numbers pairs of a list of NFA states and the neighbor that was just read.
struct Kernels {
    table: SubsetTable,
    preference: Preference,
    /// The states, and then the neighbor's index.
    key: Vec<StateId>,
}

impl Kernels {
    fn intern(
        &mut self,
        states: &[StateId],
        before: Neighbor,
        budget: &mut Budget,
    ) -> Result<StateId, BuildError> {
        self.key.clear();
        self.key.extend_from_slice(states);
        if self.preference == Preference::None {
            order::sort(&mut self.key);
        }
        self.key.dedup();
        self.key.push(StateId(before.index() as u32));
        budget.spend(4 * states.len())?;
        self.table
            .intern(&self.key, |known| known == self.key, budget)
    }

    fn get(&self, state: StateId) -> (Vec<StateId>, Neighbor) {
        let key = self.table.get(state);
        let (states, before) = key.split_at(key.len() - 1);
        (states.to_vec(), Neighbor::ALL[before[0].index()])
    }
}
