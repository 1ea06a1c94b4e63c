//! The tables that find a rule's named groups in a token that it has matched.

use super::cells::{Bytes, Cells};
use super::classes::Classes;

/// One rule's NFA, with its ε-edges and anchors worked out. Slot `2 * g` is the start of group `g`,
/// and the next slot is its end.
#[derive(Clone, Copy, Debug)]
pub struct CaptureTables<B> {
    /// From symbols to classes.
    pub classes: Classes<B>,
    /// The number of classes.
    pub class_count: usize,
    /// By class, what anchors see in it. Context 0 is either end of the text.
    pub contexts: Cells<B>,
    /// The number of contexts.
    pub context_count: usize,
    /// By the context before the token, the start state.
    pub starts: Cells<B>,
    /// By state and class, the first of a list of steps, best first; 0 for none.
    pub first_steps: Cells<B>,
    /// By step, a [`StepTarget`].
    pub step_targets: Cells<B>,
    /// By step, the slots that it sets before reading, as an index into `slot_lists`.
    pub step_slots: Cells<B>,
    /// By state and the context after the token, optionally the slots that a match sets.
    pub ends: Cells<B>,
    /// Lists of optional slots, each ended by an absent one. The first is empty.
    pub slot_lists: Cells<B>,
}

impl<B: Bytes> CaptureTables<B> {
    /// The same tables, borrowed.
    pub fn view(&self) -> CaptureTables<&[u8]> {
        CaptureTables {
            classes: self.classes.view(),
            class_count: self.class_count,
            contexts: self.contexts.view(),
            context_count: self.context_count,
            starts: self.starts.view(),
            first_steps: self.first_steps.view(),
            step_targets: self.step_targets.view(),
            step_slots: self.step_slots.view(),
            ends: self.ends.view(),
            slot_lists: self.slot_lists.view(),
        }
    }
}

/// Where a step leads, and whether its list has another step after it.
#[derive(Clone, Copy, Debug)]
pub struct StepTarget(pub usize);

impl StepTarget {
    /// Packs the two.
    #[must_use]
    pub fn new(state: usize, has_next: bool) -> Self {
        Self(2 * state + usize::from(has_next))
    }

    /// Where the step leads.
    #[inline(always)]
    #[must_use]
    pub fn state(self) -> usize {
        self.0 / 2
    }

    /// Whether its list has another step after it.
    #[inline(always)]
    #[must_use]
    pub fn has_next(self) -> bool {
        self.0 % 2 == 1
    }
}
