//! What the scanners of a spec do, for `lexgen explain`.

use super::Plan;
use super::bytes::ByteSet;
use crate::dfa::MinimalDfa;
use crate::dfa::outcome::OutcomeDfa;
use crate::rules::{Backend, RuleSet};
use automata_core::CollectVec;

/// The techniques in one mode's scanner. Sets of bytes are lists of inclusive ranges.
#[derive(Clone, Debug)]
pub struct ScannerSummary {
    /// The states that are written as code.
    pub states: usize,
    /// Whether some states are left to the tables.
    pub is_partial: bool,
    /// The loops that a vector passes over, each with a rule that it leads to.
    pub runs: Vec<(String, Vec<(u8, u8)>)>,
    /// The rules whose matches are looked up in the hash table.
    pub hosts: Vec<String>,
    /// The rule of each word in the hash table.
    pub keywords: Vec<String>,
    /// The skipped bytes that are passed over before each token.
    pub blanks: Vec<(u8, u8)>,
    /// The bytes that are a whole token, found by one look-up.
    pub singles: Vec<(u8, u8)>,
}

/// By mode; `None` where the scanner is a loop over the tables.
#[inline] // Only the command calls this, so the macro's build need not compile it.
pub fn summarize(
    rules: &RuleSet,
    minimal: &MinimalDfa,
    backend: Option<Backend>,
) -> Vec<Option<ScannerSummary>> {
    let outcome_dfa = OutcomeDfa::new(rules, minimal);
    if backend == Some(Backend::Table) {
        return vec![None; outcome_dfa.mode_count()];
    }
    let summarize = |plan| Some(summary(&outcome_dfa, plan));
    let plans = Plan::by_mode(&outcome_dfa, backend);
    let mut summaries = plans.iter().map_vec(summarize);
    summaries.resize(outcome_dfa.mode_count(), None);
    summaries
}

#[inline]
fn summary(outcome_dfa: &OutcomeDfa<'_>, plan: &Plan) -> ScannerSummary {
    let states = plan.states.iter().zip(plan.names(outcome_dfa));
    let entered = states.zip(plan.entered()).filter(|&(_, entered)| entered);
    let states = entered.map_vec(|(state, _)| state);
    let keywords = plan.keywords.iter().flat_map(|it| it.outcomes());
    let singles = plan
        .dispatch
        .singles
        .iter()
        .flat_map(|(bytes, _)| bytes.bytes());
    ScannerSummary {
        states: 1 + states.len(),
        is_partial: (states.iter()).any(|(state, _)| state.label == outcome_dfa.give_up()),
        runs: (states.iter())
            .filter_map_vec(|&(state, name)| Some((name.into(), state.run.map(ByteSet::ranges)?))),
        hosts: plan
            .hosts()
            .iter()
            .filter_map_vec(|&host| Some(outcome_dfa.name(host)?.into())),
        keywords: keywords.map_vec(|outcome| outcome_dfa.outcome_name(outcome).into()),
        blanks: plan.dispatch.blanks.ranges(),
        singles: singles.collect::<ByteSet>().ranges(),
    }
}
