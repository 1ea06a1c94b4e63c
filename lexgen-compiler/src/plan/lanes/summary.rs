//! What the lanes do with a spec, for `lexgen explain`.

use automata_core::{CollectVec, Label, StateId};

use super::automaton::{self, RESERVED_STATES};
use super::merged::{LOOK_UP, Token};
use super::{Lanes, look_ahead};
use crate::dfa::MinimalDfa;
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;
use crate::plan::Plan;
use crate::rules::{Backend, ModeId, RuleSet};

/// The lanes in one mode.
#[derive(Clone, Debug)]
pub struct LaneSummary {
    /// How many of the table's states are in use.
    pub states: usize,
    /// Whether the table fits in the registers of AVX-512.
    pub is_packed: bool,
    pub role: Role,
    /// The rules of which the lanes leave some or all matches to the scanner, for each reason.
    pub left_out: Vec<(Reason, Vec<String>)>,
}

/// What a mode is to its table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// The table has the mode's states, and follows the lexer into these other modes.
    Followed(Vec<ModeId>),
    /// The table has the states of this mode, which is nearly the same.
    GuestOf(ModeId),
}

/// Why the lanes cannot decide a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The table has no room for its states, unless the text uses them more than others.
    TooLarge,
    /// It depends on more than the next byte.
    LooksAhead,
    /// It depends on the text or the token before it.
    LooksBehind,
    /// The mode is a guest, and the match starts in a way that differs from its host's.
    DiffersFromHost,
}

/// Why a mode has no lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoLanes {
    MatchBackend,
    TooManyRules,
    /// The modes before it have spent the lexer's budget.
    TooManyModes,
}

/// By mode.
#[inline] // Only the command calls this, so the macro's build need not compile it.
pub fn summarize(
    rules: &RuleSet,
    minimal: &MinimalDfa,
    backend: Option<Backend>,
) -> Vec<Result<LaneSummary, NoLanes>> {
    let modes = (0..rules.modes.len()).map(ModeId);
    if backend == Some(Backend::Match) {
        return modes.map_vec(|_| Err(NoLanes::MatchBackend));
    }
    let outcome_dfa = OutcomeDfa::new(rules, minimal);
    let plans = Plan::by_mode(&outcome_dfa, backend);
    let all = super::all(&outcome_dfa, &plans);
    modes.map_vec(|mode| {
        let plan = plans.get(mode.0).ok_or(NoLanes::TooManyModes)?;
        let serves = |lanes: &&Lanes| lanes.table.entry(mode.0 as u16).is_some();
        let lanes = all.iter().find(serves).ok_or(NoLanes::TooManyRules)?;
        Ok(summary(&outcome_dfa, plan, lanes))
    })
}

#[inline]
fn summary(outcome_dfa: &OutcomeDfa<'_>, plan: &Plan, lanes: &Lanes) -> LaneSummary {
    let (group, mode) = (&lanes.group, ModeId(plan.mode));
    let place = group.modes.iter().position(|&it| it == mode).unwrap_or(0);
    let role = match place.checked_sub(group.followed) {
        Some(guest) => Role::GuestOf(group.modes[group.hosts[guest]]),
        None => Role::Followed(
            group.modes[..group.followed]
                .iter()
                .copied()
                .filter_vec(|&it| it != mode),
        ),
    };
    let (dfa, graph) = (&plan.dfa, Graph::of(&plan.dfa));
    let labels_from = |roots: &[StateId]| {
        let is_reached = graph.reachable(roots);
        dfa.states()
            .filter_map_vec(|state| is_reached[state.index()].then(|| dfa.label(state)))
    };

    let (mut contested, mut differing) = (Vec::new(), Vec::new());
    for class in dfa.classes() {
        let targets = dfa.starts().map_vec(|&start| dfa.next(start, class));
        if targets.iter().any(|&it| it != targets[0]) {
            contested.extend_from_slice(&targets);
        }
        if let Role::GuestOf(host) = role
            && !super::modes::agree(outcome_dfa, host, mode, class)
        {
            differing.extend_from_slice(&targets);
        }
    }
    let looks_far = |&state: &StateId| match outcome_dfa.accept(dfa.label(state)) {
        Accept::Guarded(entries) => look_ahead::needs_more(outcome_dfa, entries),
        _ => false,
    };
    let looking_far = dfa
        .states()
        .filter_vec(looks_far)
        .map_vec(|state| dfa.label(state));
    let left_out = [
        (Reason::TooLarge, cold_labels(lanes)),
        (Reason::LooksAhead, looking_far),
        (Reason::LooksBehind, labels_from(&contested)),
        (Reason::DiffersFromHost, labels_from(&differing)),
    ];
    let named = |(reason, labels): (Reason, Vec<Label>)| {
        let mut names: Vec<String> = Vec::new();
        for name in labels.filter_map_vec(|label| outcome_dfa.name(label)) {
            if !names.iter().any(|other| other == name) {
                names.push(name.to_owned());
            }
        }
        (!names.is_empty()).then_some((reason, names))
    };
    LaneSummary {
        states: lanes.fitted.dfa.rows.len(),
        is_packed: lanes.fitted.packing.is_some(),
        role,
        left_out: left_out.filter_map_vec(named),
    }
}

/// The labels of the matches that pass through a state which the table has no room for.
#[inline]
fn cold_labels(lanes: &Lanes) -> Vec<Label> {
    let merged = &lanes.fitted.merged;
    let kept = lanes.fitted.dfa.rows.len() - RESERVED_STATES;
    let is_cold = Graph::of(&merged.dfa).reachable(&automaton::candidates(merged)[kept..]);
    merged
        .dfa
        .states()
        .filter_map_vec(|state| match merged.ending(state).token {
            Token::Match(label) if is_cold[state.index()] => Some(Label(label.0 & !LOOK_UP)),
            _ => None,
        })
}
