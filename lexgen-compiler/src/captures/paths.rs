//! The groups that a path enters and leaves between one symbol and the next.

use automata_core::hashed::{Interner, Map};
use automata_core::look::{self, Neighbor};
use automata_core::{Budget, BuildError, Closure, EpsilonKind, Nfa, StateId, syntax};
use regex_syntax::hir::{Hir, HirKind};

/// What it costs to visit a state or a cell in this stage, in the steps of [`Budget`].
pub(super) const STEPS_PER_VISIT: usize = 16;

/// Finds the preferred ε-path to each state of a closure, and the slots that it sets.
pub(super) struct Paths<'n> {
    nfa: &'n Nfa,
    closure: Closure<'n>,
    /// By the index of a group in the pattern, its place among the names.
    groups: Map<u32, usize>,
    pub(super) slot_sets: Interner<Vec<usize>>,
    /// By state, the slot set of the latest path that led to it.
    arrivals: Vec<usize>,
}

impl<'n> Paths<'n> {
    pub(super) fn new(nfa: &'n Nfa, pattern: &Hir, names: &[String]) -> Self {
        let mut groups = Map::default();
        for node in syntax::nodes(pattern) {
            if let HirKind::Capture(group) = node.kind()
                && let Some(place) = names
                    .iter()
                    .position(|name| Some(name.as_str()) == group.name.as_deref())
            {
                groups.insert(group.index, place);
            }
        }
        Self {
            nfa,
            closure: Closure::new(nfa),
            groups,
            slot_sets: Interner::starting_with(Vec::new()),
            arrivals: vec![0; nfa.state_count()],
        }
    }

    /// The closure of `state` in order of preference, each member with its slot set.
    pub(super) fn closure(
        &mut self,
        state: StateId,
        before: Neighbor,
        after: Neighbor,
        budget: &mut Budget,
    ) -> Result<Vec<(StateId, usize)>, BuildError> {
        let holds = |look| look::holds(look, before, after);
        let members = self.closure.passing(&[state], holds);
        budget.spend(STEPS_PER_VISIT * members.len())?;

        // The order is depth first, so a member was entered by the last edge seen to lead to it.
        self.arrivals[state.index()] = 0;
        let mut reached = Vec::new();
        for &member in members {
            let slots = self.arrivals[member.index()];
            reached.push((member, slots));
            for edge in self.nfa.epsilons(member).iter().rev() {
                let slot = match edge.kind {
                    EpsilonKind::Look(look) if !holds(look) => continue,
                    EpsilonKind::Look(_) | EpsilonKind::Plain => None,
                    EpsilonKind::Open(index) => self.groups.get(&index).map(|group| 2 * group),
                    EpsilonKind::Close(index) => self.groups.get(&index).map(|group| 2 * group + 1),
                };
                let mut arrival = slots;
                if let Some(slot) = slot
                    && let Err(place) = self.slot_sets.values()[slots].binary_search(&slot)
                {
                    let mut set = self.slot_sets.values()[slots].clone();
                    set.insert(place, slot);
                    budget.spend(STEPS_PER_VISIT * (set.len() + 4))?;
                    arrival = self.slot_sets.index_of(set);
                }
                self.arrivals[edge.target.index()] = arrival;
            }
        }
        Ok(reached)
    }
}
