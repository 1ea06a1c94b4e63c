//! Nondeterministic automata.

use regex_syntax::hir::Look;

use crate::hashed::Map;
use crate::{ClassId, CollectVec, Dfa, Label, StateId};

/// A set of classes that labels some [`Move`]s. See [`Nfa::classes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetId(pub(crate) u32);

/// An edge that reads one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    /// The classes that it reads.
    pub set: SetId,
    /// Where it leads.
    pub target: StateId,
}

/// An edge that reads nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Epsilon {
    /// What else it does.
    pub kind: EpsilonKind,
    /// Where it leads.
    pub target: StateId,
}

/// What an ε-edge does besides changing state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EpsilonKind {
    /// Nothing.
    Plain,
    /// It can be taken only where this anchor holds.
    Look(Look),
    /// It enters the capture group with this index.
    Open(u32),
    /// It leaves the capture group with this index.
    Close(u32),
}

/// An NFA with ε-edges over the classes of an [`Alphabet`](crate::Alphabet).
///
/// The ε-edges of a state are ordered, the preferred one first. There may be several starts, each
/// of which is the start of a language of its own; they share the other states.
#[derive(Clone, Debug)]
pub struct Nfa {
    class_count: usize,
    starts: Vec<StateId>,
    pub(crate) labels: Vec<Label>,
    pub(crate) sets: Vec<Vec<ClassId>>,
    pub(crate) moves: Edges<Move>,
    pub(crate) epsilons: Edges<Epsilon>,
}

impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of classes in the alphabet.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// All the states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count() as u32).map(StateId)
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
    pub fn label(&self, state: StateId) -> Label {
        self.labels[state.index()]
    }

    /// The edges from `state` that read a symbol.
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.of(state)
    }

    /// The ε-edges from `state`, the preferred one first.
    pub fn epsilons(&self, state: StateId) -> &[Epsilon] {
        self.epsilons.of(state)
    }

    /// The classes in a set, in order. There is at least one in the set of a move.
    pub fn classes(&self, set: SetId) -> &[ClassId] {
        &self.sets[set.0 as usize]
    }
}

/// Edges grouped by source: those of state `s` are `all[first[s]..first[s + 1]]`.
#[derive(Clone, Debug)]
pub(crate) struct Edges<E> {
    pub(crate) first: Vec<usize>,
    pub(crate) all: Vec<E>,
}

impl<E: Copy> Edges<E> {
    /// A counting sort, which keeps the order of each state's edges.
    fn group(sources: &[StateId], edges: &[E], state_count: usize) -> Self {
        let mut first = vec![0; state_count + 1];
        for source in sources {
            first[source.index()] += 1;
        }
        let mut total = 0;
        for count in &mut first {
            total += *count;
            *count = total;
        }
        let mut all = edges.to_vec();
        for index in (0..edges.len()).rev() {
            let slot = &mut first[sources[index].index()];
            *slot -= 1;
            all[*slot] = edges[index];
        }
        Self { first, all }
    }

    fn of(&self, state: StateId) -> &[E] {
        &self.all[self.first[state.index()]..self.first[state.index() + 1]]
    }
}

/// Builds an [`Nfa`] state by state.
///
/// ```
/// use automata_core::{Budget, ClassId, Label, NfaBuilder, subset};
///
/// let mut builder = NfaBuilder::new(2);
/// let (start, end) = (builder.add_state(), builder.add_state());
/// let one = builder.add_set(&[ClassId(1)]);
/// builder.add_move(start, one, end);
/// builder.add_epsilon(end, start);
/// builder.set_label(end, Label::ACCEPT);
/// let dfa = subset::determinize(&builder.build(vec![start]), &mut Budget::default())?;
/// assert!(dfa.label(dfa.walk(dfa.start(), [ClassId(1), ClassId(1)])).accepts());
/// # Ok::<(), automata_core::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct NfaBuilder {
    class_count: usize,
    labels: Vec<Label>,
    sets: Vec<Vec<ClassId>>,
    larger_sets: Map<Vec<ClassId>, SetId>,
    move_sources: Vec<StateId>,
    moves: Vec<Move>,
    epsilon_sources: Vec<StateId>,
    epsilons: Vec<Epsilon>,
}

impl NfaBuilder {
    /// An automaton with no states, over an alphabet of `class_count` classes.
    pub fn new(class_count: usize) -> Self {
        Self {
            class_count,
            labels: Vec::new(),
            // The set of one class has that class's number, so literals need no look-up.
            sets: (0..class_count as u32).map_vec(|class| vec![ClassId(class)]),
            larger_sets: Map::default(),
            move_sources: Vec::new(),
            moves: Vec::new(),
            epsilon_sources: Vec::new(),
            epsilons: Vec::new(),
        }
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Adds a state that does not accept. States are numbered from 0.
    pub fn add_state(&mut self) -> StateId {
        self.labels.push(Label::REJECT);
        StateId(self.labels.len() as u32 - 1)
    }

    /// Sets what `state` accepts.
    pub fn set_label(&mut self, state: StateId, label: Label) {
        self.labels[state.index()] = label;
    }

    /// Names a set of classes, which must be in order. Equal sets get the same id.
    pub fn add_set(&mut self, classes: &[ClassId]) -> SetId {
        if let [class] = classes {
            return SetId(class.0);
        }
        if let Some(&set) = self.larger_sets.get(classes) {
            return set;
        }
        let set = SetId(self.sets.len() as u32);
        self.sets.push(classes.to_vec());
        self.larger_sets.insert(classes.to_vec(), set);
        set
    }

    /// Adds an edge that reads any class in `set`. The empty set adds nothing.
    pub fn add_move(&mut self, source: StateId, set: SetId, target: StateId) {
        if !self.sets[set.0 as usize].is_empty() {
            self.move_sources.push(source);
            self.moves.push(Move { set, target });
        }
    }

    /// Adds a plain ε-edge, less preferred than those that `source` already has.
    pub fn add_epsilon(&mut self, source: StateId, target: StateId) {
        self.add_epsilon_of(EpsilonKind::Plain, source, target);
    }

    /// Adds an ε-edge of any kind, less preferred than those that `source` already has.
    pub fn add_epsilon_of(&mut self, kind: EpsilonKind, source: StateId, target: StateId) {
        self.epsilon_sources.push(source);
        self.epsilons.push(Epsilon { kind, target });
    }

    /// Copies the states of `dfa` with their labels, and returns the copy of each.
    /// Edges to the dead state are left out.
    pub fn add_dfa(&mut self, dfa: &Dfa) -> Vec<StateId> {
        let copies: Vec<StateId> = dfa.states().map_vec(|_| self.add_state());
        for (state, &copy) in dfa.states().zip(&copies) {
            self.set_label(copy, dfa.label(state));
            for (target, classes) in dfa.edges(state) {
                let set = self.add_set(&classes);
                self.add_move(copy, set, copies[target.index()]);
            }
        }
        copies
    }

    /// Finishes the automaton.
    ///
    /// # Panics
    /// If `starts` is empty.
    pub fn build(self, starts: Vec<StateId>) -> Nfa {
        assert!(!starts.is_empty(), "an NFA needs a start");
        Nfa {
            class_count: self.class_count,
            starts,
            moves: Edges::group(&self.move_sources, &self.moves, self.labels.len()),
            epsilons: Edges::group(&self.epsilon_sources, &self.epsilons, self.labels.len()),
            labels: self.labels,
            sets: self.sets,
        }
    }
}
