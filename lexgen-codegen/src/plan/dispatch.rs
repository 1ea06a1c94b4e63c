//! How a scanner gets from the first byte of a token to that token's code.
//!
//! A jump table is the general way, and the one that processors guess worst. So the likeliest
//! cases are tested for first.

use automata_core::{Dfa, Label, StateId};

use super::bytes::ByteSet;
use super::states::State;
use crate::graph::Graph;
use crate::matcher::{Accept, Matcher};

/// The values in the runtime's `FIRST_BYTES` that are no outcome.
const COMMONEST: u8 = 254;
const OTHER: u8 = 255;

/// The cases that are taken out of the start state.
#[derive(Default)]
pub(crate) struct Dispatch {
    /// What is passed over before each token.
    pub(crate) blanks: ByteSet,
    /// The bytes that are a whole token whatever follows, with their outcomes.
    pub(crate) singles: Vec<(ByteSet, u8)>,
    /// The first bytes of the likeliest longer token, and where they lead.
    pub(crate) commonest: Option<(ByteSet, StateId)>,
}

impl Dispatch {
    /// Takes the cases from `start`, which is the start state of `dfa` in every context.
    pub(super) fn extract(
        matcher: &Matcher<'_>,
        dfa: &Dfa,
        states: &[State],
        hosts: &[Label],
        start: &mut State,
    ) -> Self {
        let blanks = blanks(matcher, dfa);
        let mut singles = Vec::new();
        start.narrow.retain(|&(bytes, target)| {
            let state = &states[target.index()];
            if let Accept::Outcome(outcome) = matcher.accept(state.label)
                && outcome < u32::from(COMMONEST)
                && state.is_leaf()
                && !hosts.contains(&state.label)
            {
                singles.push((bytes, outcome as u8));
                return false;
            }
            !bytes.without(blanks).is_empty()
        });
        // A rule with many ways to start and to go on, such as a name or a string, tends to be used most.
        let breadth = |&(bytes, target): &(ByteSet, StateId)| {
            let state = &states[target.index()];
            let general = state.like.map_or(state, |like| &states[like.index()]);
            general.run.map_or(0, |run| run.len() / 16 * bytes.len())
        };
        let broadest = (0..start.narrow.len()).max_by_key(|&index| breadth(&start.narrow[index]));
        let broadest = broadest.filter(|&index| breadth(&start.narrow[index]) > 0);
        Self {
            blanks,
            singles,
            commonest: broadest.map(|index| start.narrow.remove(index)),
        }
    }

    /// Whether the scanner reads [`Self::first_bytes`].
    pub(crate) fn has_table(&self) -> bool {
        !self.singles.is_empty() || self.commonest.is_some()
    }

    /// A row of the runtime's `FIRST_BYTES`.
    pub(crate) fn first_bytes(&self) -> [u8; 256] {
        let mut table = [OTHER; 256];
        let commonest = self.commonest.map(|(bytes, _)| (bytes, COMMONEST));
        for (bytes, value) in self.singles.iter().copied().chain(commonest) {
            bytes
                .bytes()
                .for_each(|byte| table[usize::from(byte)] = value);
        }
        table
    }
}

/// The bytes that a scanner may pass over between tokens, one by one, without tracking a state.
///
/// Such a byte is a skip by itself, and whatever could lengthen that skip would start the same skip
/// afresh.
fn blanks(matcher: &Matcher<'_>, dfa: &Dfa) -> ByteSet {
    let start = dfa.start();

    let graph = Graph::of(dfa);
    let is_blank = |&&state: &&StateId| {
        let only_skips = || {
            let reachable = graph.reachable([state]);
            let mut later = dfa.states().filter(|later| reachable[later.index()]);
            later.all(|later| {
                matches!(
                    matcher.accept(dfa.label(later)),
                    Accept::Skip | Accept::Nothing
                )
            })
        };
        matches!(matcher.accept(dfa.label(state)), Accept::Skip)
            && dfa
                .row(state)
                .iter()
                .zip(dfa.row(start))
                .all(|(&on, &afresh)| on == StateId::DEAD || on == afresh)
            && only_skips()
    };
    let blank_states: Vec<StateId> = graph
        .successors(start)
        .iter()
        .filter(is_blank)
        .copied()
        .collect();
    let bytes = (0..=u8::MAX).zip(&matcher.narrow);
    bytes
        .filter(|&(_, &class)| blank_states.contains(&dfa.next(start, class)))
        .map(|(byte, _)| byte)
        .collect()
}
