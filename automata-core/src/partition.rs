//! A partition of states that can be refined in time proportional to the states marked.

use std::ops::Range;

use crate::{CollectVec, Dfa, StateId, order};

pub(crate) struct Partition {
    /// Each block's states lie together, the marked ones first.
    states: Box<[StateId]>,
    places: Box<[Place]>,
    /// Room for a block for each state.
    blocks: Box<[Block]>,
    block_count: usize,
    /// The blocks that have marked states.
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    first_unmarked: u32,
    end: u32,
}

impl Partition {
    /// A block for each label. Block 0 holds the rejecting states.
    pub(crate) fn by_label(dfa: &Dfa) -> Self {
        let by_label = order::group(dfa.states().map_vec(|state| (dfa.label(state), state)));
        let count = dfa.state_count();
        let mut states = Vec::with_capacity(count);
        let mut places = [Place { block: 0, index: 0 }].repeat(count);
        let mut blocks = [Block {
            start: 0,
            first_unmarked: 0,
            end: 0,
        }]
        .repeat(count);
        for (block, (_, members)) in by_label.iter().enumerate() {
            let start = states.len() as u32;
            for &state in members {
                places[state.index()] = Place {
                    block: block as u32,
                    index: states.len() as u32,
                };
                states.push(state);
            }
            blocks[block] = Block {
                start,
                first_unmarked: start,
                end: states.len() as u32,
            };
        }
        Self {
            states: states.into(),
            places: places.into(),
            blocks: blocks.into(),
            block_count: by_label.len(),
            touched: Vec::new(),
        }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.block_count
    }

    #[inline(always)]
    pub(crate) fn block_of(&self, state: StateId) -> usize {
        self.places[state.index()].block as usize
    }

    /// Where a block's states lie, for [`Partition::states`].
    pub(crate) fn range(&self, block: usize) -> Range<usize> {
        self.blocks[block].start as usize..self.blocks[block].end as usize
    }

    pub(crate) fn states(&self, range: Range<usize>) -> &[StateId] {
        &self.states[range]
    }

    /// Marks a state that is not yet marked.
    #[inline]
    pub(crate) fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        let front = block.first_unmarked;
        if front == block.start {
            self.touched.push(place.block as usize);
        }
        block.first_unmarked += 1;
        let displaced = self.states[front as usize];
        self.states[place.index as usize] = displaced;
        self.places[displaced.index()].index = place.index;
        self.states[front as usize] = state;
        self.places[state.index()].index = front;
    }

    /// Moves the marked states of one partly marked block to a new block, and returns the old
    /// block and the new. When it returns `None`, no marks are left.
    pub(crate) fn split_marked(&mut self) -> Option<(usize, usize)> {
        while let Some(old) = self.touched.pop() {
            let Block {
                start,
                first_unmarked,
                end,
            } = self.blocks[old];
            if first_unmarked == end {
                self.blocks[old].first_unmarked = start;
                continue;
            }
            let new = self.block_count;
            self.block_count += 1;
            self.blocks[old].start = first_unmarked;
            self.blocks[new] = Block {
                start,
                first_unmarked: start,
                end: first_unmarked,
            };
            for state in &self.states[start as usize..first_unmarked as usize] {
                self.places[state.index()].block = new as u32;
            }
            return Some((old, new));
        }
        None
    }
}
