//! Canonical numbering: breadth first from the starts, by class.

use crate::dfa::Ranges;
use crate::{CollectVec, Dfa, StateId};

impl Dfa {
    /// The part of this automaton that `starts` reach, numbered breadth first from them.
    ///
    /// # Panics
    /// If `starts` is empty.
    pub fn reachable_from(&self, starts: &[StateId]) -> Self {
        Numbering::new(self, StateId::index).quotient(starts)
    }
}

/// Numbers blocks of equivalent states in the order in which they are met.
pub(crate) struct Numbering<'a, F> {
    dfa: &'a Dfa,
    block_of: F,
    number_of_block: Box<[Option<StateId>]>,
    /// One original state for each new one.
    originals: Vec<StateId>,
}

impl<'a, F: Fn(StateId) -> usize> Numbering<'a, F> {
    /// `block_of` gives numbers below the count of states.
    pub(crate) fn new(dfa: &'a Dfa, block_of: F) -> Self {
        let number_of_block = [None].repeat(dfa.state_count()).into();
        Self {
            dfa,
            block_of,
            number_of_block,
            originals: Vec::new(),
        }
    }

    /// The automaton of the blocks that `starts` reach.
    pub(crate) fn quotient(&mut self, starts: &[StateId]) -> Dfa {
        let dfa = self.dfa;
        self.meet(StateId::DEAD);
        let starts = starts.iter().map_vec(|&start| self.meet(start));

        let mut quotient = Dfa::new(dfa.class_count());
        while let Some(&original) = self.originals.get(quotient.state_count()) {
            if dfa.is_sparse() {
                let mut ranges = Ranges::default();
                for (classes, target) in dfa.ranges(original).iter() {
                    ranges.push(classes.end, self.meet(target));
                }
                quotient.add_state_with(dfa.label(original), ranges);
                continue;
            }
            let state = quotient.add_state(dfa.label(original));
            let (old_row, row) = (dfa.row(original), quotient.row_mut(state));
            let mut class = 0;
            while class < row.len() {
                if old_row[class].0 != StateId::DEAD.0 {
                    row[class] = self.meet(old_row[class]);
                }
                class += 1;
            }
        }
        quotient.set_starts(starts);
        quotient
    }

    /// What `original` became, if its block was met.
    pub(crate) fn number_of(&self, original: StateId) -> Option<StateId> {
        self.number_of_block[(self.block_of)(original)]
    }

    fn meet(&mut self, original: StateId) -> StateId {
        let block = (self.block_of)(original);
        if let Some(state) = self.number_of_block[block] {
            return state;
        }
        let state = StateId(self.originals.len() as u32);
        self.originals.push(original);
        self.number_of_block[block] = Some(state);
        state
    }
}
