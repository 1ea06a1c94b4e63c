//! Which classes of symbols are tried as the next move.
//!
//! Thousands of Chinese keywords make thousands of classes, and in nearly every situation nearly all of
//! them do the same. With a move for each, the graph would have tens of millions of edges. So in a large
//! lexer one class stands for each range of classes that do the same.

use std::ops::Range;

use lexgen_compiler::dfa::{ClassId, MinimalDfa, StateId};

/// A DFA whose table has more cells than this is large.
const MOST_CELLS: usize = 1 << 20;

/// How many moves the graph must have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// One for each class of symbols.
    EveryClass,
    /// Enough to reach every situation.
    EverySituation,
}

pub(super) struct Classes<'a> {
    minimal: &'a MinimalDfa,
    /// The most readable first, so that among equal paths the first reads best.
    pub(super) by_readability: Vec<ClassId>,
    /// By class, its place in that order.
    ranks: Vec<usize>,
    /// The classes that leave another context for anchors than the class before them does.
    context_changes: Vec<usize>,
    /// Whether one class is to stand for a range.
    pub(super) are_grouped: bool,
}

impl<'a> Classes<'a> {
    pub(super) fn new(minimal: &'a MinimalDfa, detail: Detail) -> Self {
        let by_readability = minimal.alphabet().classes_by_readability();
        let mut ranks = vec![0; by_readability.len()];
        for (rank, class) in by_readability.iter().enumerate() {
            ranks[class.index()] = rank;
        }
        let context = |class: usize| minimal.context_of(ClassId(class as u32));
        let changes = (1..ranks.len()).filter(|&class| context(class) != context(class - 1));
        Self {
            minimal,
            by_readability,
            context_changes: changes.collect(),
            ranks,
            are_grouped: detail == Detail::EverySituation
                && minimal.dfa().cell_count() > MOST_CELLS,
        }
    }

    /// The most readable class of each range on which `state` does one thing, the most readable first.
    ///
    /// A range also ends at each of `boundaries`. Between two of those, `is_allowed` must give the same
    /// answer for all classes, and the ranges that it refuses are left out.
    pub(super) fn representatives(
        &self,
        state: StateId,
        mut boundaries: Vec<usize>,
        is_allowed: impl Fn(ClassId) -> bool,
    ) -> Vec<ClassId> {
        boundaries.extend(&self.context_changes);
        boundaries.extend([0, self.ranks.len()]);
        boundaries.sort_unstable();
        boundaries.dedup();
        let ranges = self.minimal.dfa().ranges(state);
        let ends = ranges.ends();
        let mut best_ranks = Vec::new();
        for (&first, &limit) in boundaries.iter().zip(&boundaries[1..]) {
            if !is_allowed(ClassId(first as u32)) {
                continue;
            }
            let mut start = first;
            for &end in &ends[ends.partition_point(|&end| end <= first)..] {
                best_ranks.extend(self.best_rank(start..end.min(limit)));
                start = end;
                if start >= limit {
                    break;
                }
            }
        }
        best_ranks.sort_unstable();
        let class = |rank: usize| self.by_readability[rank];
        best_ranks.into_iter().map(class).collect()
    }

    fn best_rank(&self, classes: Range<usize>) -> Option<usize> {
        self.ranks[classes].iter().min().copied()
    }
}
