//! A plan's states in terms of bytes, ready to be written as code.

use automata_core::{ClassId, CollectVec, Dfa, Label, PushAll, StateId};

use super::bytes::ByteSet;
use crate::dfa::outcome::{Accept, OutcomeDfa};

/// A run that takes more vector instructions than this stays a loop over bytes.
const MAX_RUN_COST: usize = 20;

/// The run of a word has about this many different bytes. A number's has fewer, and a string's more.
const WORD_BYTES: std::ops::Range<u32> = 20..100;

/// One state of a scanner.
#[derive(Clone)]
pub struct State {
    pub label: Label,
    /// The bytes on which the state stays, if a vector passes over them.
    pub run: Option<ByteSet>,
    /// The only two bytes that lead out of the loop around the run, like the `*/` of a comment.
    pub closer: Option<[u8; 2]>,
    /// A byte that joins the run to another of the same state, like the `-` of `a-b`, and the bytes that
    /// can start that one.
    pub separator: Option<(u8, ByteSet)>,
    /// The other transitions on symbols of one byte.
    pub narrow: Vec<(ByteSet, StateId)>,
    /// Unless this is empty, there is one transition, and it reads all of this text.
    pub literal: Vec<u8>,
    pub wide: Wide,
    /// A state that takes over, reading the same symbol, where this one has no transition listed.
    pub like: Option<StateId>,
    pub fallback: Fallback,
}

/// The last match before a state, as far as all the paths to the state agree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    /// There is none, so what was read is an error.
    Error,
    Match {
        label: Label,
        /// How many bytes ago it ended.
        ago: Option<usize>,
        /// How many bytes long it is.
        len: Option<usize>,
    },
    Unknown,
}

/// The transitions on characters of several bytes.
#[derive(Clone, PartialEq, Eq)]
pub enum Wide {
    None,
    /// They all go to one state, so they need no decoding.
    All(StateId),
    ByClass(Vec<(Vec<ClassId>, StateId)>),
}

impl State {
    /// The state with all its transitions, and no run.
    pub(super) fn new(
        outcome_dfa: &OutcomeDfa<'_>,
        dfa: &Dfa,
        wide_classes: &[ClassId],
        id: StateId,
    ) -> Self {
        let row = &*dfa.cells(id);
        let mut narrow: Vec<(ByteSet, StateId)> = Vec::new();
        for (byte, class) in outcome_dfa.narrow.iter().enumerate() {
            let target = row[class.0 as usize];
            if target.0 != 0 {
                group(&mut narrow, target).insert(byte as u8);
            }
        }
        let mut groups: Vec<(Vec<ClassId>, StateId)> = Vec::new();
        for &class in wide_classes
            .iter()
            .filter(|class| row[class.index()] != StateId::DEAD)
        {
            group(&mut groups, row[class.index()]).push(class);
        }
        let wide = match &groups[..] {
            [] => Wide::None,
            [(classes, target)] if classes.len() == wide_classes.len() => Wide::All(*target),
            _ => Wide::ByClass(groups),
        };
        Self {
            narrow,
            wide,
            ..Self::leaf(dfa.label(id))
        }
    }

    /// A state with no transitions.
    pub(super) fn leaf(label: Label) -> Self {
        Self {
            label,
            run: None,
            closer: None,
            separator: None,
            narrow: Vec::new(),
            literal: Vec::new(),
            wide: Wide::None,
            fallback: Fallback::Unknown,
            like: None,
        }
    }

    pub(super) fn add_transition(&mut self, bytes: ByteSet, target: StateId) {
        if !bytes.is_empty() {
            let known = group(&mut self.narrow, target);
            *known = known.union(bytes);
        }
    }

    /// Sends each transition to what `stand_in` gives for its target.
    pub(super) fn redirect(&mut self, stand_in: &dyn Fn(StateId) -> StateId) {
        for &(bytes, target) in &std::mem::take(&mut self.narrow) {
            self.add_transition(bytes, stand_in(target));
        }
        match &mut self.wide {
            Wide::None => {}
            Wide::All(target) => *target = stand_in(*target),
            Wide::ByClass(groups) => {
                for (_, target) in groups {
                    *target = stand_in(*target);
                }
            }
        }
        self.like = self.like.map(stand_in);
    }

    /// The target of each listed transition, as often as the code will name it.
    pub fn targets(&self) -> Vec<StateId> {
        let mut targets = self.narrow.iter().map_vec(|&(_, target)| target);
        match &self.wide {
            Wide::None => {}
            Wide::All(target) => targets.push(*target),
            Wide::ByClass(groups) => targets.push_all(groups.iter().map(|it| it.1)),
        }
        targets
    }

    /// The targets, and the state that this one is like.
    pub(super) fn successors(&self) -> Vec<StateId> {
        let mut successors = self.targets();
        successors.push_all(self.like);
        successors
    }

    /// Whether any byte or character leads on from here.
    pub fn has_targets(&self) -> bool {
        !self.narrow.is_empty() || !matches!(self.wide, Wide::None)
    }

    /// Drops the transitions on bytes that `keep` refuses.
    pub(super) fn keep_narrow(&mut self, keep: &dyn Fn(ByteSet, StateId) -> bool) {
        self.narrow.retain(|&(bytes, target)| keep(bytes, target));
    }

