//! Deterministic automata, as tables. They are dense unless the alphabet is very large.

mod sparse;

use std::borrow::Cow;

pub(crate) use self::sparse::Ranges;
use self::sparse::SparseTable;
use crate::order;
use crate::{ClassId, CollectVec, Label, StateId};

/// With more classes than this, [`Dfa::new`] makes a sparse table. Lexers of bytes never have as
/// many, and other lexers only if their literals have hundreds of different characters.
const MOST_DENSE_CLASSES: usize = 512;

/// A complete DFA over the classes of an [`Alphabet`](crate::Alphabet).
///
/// State 0 is always [`StateId::DEAD`], which rejects and leads only to itself, whether or not
/// anything leads to it. There may be several starts, each the start of a language of its own.
///
/// ```
/// use automata_core::{ClassId, Dfa, Label};
///
/// // An odd number of symbols.
/// let mut dfa = Dfa::new(1);
/// let (even, odd) = (dfa.add_state(Label::REJECT), dfa.add_state(Label::ACCEPT));
/// dfa.set_next(even, ClassId(0), odd);
/// dfa.set_next(odd, ClassId(0), even);
/// dfa.set_starts(vec![even]);
/// assert_eq!(dfa.walk(dfa.start(), [ClassId(0); 3]), odd);
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    class_count: usize,
    starts: Vec<StateId>,
    labels: Vec<Label>,
    table: Table,
}

#[derive(Clone, Debug)]
enum Table {
    /// All the rows, one after another.
    Dense(Vec<StateId>),
    Sparse(SparseTable),
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        self.class_count == other.class_count
            && self.starts == other.starts
            && self.labels == other.labels
            && self.states().all(|it| self.cells(it) == other.cells(it))
    }
}

impl Eq for Dfa {}

impl Dfa {
    /// The automaton of the empty language: it has only the dead state, and starts there.
    pub fn new(class_count: usize) -> Self {
        let dead_row = vec![StateId::DEAD; class_count];
        let table = if class_count <= MOST_DENSE_CLASSES {
            Table::Dense(dead_row)
        } else {
            let mut table = SparseTable::default();
            table.push(Ranges::of(&dead_row));
            Table::Sparse(table)
        };
        Self {
            class_count,
            starts: vec![StateId::DEAD],
            labels: vec![Label::REJECT],
            table,
        }
    }

    /// An automaton with a label and a row of `class_count` targets for each state.
    ///
    /// # Panics
    /// If the sizes disagree, a state is out of range, state 0 is not dead or there is no start.
    pub fn from_table(
        class_count: usize,
        table: Vec<StateId>,
        labels: Vec<Label>,
        starts: Vec<StateId>,
    ) -> Self {
        assert_eq!(
            table.len(),
            labels.len() * class_count,
            "each state needs one row"
        );
        assert!(
            table.iter().all(|it| it.index() < labels.len()),
            "a target is out of range"
        );
        assert!(
            labels.first() == Some(&Label::REJECT)
                && table[..class_count].iter().all(|&it| it == StateId::DEAD),
            "state 0 must be dead"
        );
        let mut dfa = Self {
            class_count,
            starts: Vec::new(),
            labels,
            table: Table::Dense(table),
        };
        dfa.set_starts(starts);
        dfa
    }

    /// Adds a state whose transitions all lead to the dead state.
    pub fn add_state(&mut self, label: Label) -> StateId {
        self.labels.push(label);
        match &mut self.table {
            // A copy of the dead row is one `memcpy`, even unoptimised.
            Table::Dense(table) => table.extend_from_within(..self.class_count),
            Table::Sparse(table) => table.push(table.ranges(StateId::DEAD).into_owned()),
        }
        StateId(self.labels.len() as u32 - 1)
    }

    /// Adds a state with these transitions, which must cover all the classes.
    pub(crate) fn add_state_with(&mut self, label: Label, ranges: Ranges) {
        self.labels.push(label);
        match &mut self.table {
            Table::Dense(table) => table.append(&mut ranges.cells()),
            Table::Sparse(table) => table.push(ranges),
        }
    }

    /// Sets one transition.
    ///
    /// # Panics
    /// If `state` is the dead state.
    pub fn set_next(&mut self, state: StateId, class: ClassId, target: StateId) {
        self.row_mut(state)[class.index()] = target;
    }

