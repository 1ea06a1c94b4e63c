//! The automata that the page runs, as JSON.
//!
//! The minimal DFA merges the rules of one variant, and forgets those that lose. So the page finds
//! its matches with the subset DFA, which knows every rule. The minimal DFA is the one in the
//! pictures: it gives the path of a token, and the length of an error.
//!
//! All three DFAs have one form. `rows[state]` is the state's most common target, and a map from
//! each other class to its target. `starts[row][contexts[class]]` is the start after a symbol of
//! that class, and the class after the last stands for the start of the text.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::look::Neighbor;
use automata_core::{Dfa, StateId};
use lexgen_compiler::dfa::{ContextId, GuardId, MinimalDfa, Standing, SubsetDfa};
use lexgen_compiler::rules::RuleSet;
use serde_json::{Value, json};

pub(super) fn of(rules: &RuleSet, minimal: &MinimalDfa) -> Value {
    let subsets = SubsetDfa::of(rules).expect("the same rules have just compiled");
    let alphabet = minimal.alphabet();
    let start_rows = || 0..rules.start_rows().count();

    let neighbors = alphabet
        .classes()
        .map(|it| subsets.neighbors().of_class(it));
    let neighbors = Vec::from_iter(neighbors.chain([Neighbor::Edge]).map(Neighbor::index));
    let starts = start_rows().map(|row| Neighbor::ALL.map(|it| subsets.start(row, it).0));
    let mut matcher = tables(subsets.dfa(), starts, &neighbors);
    matcher["candidates"] = candidates(&subsets);
    let states = subsets.dfa().states();
    matcher["labels"] = states.map(|it| subsets.dfa().label(it).0).collect();

    let guards = (0..subsets.guards().guard_count()).map(GuardId);
    let starts = guards.map(|guard| Neighbor::ALL.map(|it| subsets.guard_start(guard, it).0));
    let guards = tables(subsets.guards().dfa(), starts, &neighbors);

    let contexts = alphabet.classes().map(|it| minimal.context_of(it));
    let contexts = Vec::from_iter(contexts.chain([ContextId::START]).map(|it| it.0));
    let starts = minimal.dfa().starts().chunks(minimal.context_count());
    let starts = starts.map(|row| Vec::from_iter(row.iter().map(|it| it.0)));
    let drawn = tables(minimal.dfa(), starts, &contexts);

    let ranges = alphabet.intervals().iter();
    let ranges = ranges.map(|(range, class)| vec![range.first, range.last, class.0]);
    let mut automata = json!({ "classRanges": ranges.collect::<Value>() });
    // `json!` would copy these.
    automata["subsets"] = matcher;
    automata["guards"] = guards;
    automata["minimal"] = drawn;
    automata
}

fn tables(dfa: &Dfa, starts: impl Iterator<Item: Into<Vec<u32>>>, contexts: &[usize]) -> Value {
    let accepts = dfa.states().map(|it| dfa.label(it).accepts());
    let mut tables = json!({
        "starts": starts.map(Into::<Vec<u32>>::into).collect::<Value>(),
        "contexts": contexts,
        "accepts": accepts.collect::<Value>(),
    });
    tables["rows"] = dfa.states().map(|it| sparse(dfa.row(it))).collect();
    tables
}

fn sparse(row: &[StateId]) -> Value {
    let mut counts = BTreeMap::<StateId, usize>::new();
    for run in row.chunk_by(StateId::eq) {
        *counts.entry(run[0]).or_default() += run.len();
    }
    let usual = counts.into_iter().max_by_key(|&(_, count)| count);
    let usual = usual.map_or(StateId::DEAD, |(target, _)| target);
    let others = row.iter().enumerate().filter(|&(_, &it)| it != usual);
    let others = others.map(|(class, target)| (class.to_string(), target.0.into()));
    Value::Array(vec![usual.0.into(), Value::Object(others.collect())])
}

/// By label, the rules that match, best first. Of two matches that are equally long with their
/// `trailing` text, that with the higher `rank` wins.
fn candidates(subsets: &SubsetDfa) -> Value {
    let dfa = subsets.dfa();
    let state_by_label = BTreeMap::from_iter(dfa.states().map(|it| (dfa.label(it).0, it)));
    let rank_key = |it: &Standing| (it.priority, it.precedence);
    let standings = state_by_label
        .values()
        .flat_map(|&it| subsets.standings(it));
    let rank_keys = Vec::from_iter(BTreeSet::from_iter(standings.map(rank_key)));

    let mut lists = Vec::new();
    for (label, state) in state_by_label {
        let ranked = subsets
            .candidates(state)
            .iter()
            .zip(subsets.standings(state));
        let list = ranked.map(|(candidate, standing)| {
            json!({
                "rule": candidate.rule.0,
                "guard": candidate.guard.map(|it| it.0),
                "trailing": standing.trailing,
                "rank": rank_keys.partition_point(|&it| it < rank_key(standing)),
            })
        });
        lists.resize(label as usize, Value::Null);
        lists.push(list.collect());
    }
    lists.into()
}
