//! Puts as much of the keywords' trie back as the lanes have states for.
//!
//! A trie costs a scanner a branch for each letter, but it costs the lanes nothing, while a look-up
//! in the hash table does. Where the trie is cut short, only the words that get that far are looked up.

use automata_core::hashed::Map;
use automata_core::{Dfa, Label, StateId, hopcroft};

use crate::dfa::outcome::OutcomeDfa;
use crate::plan::{Plan, of_mode};

/// Set in the label of a state whose matches must be looked up.
pub(super) const LOOK_UP: u32 = 1 << 20;

/// What is known of a token that may be a keyword.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Word {
    /// It is in this state of the mode's full automaton.
    InTrie(StateId),
    Maybe,
    NoKeyword,
}

/// The plan's automaton with at most `room` states of the trie, the shallowest first.
pub(super) fn restore(outcome_dfa: &OutcomeDfa<'_>, plan: &Plan, room: usize) -> Dfa {
    let Some(keywords) = &plan.keywords else {
        return plan.dfa.clone();
    };
    let full_dfa = of_mode(outcome_dfa, plan.mode);
    let mut words = vec![Word::NoKeyword; full_dfa.state_count()];
    for (index, &state) in keywords.trie.iter().enumerate() {
        words[state.index()] = if index < room {
            Word::InTrie(state)
        } else {
            Word::Maybe
        };
    }

    let mut pairs = vec![(StateId::DEAD, Word::NoKeyword)];
    let mut settled = vec![None; plan.dfa.state_count()];
    settled[0] = Some(StateId::DEAD);
    let mut others = Map::default();
    let mut number = |pairs: &mut Vec<_>, state: StateId, word: Word| {
        let add = || {
            pairs.push((state, word));
            StateId(pairs.len() as u32 - 1)
        };
        match word {
            Word::InTrie(_) | Word::Maybe if state.0 != 0 => {
                *others.get_or_insert_with((state, word), add)
            }
            _ => *settled[state.index()].get_or_insert_with(add),
        }
    };
    let starts = plan.dfa.starts().iter().zip(full_dfa.starts());
    let starts = starts
        .map(|(&start, full)| number(&mut pairs, start, words[full.index()]))
        .collect();
    let (mut table, mut labels) = (Vec::new(), Vec::new());
    while let Some(&(state, word)) = pairs.get(labels.len()) {
        for (class, &target) in plan.dfa.row(state).iter().enumerate() {
            let word = match word {
                Word::InTrie(full) => words[full_dfa.row(full)[class].index()],
                other => other,
            };
            table.push(number(&mut pairs, target, word));
        }
        let label = plan.dfa.label(state);
        labels.push(match word {
            Word::InTrie(full) if keywords.hosts.contains(&label) => full_dfa.label(full),
            Word::Maybe if keywords.hosts.contains(&label) => Label(label.0 | LOOK_UP),
            _ => label,
        });
    }
    hopcroft::minimize(&Dfa::from_table(
        plan.dfa.class_count(),
        table,
        labels,
        starts,
    ))
}
