//! Numbers the subsets in the order in which they are found.

use crate::{Budget, BuildError, Limit, StateId};

/// What a look-up costs besides its members, in the steps of [`Budget`].
const STEPS_PER_LOOKUP: usize = 8;

/// A hash set of lists of states, all stored in one vector.
#[derive(Debug)]
pub(super) struct SubsetTable {
    members: Vec<StateId>,
    /// Subset `s` is `members[bounds[s]..bounds[s + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing, at most half full. The dead state marks a free slot.
    slots: Box<[Slot]>,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    state: StateId,
}

const FREE: Slot = Slot {
    hash: 0,
    state: StateId::DEAD,
};

impl SubsetTable {
    /// A table that holds the empty subset, as the dead state.
    pub(super) fn new() -> Self {
        Self {
            members: Vec::new(),
            bounds: vec![0, 0],
            slots: vec![FREE; 64].into(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(super) fn get(&self, state: StateId) -> &[StateId] {
        let bounds = self.bounds.as_slice();
        &self.members[bounds[state.index()]..bounds[state.index() + 1]]
    }

    /// The number of `subset`, which is added if it is new. The hash ignores order, and `is_same`
    /// decides whether a known subset of the same length is equal to this one.
    pub(super) fn intern(
        &mut self,
        subset: &[StateId],
        is_same: impl Fn(&[StateId]) -> bool,
        budget: &mut Budget,
    ) -> Result<StateId, BuildError> {
        if subset.is_empty() {
            return Ok(StateId::DEAD);
        }
        let hash = hash(subset);
        let mask = self.slots.len() - 1;
        let mut index = hash as usize & mask;
        let mut steps = STEPS_PER_LOOKUP + subset.len();
        while self.slots[index].state.0 != FREE.state.0 {
            let slot = self.slots[index];
            if slot.hash == hash {
                let known = self.get(slot.state);
                if known.len() == subset.len() && is_same(known) {
                    budget.spend(steps)?;
                    return Ok(slot.state);
                }
                steps += STEPS_PER_LOOKUP + subset.len();
            }
            index = (index + 1) & mask;
        }

        budget.spend(steps)?;
        budget.check(Limit::DfaStates, self.len())?;
        let state = StateId(self.len() as u32);
        self.slots[index] = Slot { hash, state };
        self.members.extend_from_slice(subset);
        self.bounds.push(self.members.len());
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        Ok(state)
    }

    fn grow(&mut self) {
        let mut slots: Box<[Slot]> = vec![FREE; self.slots.len() * 2].into();
        let mask = slots.len() - 1;
        for &slot in &self.slots {
            if slot.state.0 != FREE.state.0 {
                let mut index = slot.hash as usize & mask;
                while slots[index].state.0 != FREE.state.0 {
                    index = (index + 1) & mask;
                }
                slots[index] = slot;
            }
        }
        self.slots = slots;
    }
}

/// A sum of well-mixed members. They have 32 bits, so the plain products cannot overflow.
fn hash(subset: &[StateId]) -> u32 {
    const LOW: u64 = u32::MAX as u64;
    let (mut sum, mut index) = (0, 0);
    while index < subset.len() {
        let mixed = (subset[index].0 as u64 + 1) * 0x9E37_79B1;
        let mixed = ((mixed ^ (mixed >> 15)) & LOW) * 0x85EB_CA6B;
        sum += (mixed ^ (mixed >> 29)) & LOW;
        index += 1;
    }
    sum as u32
}
