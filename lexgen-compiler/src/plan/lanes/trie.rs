//! Puts as much of the keywords' trie back as the lanes have states for.
//!
//! A trie costs a scanner a branch for each letter, but it costs the lanes nothing, while a look-up
//! in the hash table does. Where the trie is cut short, only the words that get that far are looked up.

use automata_core::hashed::Map;
use automata_core::{CollectVec, Dfa, Label, StateId, hopcroft, order};
use lexgen_contract::lane::WIDTH;

use super::merged::{LOOK_UP, Token};
use super::table::Fitted;
use crate::dfa::outcome::OutcomeDfa;
use crate::plan::keywords::Keywords;
use crate::plan::{Plan, of_mode};

/// What is known of a token that may be a keyword.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Word {
    /// It is in this state of the mode's full automaton.
    InTrie(StateId),
    Maybe,
    NoKeyword,
}

pub(super) struct Trie<'a> {
    plan: &'a Plan,
    keywords: &'a Keywords,
    /// The mode's automaton with its keywords.
    full_dfa: Dfa,
}

impl<'a> Trie<'a> {
    /// `plan` must have keywords.
    pub(super) fn new(outcome_dfa: &OutcomeDfa<'_>, plan: &'a Plan) -> Self {
        Self {
            plan,
            keywords: plan.keywords.as_ref().expect("the caller has checked"),
            full_dfa: of_mode(outcome_dfa, plan.mode),
        }
    }

    /// About how many states of the trie fit beside `fitted`, which has none.
    pub(super) fn room(&self, fitted: &Fitted) -> usize {
        let lanes = &fitted.dfa;
        let is_host = |state: &usize| matches!(lanes.endings[*state].token, Token::Match(it) if it.0 & LOOK_UP != 0);
        let hosts = (0..lanes.rows.len()).filter_vec(is_host);
        let free_states = WIDTH.saturating_sub(lanes.rows.len() + hosts.len());
        let Some(packing) = &fitted.packing else {
            return free_states;
        };
        // A state of the trie has the exceptions of its host, and one for each letter that goes on.
        let exceptions = hosts.map_vec(|host| packing.exceptions[host]);
        let inherited = order::min_by_key(exceptions, |&count| count).unwrap_or(0);
        // The last few slots can seldom be filled.
        let mut free_slots = (packing.layers().len() * WIDTH
            - packing.exceptions.iter().sum::<usize>())
        .saturating_sub(4);
        let mut in_trie = vec![false; self.full_dfa.state_count()];
        for state in &self.keywords.trie {
            in_trie[state.index()] = true;
        }
        let mut fits = |state: StateId| {
            let mut children = Vec::new();
            for &next in self.full_dfa.row(state) {
                if in_trie[next.index()] && !children.contains(&next) {
                    children.push(next);
                }
            }
            // The first letters need no exceptions, as they restart.
            let is_start = self.full_dfa.starts().contains(&state);
            let slots = if is_start {
                0
            } else {
                inherited + children.len()
            };
            let left = free_slots.checked_sub(slots);
            free_slots = left.unwrap_or(0);
            left.is_some()
        };
        let (trie, mut room) = (&self.keywords.trie, 0);
        while room < trie.len().min(free_states) && fits(trie[room]) {
            room += 1;
        }
        room
    }

    /// The plan's automaton with at most `room` states of the trie, the shallowest first.
    pub(super) fn restore(&self, room: usize) -> Dfa {
        let Self {
            plan,
            keywords,
            full_dfa,
        } = self;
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
        let starts =
            starts.map_vec(|(&start, full)| number(&mut pairs, start, words[full.index()]));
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
            // A prefix has lost a transition, and only the hash table can say so.
            let is_prefix = |full: StateId| {
                let mut targets = full_dfa.row(full).iter().zip(plan.dfa.row(state));
                keywords.prefix.is_some() && targets.any(|(full, ours)| full.0 != 0 && ours.0 == 0)
            };
            labels.push(match word {
                Word::InTrie(full) if keywords.hosts.contains(&label) && is_prefix(full) => {
                    Label(label.0 | LOOK_UP)
                }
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
}