    /// The transitions of `state` by class, to be set.
    ///
    /// # Panics
    /// If `state` is the dead state.
    pub fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        assert!(state.0 != StateId::DEAD.0, "the dead state cannot change");
        let first = state.index() * self.class_count;
        match &mut self.table {
            Table::Dense(table) => &mut table[first..first + self.class_count],
            Table::Sparse(table) => table.row_mut(state),
        }
    }

    /// Sets what `state` accepts.
    ///
    /// # Panics
    /// If `state` is the dead state.
    pub fn set_label(&mut self, state: StateId, label: Label) {
        assert!(state.0 != StateId::DEAD.0, "the dead state cannot change");
        self.labels[state.index()] = label;
    }

    /// Replaces the label of every state but the dead one.
    pub fn relabel(&mut self, mut new_label: impl FnMut(StateId, Label) -> Label) {
        for index in 1..self.labels.len() {
            self.labels[index] = new_label(StateId(index as u32), self.labels[index]);
        }
    }

    /// Replaces the starts.
    ///
    /// # Panics
    /// If there is none, or one is out of range.
    pub fn set_starts(&mut self, starts: Vec<StateId>) {
        assert!(!starts.is_empty(), "a DFA needs a start");
        assert!(
            starts.iter().all(|it| it.index() < self.labels.len()),
            "a start is out of range"
        );
        self.starts = starts;
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of classes in the alphabet.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// All the states in order, the dead one first.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    /// All the classes, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count as u32).map(ClassId)
    }

    /// The first start, which is the only one in most automata.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// All the starts.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// What `state` accepts.
    #[inline]
    pub fn label(&self, state: StateId) -> Label {
        self.labels[state.index()]
    }

    /// Where `state` goes on `class`.
    #[inline]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        match &self.table {
            Table::Dense(table) => table[state.index() * self.class_count + class.index()],
            Table::Sparse(table) => table.next(state, class),
        }
    }

    /// Where `state` goes on a string of classes.
    pub fn walk(&self, state: StateId, classes: impl IntoIterator<Item = ClassId>) -> StateId {
        classes
            .into_iter()
            .fold(state, |state, class| self.next(state, class))
    }

    /// The transitions of `state`, by class.
    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let first = state.index() * self.class_count;
        match &self.table {
            Table::Dense(table) => &table[first..first + self.class_count],
            Table::Sparse(table) => table.row(state),
        }
    }

    /// All the rows, one after another.
    pub fn table(&self) -> &[StateId] {
        match &self.table {
            Table::Dense(table) => table,
            Table::Sparse(table) => table.table(),
        }
    }

    /// The same as [`row`](Self::row), but a sparse table does not keep the row expanded.
    #[doc(hidden)]
    pub fn cells(&self, state: StateId) -> Cow<'_, [StateId]> {
        match &self.table {
            Table::Dense(_) => Cow::Borrowed(self.row(state)),
            Table::Sparse(table) => table.cells(state),
        }
    }

    /// The transitions of `state`, as ranges of classes.
    #[doc(hidden)]
    pub fn ranges(&self, state: StateId) -> Cow<'_, Ranges> {
        match &self.table {
            Table::Dense(_) => Cow::Owned(Ranges::of(self.row(state))),
            Table::Sparse(table) => table.ranges(state),
        }
    }

    /// The states in the row of `state`, in order. Where one repeats, the repeats may be left out.
    #[doc(hidden)]
    pub fn targets(&self, state: StateId) -> &[StateId] {
        match &self.table {
            Table::Dense(_) => self.row(state),
            Table::Sparse(table) => table.targets(state),
        }
    }

    /// Whether the table is kept as ranges, so that it is quickest to work on those.
    #[doc(hidden)]
    pub fn is_sparse(&self) -> bool {
        matches!(self.table, Table::Sparse(_))
    }

    /// The length of [`table`](Self::table), without expanding it.
    #[doc(hidden)]
    pub fn cell_count(&self) -> usize {
        self.state_count() * self.class_count
    }

    /// The states other than the dead one that `state` leads to, in order, each with its classes.
    pub fn edges(&self, state: StateId) -> Vec<(StateId, Vec<ClassId>)> {
        let row = &*self.cells(state);
        let edge = |class: ClassId| {
            (row[class.index()] != StateId::DEAD).then_some((row[class.index()], class))
        };
        order::group(self.classes().filter_map_vec(edge))
    }
}