    pub fn is_leaf(&self) -> bool {
        self.run.is_none() && self.like.is_none() && !self.has_targets()
    }

    pub(super) fn bytes_to(&self, target: StateId) -> ByteSet {
        let arm = self.narrow.iter().find(|&&(_, other)| other == target);
        arm.map_or(ByteSet::default(), |&(bytes, _)| bytes)
    }

    /// The bytes of the run that `id`, which is this state, can have.
    fn possible_run(&self, id: StateId) -> Option<ByteSet> {
        let narrow = self.bytes_to(id);
        let run = if self.wide == Wide::All(id) {
            narrow.union(ByteSet::NOT_ASCII)
        } else {
            narrow
        };
        let cheap = || run.complement().is_empty() || run.vector_test().cost() <= MAX_RUN_COST;
        (!narrow.is_empty() && cheap()).then_some(run)
    }

    /// The closer of `id`, which is this state. Its one way out must lead to a state that differs
    /// from it on one byte alone.
    fn possible_closer(&self, id: StateId, states: &[Self]) -> Option<[u8; 2]> {
        let only = |bytes: ByteSet| bytes.first().filter(|_| bytes.len() == 1);
        let exits = self.possible_run(id)?.complement();
        let &(_, after) = self.narrow.iter().find(|&&(bytes, _)| bytes == exits)?;
        let after = &states[after.index()];
        let mut differing = ByteSet::default();
        for &(bytes, target) in &self.narrow {
            differing = differing.union(bytes.without(after.bytes_to(target)));
        }
        let second = only(differing)?;
        let is_alike = after.wide == self.wide && !self.label.accepts() && !after.label.accepts();
        is_alike.then_some([only(exits)?, second])
    }

    /// The separator of `id`, which is this state, if its run is that of a word.
    ///
    /// Each run waits for the one before it, so `Assets:Bank:Cash` is much quicker as one than as three.
    fn possible_separator(&self, id: StateId, states: &[Self]) -> Option<(u8, ByteSet)> {
        let run = self
            .possible_run(id)
            .filter(|run| WORD_BYTES.contains(&run.len()))?;
        self.narrow.iter().find_map(|&(bytes, after)| {
            let firsts = states[after.index()].bytes_to(id).intersection(run);
            let joins = after != id && bytes.len() == 1 && !firsts.is_empty();
            (joins && firsts.vector_test().cost() <= MAX_RUN_COST)
                .then_some((bytes.first()?, firsts))
        })
    }

    /// Whether `other` ends a token as this state does, and differs only where this one moves on a byte.
    fn is_special_case_of(&self, other: &Self, outcome_dfa: &OutcomeDfa<'_>) -> bool {
        let alive = |state: &Self| {
            state
                .narrow
                .iter()
                .fold(ByteSet::default(), |all, &(bytes, _)| all.union(bytes))
        };
        self.label == other.label
            && matches!(
                outcome_dfa.accept(self.label),
                Accept::Skip | Accept::Outcome(_)
            )
            && self.wide == other.wide
            && alive(other).without(alive(self)).is_empty()
    }
}

/// Turns loops into runs, and sends states such as the `r` of `r"..."` straight on to the run of
/// the identifier, so that they need not first guess whether it goes on.
pub(super) fn tune(outcome_dfa: &OutcomeDfa<'_>, states: &mut [State]) {
    let ids = || (0..states.len() as u32).map(StateId);
    let runs: Vec<Option<ByteSet>> = ids().map_vec(|id| states[id.index()].possible_run(id));
    let closers: Vec<_> = ids().map_vec(|id| states[id.index()].possible_closer(id, states));
    let separators: Vec<_> = ids().map_vec(|id| states[id.index()].possible_separator(id, states));
    for id in ids().filter_vec(|id| !states[id.index()].targets().contains(id)) {
        let state = &states[id.index()];
        let is_general = |other: &&StateId| {
            runs[other.index()].is_some()
                && state.is_special_case_of(&states[other.index()], outcome_dfa)
        };
        let Some(&general) = state.targets().iter().find(is_general) else {
            continue;
        };
        let differing = |&(bytes, target): &(ByteSet, StateId)| {
            let bytes = bytes.without(states[general.index()].bytes_to(target));
            (!bytes.is_empty()).then_some((bytes, target))
        };
        let narrow = state.narrow.iter().filter_map_vec(differing);
        let state = &mut states[id.index()];
        (state.narrow, state.wide, state.like) = (narrow, Wide::None, Some(general));
    }
    for (index, state) in states.iter_mut().enumerate() {
        if runs[index].is_none() {
            continue;
        }
        let id = StateId(index as u32);
        (state.run, state.closer) = (runs[index], closers[index]);
        state.separator = separators[index];
        state.keep_narrow(&|_, target| target != id);
        if state.wide == Wide::All(id) {
            state.wide = Wide::None;
        }
    }
}

fn group<T: Default>(groups: &mut Vec<(T, StateId)>, target: StateId) -> &mut T {
    let index = groups
        .iter()
        .rposition(|(_, other)| *other == target)
        .unwrap_or_else(|| {
            groups.push((T::default(), target));
            groups.len() - 1
        });
    &mut groups[index].0
}
