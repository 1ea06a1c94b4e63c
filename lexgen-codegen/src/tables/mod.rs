//! The full DFA as the tables of the runtime's `Grammar`, whose fields these mirror and explain.

mod cells;
mod classes;
mod transitions;

use automata_core::StateId;

pub use cells::{Cells, Width};
pub use classes::Classes;
pub use transitions::{Patches, Transitions};

use crate::graph::Graph;
use crate::machine::Machine;
use crate::matcher::{Accept, Matcher};
use crate::rules::RuleSet;

/// See the runtime's `Grammar`.
#[derive(Clone, Debug)]
pub struct Tables {
    pub classes: Classes,
    pub class_count: usize,
    pub contexts: Cells,
    pub context_count: usize,
    pub starts: Cells,
    pub main: Transitions,
    pub accepts: Cells,
    pub first_guarded: usize,
    pub guards: Option<Guards>,
    pub tracked: usize,
    pub mode_depth: usize,
    /// Outcomes below this are plain; the actions follow.
    pub plain: u32,
    pub actions: u32,
}

/// See the runtime's `Guards`.
#[derive(Clone, Debug)]
pub struct Guards {
    pub entry_guards: Cells,
    pub entry_accepts: Cells,
    pub starts: Cells,
    pub next: Transitions,
    pub at_end: Cells,
}

/// What the tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Only the careful engine reads them.
    Small,
    /// Every byte of the input goes through them.
    Fast,
}

impl Tables {
    /// The tables for an interpreter. `mode_depth` is ignored if the rules name no modes.
    pub fn for_interpreter(rules: &RuleSet, machine: &Machine, mode_depth: usize) -> Self {
        Self::new(&Matcher::new(rules, machine), Layout::Fast, mode_depth)
    }

    pub(crate) fn new(matcher: &Matcher<'_>, layout: Layout, mode_depth: usize) -> Self {
        let dfa = &matcher.dfa;
        let overshoots = overshooting_states(matcher);
        let (mut order, others): (Vec<_>, Vec<_>) = dfa
            .states()
            .partition(|&state| state == StateId::DEAD || overshoots[state.index()]);
        let needs_memo = order.len() > 1 || matcher.bounded_guards.contains(&false);
        let tracked = if needs_memo { order.len() } else { 0 };
        order.extend(others);
        let number =
            |state: &StateId| order.iter().position(|other| other == state).unwrap_or(0) as u32;
        let contexts = if matcher.context_count == 1 {
            &[][..]
        } else {
            &matcher.contexts
        };
        Self {
            classes: Classes::new(matcher.alphabet),
            class_count: dfa.class_count(),
            contexts: Cells::new(contexts),
            context_count: matcher.context_count,
            starts: dfa.starts().iter().map(number).collect(),
            main: Transitions::new(dfa, &order, layout),
            accepts: order.iter().map(|&state| dfa.label(state).0).collect(),
            first_guarded: matcher.first_guarded() as usize,
            guards: Guards::new(matcher, layout),
            tracked,
            mode_depth: if matcher.uses_modes { mode_depth } else { 0 },
            plain: matcher.plain,
            actions: matcher.actions,
        }
    }

    /// The arguments of the runtime's `Fixed`: the lengths of its frames, facts, threads and sets.
    pub(crate) fn storage(&self) -> [usize; 4] {
        let (states, entries) = self.guards.as_ref().map_or((0, 0), |guards| {
            (guards.at_end.len(), guards.entry_guards.len())
        });
        let facts = if self.tracked == 0 {
            0
        } else {
            (self.tracked + 2 * states).div_ceil(64)
        };
        [
            self.mode_depth,
            facts,
            states + entries,
            2 * facts + states.div_ceil(64),
        ]
    }
}

impl Guards {
    fn new(matcher: &Matcher<'_>, layout: Layout) -> Option<Self> {
        let (dfa, entries) = (&matcher.guards, &matcher.entries);
        (!entries.is_empty()).then(|| Self {
            entry_guards: entries
                .iter()
                .map(|entry| entry.guard.map_or(0, |guard| 1 + guard as u32))
                .collect(),
            entry_accepts: entries.iter().map(|entry| entry.label.0).collect(),
            // The first group of starts belongs to no guard.
            starts: (dfa.starts().iter().skip(matcher.context_count))
                .map(|state| state.0)
                .collect(),
            next: Transitions::new(dfa, &Vec::from_iter(dfa.states()), layout),
            at_end: dfa.states().map(|state| dfa.label(state).0).collect(),
        })
    }
}

/// By state, whether a run can be there after a match and read on without bound, yet find no other.
fn overshooting_states(matcher: &Matcher<'_>) -> Vec<bool> {
    let dfa = &matcher.dfa;
    let graph = Graph::of(dfa);
    let after_match = graph.reachable(dfa.states().filter(|&state| dfa.label(state).accepts()));
    let may_fail = |state| match matcher.accept(dfa.label(state)) {
        Accept::Nothing => true,
        Accept::Guarded(entries) => entries.last().is_some_and(|last| !last.label.accepts()),
        Accept::Skip | Accept::Outcome(_) | Accept::GiveUp => false,
    };
    let endless = graph.endless(may_fail, |state| matcher.looks_far_ahead(dfa.label(state)));
    let overshoots = |state: StateId| {
        endless[state.index()]
            || graph
                .successors(state)
                .iter()
                .any(|next| endless[next.index()])
    };
    dfa.states()
        .map(|state| after_match[state.index()] && overshoots(state))
        .collect()
}
