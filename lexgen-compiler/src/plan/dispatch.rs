//! How a scanner gets from the first byte of a token to that token's code.
//!
//! A jump table is the general way, and the one that processors guess worst. So the likeliest
//! cases are tested for first.

use automata_core::{CollectVec, Dfa, Label, StateId, order};
use lexgen_contract::FirstByte;

use super::bytes::ByteSet;
use super::states::{State, Wide};
use crate::dfa::blanks::blanks;
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// The first step of a token.
pub struct Dispatch {
    /// What is passed over before each token.
    pub blanks: ByteSet,
    /// The transitions that all start states have, less those on blanks.
    pub start: State,
    /// The other transitions of each distinct start state, with its contexts. Only a token that
    /// begins like a rule with an anchor has to find out its context.
    pub by_context: Vec<(Vec<usize>, State)>,
    /// The bytes of `start` that are a whole token whatever follows, with their outcomes.
    pub singles: Vec<(ByteSet, u8)>,
    /// The bytes of `start` that begin the likeliest longer token, and where they lead.
    pub commonest: Option<(ByteSet, StateId)>,
}

impl Dispatch {
    /// `starts` are the start states of `dfa`, by context.
    pub(super) fn new(
        outcome_dfa: &OutcomeDfa<'_>,
        dfa: &Dfa,
        states: &[State],
        hosts: &[Label],
        starts: Vec<State>,
    ) -> Self {
        let blanks = ByteSet::from_iter(blanks(outcome_dfa, dfa, &Graph::of(dfa), dfa.starts()));
        let (mut start, by_context) = factor(dfa, &starts);
        start.keep_narrow(&|bytes, _| !bytes.without(blanks).is_empty());
        let single = |&(bytes, target): &(ByteSet, StateId)| {
            let state = &states[target.index()];
            let Accept::Outcome(outcome) = outcome_dfa.accept(state.label) else {
                return None;
            };
            let fits = outcome < u32::from(FirstByte::BLANK.0);
            (fits && state.is_leaf() && !hosts.contains(&state.label))
                .then_some((bytes, outcome as u8))
        };
        // A rule with many ways to start and to go on, such as a name or a string, tends to be used most.
        let breadth = |&(bytes, target): &(ByteSet, StateId)| {
            let state = &states[target.index()];
            let general = state.like.map_or(state, |like| &states[like.index()]);
            general.run.map_or(0, |run| run.len() / 16 * bytes.len())
        };
        let broadest = order::max_by_key(&start.narrow, |it| breadth(it)).copied();
        Self {
            blanks,
            singles: start.narrow.iter().filter_map_vec(single),
            commonest: broadest.filter(|it| breadth(it) > 0),
            start,
            by_context,
        }
    }

    /// Every state in which a token can begin.
    pub fn starts(&self) -> Vec<&State> {
        let mut starts = self.by_context.iter().map_vec(|(_, start)| start);
        starts.insert(0, &self.start);
        starts
    }

    /// [`Self::start`] less the cases that [`Self::first_bytes`] tells.
    pub fn beyond_table(&self) -> State {
        let table = self.first_bytes();
        let is_other = |byte: u8| table[usize::from(byte)] == FirstByte::OTHER.0;
        let mut start = self.start.clone();
        start.keep_narrow(&|bytes, _| bytes.bytes().any(is_other));
        start
    }

    /// Whether [`Self::first_bytes`] tells anything.
    pub fn has_table(&self) -> bool {
        !self.singles.is_empty() || self.commonest.is_some()
    }

    /// A row of the runtime's `FIRST_BYTES`.
    pub fn first_bytes(&self) -> [u8; 256] {
        let mut table = [FirstByte::OTHER.0; 256];
        let mut fill = |bytes: ByteSet, value| {
            for byte in bytes.bytes() {
                table[usize::from(byte)] = value;
            }
        };
        for &(bytes, outcome) in &self.singles {
            fill(bytes, outcome);
        }
        if let Some((bytes, _)) = self.commonest {
            fill(bytes, FirstByte::COMMONEST.0);
        }
        fill(self.blanks, FirstByte::BLANK.0);
        table
    }
}

/// The transitions that all of `starts` share, and what is left of each distinct one.
fn factor(dfa: &Dfa, starts: &[State]) -> (State, Vec<(Vec<usize>, State)>) {
    let mut shared = State::leaf(Label::REJECT);
    for &(bytes, target) in &starts[0].narrow {
        let also_in = |bytes: ByteSet, start: &State| bytes.intersection(start.bytes_to(target));
        shared.add_transition(starts.iter().fold(bytes, also_in), target);
    }
    if starts.iter().all(|start| start.wide == starts[0].wide) {
        shared.wide = starts[0].wide.clone();
    }
    let mut by_context = Vec::new();
    for (context, start) in starts.iter().enumerate() {
        let is_alike = |&other: &usize| dfa.starts()[other] == dfa.starts()[context];
        let contexts = (0..dfa.starts().len()).filter_vec(is_alike);
        let mut rest = State::leaf(Label::REJECT);
        for &(bytes, target) in &start.narrow {
            rest.add_transition(bytes.without(shared.bytes_to(target)), target);
        }
        if shared.wide == Wide::None {
            rest.wide = start.wide.clone();
        }
        if contexts[0] == context && !rest.is_leaf() {
            by_context.push((contexts, rest));
        }
    }
    (shared, by_context)
}
