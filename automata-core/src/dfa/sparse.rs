//! The transitions of a DFA that has very many classes.
//!
//! Three thousand Chinese keywords make thousands of classes and thousands of states, so a cell for
//! each pair takes a hundred megabytes. Yet a keyword's state sends one class on to the next state,
//! and all other letters to the state of a name. So each row is kept as a few ranges of classes.
//!
//! The interface of [`Dfa`](super::Dfa) lends rows as slices. A row that is being written is *open*:
//! it is a slice until another is opened. A row that is read as a slice is expanded and stays so,
//! which is why code that visits all states asks for `cells`, `ranges` or `targets` instead.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use crate::{ClassId, StateId};

/// One state's transitions, as ranges of classes. Neighboring ranges have different targets.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ranges {
    /// Where each range ends, which is where the next begins. The first begins at class 0.
    ends: Vec<usize>,
    targets: Vec<StateId>,
}

impl Ranges {
    pub(super) fn of(cells: &[StateId]) -> Self {
        let mut ranges = Self::default();
        // An iterator would be several times as slow in the unoptimised macro.
        let mut end = 0;
        while end < cells.len() {
            let target = cells[end];
            while end < cells.len() && cells[end].0 == target.0 {
                end += 1;
            }
            ranges.push(end, target);
        }
        ranges
    }

    /// Sends the classes from the last range's end up to `end`, if there are any, to `target`.
    pub(crate) fn push(&mut self, end: usize, target: StateId) {
        match self.ends.last_mut() {
            Some(last) if *last == end || self.targets.last() == Some(&target) => *last = end,
            None if end == 0 => {}
            _ => {
                self.ends.push(end);
                self.targets.push(target);
            }
        }
    }

    /// The same transitions, except that `class` leads to `target`.
    pub fn redirected(&self, class: usize, target: StateId) -> Self {
        let mut ranges = Self::default();
        for (classes, old_target) in self.iter() {
            if classes.contains(&class) {
                ranges.push(class, old_target);
                ranges.push(class + 1, target);
            }
            ranges.push(classes.end, old_target);
        }
        ranges
    }

    /// Where each range ends, in order.
    pub fn ends(&self) -> &[usize] {
        &self.ends
    }

    /// Each range of classes with its target, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Range<usize>, StateId)> {
        (0..self.ends.len()).map(|index| {
            let start = if index == 0 { 0 } else { self.ends[index - 1] };
            (start..self.ends[index], self.targets[index])
        })
    }

    /// The target of each class.
    pub fn cells(&self) -> Vec<StateId> {
        let mut cells = Vec::with_capacity(self.ends.last().map_or(0, |&end| end));
        for (classes, target) in self.iter() {
            // Each copy doubles the range and is one `memcpy`, even unoptimised.
            cells.push(target);
            while cells.len() < classes.end {
                let more = (cells.len() - classes.start).min(classes.end - cells.len());
                cells.extend_from_within(classes.start..classes.start + more);
            }
        }
        cells
    }
}

#[derive(Debug)]
struct Row {
    /// They are out of date while the row is open.
    ranges: Ranges,
    expanded: OnceLock<Vec<StateId>>,
}

impl Row {
    fn new(ranges: Ranges) -> Self {
        let expanded = OnceLock::new();
        Self { ranges, expanded }
    }
}

impl Clone for Row {
    fn clone(&self) -> Self {
        Self::new(self.ranges.clone())
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct SparseTable {
    rows: Vec<Row>,
    /// The state whose row is being written, and that row.
    open: Option<(StateId, Vec<StateId>)>,
    /// All the rows as one slice, if that has been asked for since the last change.
    expanded: OnceLock<Vec<StateId>>,
}

impl SparseTable {
    pub(super) fn push(&mut self, ranges: Ranges) {
        self.expanded.take();
        self.rows.push(Row::new(ranges));
    }

    pub(super) fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        self.expanded.take();
        if let Some((other, cells)) = self.open.take_if(|(open, _)| *open != state) {
            self.rows[other.index()] = Row::new(Ranges::of(&cells));
        }
        let open = || (state, self.rows[state.index()].ranges.cells());
        &mut self.open.get_or_insert_with(open).1
    }

    fn open_row(&self, state: StateId) -> Option<&[StateId]> {
        match &self.open {
            Some((open, cells)) if *open == state => Some(cells),
            _ => None,
        }
    }

    pub(super) fn next(&self, state: StateId, class: ClassId) -> StateId {
        if let Some(cells) = self.open_row(state) {
            return cells[class.index()];
        }
        let Ranges { ends, targets } = &self.rows[state.index()].ranges;
        targets[ends.partition_point(|&end| end <= class.index())]
    }

    pub(super) fn row(&self, state: StateId) -> &[StateId] {
        let row = &self.rows[state.index()];
        match self.open_row(state) {
            Some(cells) => cells,
            None => row.expanded.get_or_init(|| row.ranges.cells()),
        }
    }

    pub(super) fn cells(&self, state: StateId) -> Cow<'_, [StateId]> {
        match self.open_row(state) {
            Some(cells) => Cow::Borrowed(cells),
            None => Cow::Owned(self.rows[state.index()].ranges.cells()),
        }
    }

    pub(super) fn ranges(&self, state: StateId) -> Cow<'_, Ranges> {
        match self.open_row(state) {
            Some(cells) => Cow::Owned(Ranges::of(cells)),
            None => Cow::Borrowed(&self.rows[state.index()].ranges),
        }
    }

    pub(super) fn targets(&self, state: StateId) -> &[StateId] {
        let closed = &self.rows[state.index()].ranges.targets;
        self.open_row(state).unwrap_or(closed)
    }

    pub(super) fn table(&self) -> &[StateId] {
        self.expanded.get_or_init(|| {
            let mut table = Vec::new();
            for state in 0..self.rows.len() as u32 {
                table.extend_from_slice(&self.cells(StateId(state)));
            }
            table
        })
    }
}
