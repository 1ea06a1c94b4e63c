//! Where the lexer reads past a match in the hope of a longer one, and may have to go back.

use std::collections::BTreeMap;

use automata_core::look::Neighbor;
use automata_core::shortest::Paths;
use automata_core::{ClassId, Dfa, Label, StateId};
use lexgen_compiler::dfa::SubsetDfa;
use lexgen_compiler::rules::RuleId;

/// A shortest input on which the hope of some rule makes the lexer read too far.
pub(super) struct Backup {
    /// The row of start states in which the input is read.
    pub(super) row: usize,
    pub(super) input: Vec<ClassId>,
    /// The rule that it falls back to, and how much of the input that takes.
    pub(super) fallback: RuleId,
    pub(super) kept: usize,
}

/// The rules that make the lexer back up.
pub(super) fn find(subsets: &SubsetDfa, row_count: usize) -> BTreeMap<RuleId, Backup> {
    let dfa = subsets.dfa();
    let remembering = remember_matches(dfa);
    let order = subsets.alphabet().classes_by_readability();
    let paths = Paths::new(&remembering, dfa.starts(), &order);

    let mut backups = BTreeMap::new();
    for &copy in paths.reached() {
        let Some(state) = copy.0.checked_sub(dfa.state_count() as u32).map(StateId) else {
            continue;
        };
        if subsets
            .candidates(state)
            .iter()
            .any(|candidate| candidate.guard.is_none())
        {
            continue;
        }
        // This state has a match behind it and may have none of its own.
        for &near in dfa.row(state).iter().chain([&state]) {
            if let Some(hoped) = subsets.candidates(near).first() {
                backups
                    .entry(hoped.rule)
                    .or_insert_with(|| example(subsets, row_count, &paths, copy));
            }
        }
    }
    backups
}

/// `dfa` and a copy of its states, which are entered once a match lies behind.
fn remember_matches(dfa: &Dfa) -> Dfa {
    let mut doubled = dfa.clone();
    let copies: Vec<StateId> = dfa
        .states()
        .map(|_| doubled.add_state(Label::REJECT))
        .collect();
    for state in dfa.states() {
        let row: Vec<StateId> = dfa
            .row(state)
            .iter()
            .map(|next| copies[next.index()])
            .collect();
        doubled.row_mut(copies[state.index()]).copy_from_slice(&row);
        if dfa.label(state).accepts() {
            doubled.row_mut(state).copy_from_slice(&row);
        }
    }
    doubled
}

/// The path to `copy`, cut one symbol after the last match before its end.
fn example(subsets: &SubsetDfa, row_count: usize, paths: &Paths, copy: StateId) -> Backup {
    let path = paths.to(copy).expect("the state was reached");
    let mut state = path.start;
    let mut last_match = None;
    for (index, &class) in path.classes.iter().enumerate() {
        if let Some(best) = subsets.candidates(state).first() {
            last_match = Some((best.rule, index));
        }
        state = subsets.dfa().next(state, class);
    }
    let (fallback, kept) = last_match.expect("copies are entered from a match");
    let starts_here = |&row: &usize| {
        Neighbor::ALL
            .iter()
            .any(|&it| subsets.start(row, it) == path.start)
    };
    Backup {
        row: (0..row_count).find(starts_here).unwrap_or(0),
        input: path.classes[..=kept].to_vec(),
        fallback,
        kept,
    }
}
