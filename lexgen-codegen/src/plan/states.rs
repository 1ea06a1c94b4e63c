//! A plan's states in terms of bytes, ready to be written as code.

use automata_core::{ClassId, Dfa, Label, StateId};

use super::bytes::ByteSet;
use crate::graph::Graph;
use crate::matcher::{Accept, Matcher};

/// A run that takes more vector instructions than this stays a loop over bytes.
const MAX_RUN_COST: usize = 20;

/// One state of a scanner.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) label: Label,
    /// The bytes on which the state stays, if a vector passes over them.
    pub(crate) run: Option<ByteSet>,
    /// The other transitions on symbols of one byte.
    pub(crate) narrow: Vec<(ByteSet, StateId)>,
    pub(crate) wide: Wide,
    pub(crate) fallback: Fallback,
}

/// The transitions on characters of several bytes.
#[derive(Clone)]
pub(crate) enum Wide {
    None,
    /// They all go to one state, so they need no decoding.
    All(StateId),
    ByClass(Vec<(Vec<ClassId>, StateId)>),
}

/// The last match before a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fallback {
    /// On every path it has this label, and ended this many bytes ago.
    Known(Label, usize),
    Unknown,
}

impl State {
    /// The state as it is when a token starts in it.
    pub(crate) fn plain(
        matcher: &Matcher<'_>,
        dfa: &Dfa,
        wide_classes: &[ClassId],
        id: StateId,
    ) -> Self {
        let row = dfa.row(id);
        let mut narrow: Vec<(ByteSet, StateId)> = Vec::new();
        for (byte, class) in matcher.narrow.iter().enumerate() {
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
            label: dfa.label(id),
            run: None,
            narrow,
            wide,
            fallback: Fallback::Unknown,
        }
    }

    /// Turns the transitions from `id` to itself into a run, if that pays.
    pub(crate) fn vectorise(&mut self, id: StateId) {
        let Some(index) = self.narrow.iter().position(|&(_, target)| target == id) else {
            return;
        };
        let stays_on_wide = matches!(self.wide, Wide::All(target) if target == id);
        let run = self.narrow[index].0.union(if stays_on_wide {
            ByteSet::NOT_ASCII
        } else {
            ByteSet::default()
        });
        if run.complement().is_empty() || run.vector_test().cost() <= MAX_RUN_COST {
            self.run = Some(run);
            self.narrow.remove(index);
            if stays_on_wide {
                self.wide = Wide::None;
            }
        }
    }

    /// The target of each transition, as often as the code will name it.
    pub(crate) fn targets(&self) -> impl Iterator<Item = StateId> {
        let (all, groups) = match &self.wide {
            Wide::None => (None, &[][..]),
            Wide::All(target) => (Some(*target), &[][..]),
            Wide::ByClass(groups) => (None, &groups[..]),
        };
        let narrow = self.narrow.iter().map(|&(_, target)| target);
        narrow
            .chain(all)
            .chain(groups.iter().map(|&(_, target)| target))
    }

    pub(crate) fn is_leaf(&self) -> bool {
        self.run.is_none() && self.targets().next().is_none()
    }
}

/// All the states of `dfa`, by id, with their fall-backs and without runs.
pub(crate) fn states_of(matcher: &Matcher<'_>, dfa: &Dfa) -> Vec<State> {
    let wide_classes = matcher.wide_classes();
    let mut states: Vec<State> = dfa
        .states()
        .map(|id| State::plain(matcher, dfa, &wide_classes, id))
        .collect();
    let mut known: Vec<Option<Fallback>> = vec![None; states.len()];
    dfa.starts()
        .iter()
        .for_each(|start| known[start.index()] = Some(Fallback::Unknown));
    let mut queue: Vec<StateId> = dfa.starts().to_vec();
    while let Some(id) = queue.pop() {
        let state = &states[id.index()];
        let after_a_byte = match (matcher.accept(state.label), known[id.index()]) {
            (Accept::Skip | Accept::Outcome(_), _) => Fallback::Known(state.label, 1),
            (Accept::Nothing, Some(Fallback::Known(label, bytes))) => {
                Fallback::Known(label, bytes + 1)
            }
            _ => Fallback::Unknown,
        };
        for (index, target) in state.targets().enumerate() {
            let arriving = if index < state.narrow.len() {
                after_a_byte
            } else {
                Fallback::Unknown
            };
            let before = known[target.index()];
            let merged = if before.is_none_or(|before| before == arriving) {
                arriving
            } else {
                Fallback::Unknown
            };
            if before != Some(merged) {
                known[target.index()] = Some(merged);
                queue.push(target);
            }
        }
    }
    for (state, fallback) in states.iter_mut().zip(known) {
        state.fallback = fallback.unwrap_or(Fallback::Unknown);
    }
    states
}

/// The bytes that a scanner may pass over between tokens, one by one, without tracking a state.
///
/// Such a byte is a skip by itself, and whatever could lengthen that skip would start the same skip
/// afresh.
pub(crate) fn blanks(matcher: &Matcher<'_>, dfa: &Dfa) -> ByteSet {
    let start = dfa.start();
    if dfa.starts().iter().any(|&other| other != start) {
        return ByteSet::default();
    }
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
