//! What the lanes do with a spec, for `lexgen explain`.

use automata_core::{CollectVec, StateId};

use super::Lanes;
use crate::dfa::MinimalDfa;
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;
use crate::plan::Plan;
use crate::rules::{Backend, RuleSet};

/// The lanes of the `Initial` mode.
#[derive(Clone, Debug)]
pub struct LaneSummary {
    /// How many of the table's states are in use.
    pub states: usize,
    /// The rules of which the lanes leave some or all matches to the scanner, for each reason.
    pub left_out: Vec<(Reason, Vec<String>)>,
}

/// Why the lanes cannot decide a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The table has no room for its states.
    TooLarge,
    /// It depends on the text after it.
    LooksAhead,
    /// It depends on the text or the token before it.
    LooksBehind,
}

/// Why a spec has no lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoLanes {
    MatchBackend,
    TooManyRules,
}

#[inline] // Only the command calls this, so the macro's build need not compile it.
pub fn summarize(
    rules: &RuleSet,
    minimal: &MinimalDfa,
    backend: Option<Backend>,
) -> Result<LaneSummary, NoLanes> {
    if backend == Some(Backend::Match) {
        return Err(NoLanes::MatchBackend);
    }
    let outcome_dfa = OutcomeDfa::new(rules, minimal);
    let plan = Plan::tuned(&outcome_dfa, 0);
    let lanes = Lanes::new(&outcome_dfa, &plan).ok_or(NoLanes::TooManyRules)?;
    let (dfa, graph) = (&plan.dfa, Graph::of(&plan.dfa));

    let names = |is_wanted: &dyn Fn(StateId) -> bool| {
        let mut names = Vec::new();
        for state in dfa.states().filter(|&state| is_wanted(state)) {
            if let Some(name) = outcome_dfa.name(dfa.label(state))
                && !names.iter().any(|other| other == name)
            {
                names.push(name.to_owned());
            }
        }
        names
    };
    let mut contested = Vec::new();
    for class in dfa.classes() {
        let targets = dfa.starts().map_vec(|&start| dfa.next(start, class));
        if targets.iter().any(|&it| it != dfa.next(dfa.start(), class)) {
            contested.extend_from_slice(&targets);
        }
    }
    let (cold, contested) = (graph.reachable(&lanes.cold), graph.reachable(&contested));
    let is_guarded = |state| matches!(outcome_dfa.accept(dfa.label(state)), Accept::Guarded(_));
    let mut left_out = vec![
        (Reason::TooLarge, names(&|state| cold[state.index()])),
        (Reason::LooksAhead, names(&is_guarded)),
        (Reason::LooksBehind, names(&|it| contested[it.index()])),
    ];
    left_out.retain(|(_, names)| !names.is_empty());
    Ok(LaneSummary {
        states: lanes.states,
        left_out,
    })
}
