//! Packs the full DFA into the contract's tables.

pub(crate) mod cells;
pub(crate) mod classes;
mod first_steps;
mod runs;
mod transitions;

use automata_core::{CollectVec, StateId};
use lexgen_contract::{Guards, State, optional_cell};

use self::cells::pack;
pub use self::transitions::Layout;
use self::transitions::transitions;
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

pub type Tables = lexgen_contract::Tables<Vec<u8>>;

const _: () = assert!(State::DEAD.0 == StateId::DEAD.0 as usize);

/// The exact tables. The states that the memo tracks are numbered first.
pub fn build(outcome_dfa: &OutcomeDfa<'_>, layout: Layout) -> Tables {
    let dfa = &outcome_dfa.dfa;
    let overshoots = overshooting_states(outcome_dfa);
    let comes_first = |state: &StateId| *state == StateId::DEAD || overshoots[state.index()];
    let mut order = dfa.states().filter_vec(comes_first);
    let needs_memo = order.len() > 1 || outcome_dfa.bounded_guards.contains(&false);
    let tracked = if needs_memo { order.len() } else { 0 };
    order.append(&mut dfa.states().filter_vec(|state| !comes_first(state)));
    let mut numbers = vec![0; order.len()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = number as u32;
    }
    let contexts = if outcome_dfa.context_count == 1 {
        &[][..]
    } else {
        &outcome_dfa.contexts
    };
    let (state_runs, runs) = runs::runs(outcome_dfa, &order, layout);
    Tables {
        classes: classes::classes(outcome_dfa.alphabet),
        class_count: dfa.class_count(),
        contexts: pack(contexts),
        context_count: outcome_dfa.context_count,
        starts: pack(&dfa.starts().map_vec(|state| numbers[state.index()])),
        main: transitions(dfa, &order, layout),
        first_steps: match layout {
            Layout::Fast => first_steps::first_steps(outcome_dfa, &numbers),
            Layout::Small => Vec::new(),
        },
        state_runs,
        runs,
        accepts: pack(&order.iter().map_vec(|&state| dfa.label(state).0)),
        first_guarded: outcome_dfa.first_guarded() as usize,
        guards: guards(outcome_dfa, layout),
        tracked,
        mode_depth: outcome_dfa.mode_depth,
    }
}

/// Without look-ahead these tables are empty.
fn guards(outcome_dfa: &OutcomeDfa<'_>, layout: Layout) -> Guards<Vec<u8>> {
    let (dfa, entries) = (&outcome_dfa.guards, &outcome_dfa.entries);
    let states = dfa.states().filter_vec(|_| !entries.is_empty());
    // The first group of starts belongs to no guard.
    let starts = dfa.starts().iter().skip(outcome_dfa.context_count);
    Guards {
        entry_guards: pack(&entries.map_vec(|entry| optional_cell(entry.guard))),
        entry_accepts: pack(&entries.map_vec(|entry| entry.label.0)),
        starts: pack(&starts.map_vec(|state| state.0)),
        next: transitions(dfa, &states, layout),
        at_end: pack(&states.iter().map_vec(|&state| dfa.label(state).0)),
    }
}

/// By state, whether a run can be there after a match and read on without bound, yet find no other.
fn overshooting_states(outcome_dfa: &OutcomeDfa<'_>) -> Vec<bool> {
    let dfa = &outcome_dfa.dfa;
    let graph = Graph::of(dfa);
    let after_match =
        graph.reachable(&dfa.states().filter_vec(|&state| dfa.label(state).accepts()));
    let may_fail = |state| match outcome_dfa.accept(dfa.label(state)) {
        Accept::Nothing => true,
        Accept::Guarded(entries) => entries.last().is_some_and(|last| !last.label.accepts()),
        Accept::Skip | Accept::Outcome(_) | Accept::GiveUp => false,
    };
    let endless = graph.endless(&may_fail, &|state| {
        outcome_dfa.looks_far_ahead(dfa.label(state))
    });
    let overshoots = |state: StateId| {
        endless[state.index()]
            || graph
                .successors(state)
                .iter()
                .any(|next| endless[next.index()])
    };
    dfa.states()
        .map_vec(|state| after_match[state.index()] && overshoots(state))
}
