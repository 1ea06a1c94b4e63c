//! Builds the tables of the vector engine; see the contract's `LaneTable`.
//!
//! | Module | Step |
//! |---|---|
//! | `modes` | chooses the modes of a table |
//! | `merged`, `look_ahead`, `closers` | make one DFA of them, which says how each token ends |
//! | `heat`, `automaton` | keep at most 128 of its states, and make it restart where a token ends |
//! | `packing` | fits that in vector registers, if it can |
//! | `trie` | fills the room that is left with keywords |
//! | `table` | writes the bytes |

mod automaton;
mod closers;
mod heat;
mod look_ahead;
mod merged;
mod modes;
mod packing;
pub mod summary;
mod table;
mod trie;

use automata_core::{CollectVec, Dfa, Label};
use lexgen_contract::LaneTable;
use lexgen_contract::lane::{ALL_STATES, MODES, OUTCOMES, WIDTH};

use self::automaton::{LaneDfa, RESERVED_STATES};
use self::merged::{LOOK_UP, Merged};
use self::modes::{Follow, Group, ModeGraph};
use self::packing::Packing;
use self::table::Fitted;
use self::trie::Trie;
use super::{Plan, likely, of_mode};
use crate::dfa::outcome::OutcomeDfa;
use crate::rules::ModeId;

/// The states that are left for the modes' automaton.
const ROOM: usize = WIDTH - RESERVED_STATES;

/// An automaton with a large alphabet is cut down to about this many transitions before it is merged.
const MOST_CELLS: usize = 100_000;

/// The tables for the modes that have a plan. Each of those modes has an entry in at least one.
///
/// There are none if an outcome may not fit in the lanes' 16 bits.
pub fn tables(outcome_dfa: &OutcomeDfa<'_>, plans: &[Plan]) -> Vec<LaneTable<Vec<u8>>> {
    all(outcome_dfa, plans).map_vec(|lanes| lanes.table)
}

/// One table, and what it was made from.
struct Lanes {
    table: LaneTable<Vec<u8>>,
    group: Group,
    fitted: Fitted,
}

fn all(outcome_dfa: &OutcomeDfa<'_>, plans: &[Plan]) -> Vec<Lanes> {
    let mut all: Vec<Lanes> = Vec::new();
    if outcome_dfa.give_up().0 >= OUTCOMES {
        return all;
    }
    let plans = &plans[..plans.len().min(MODES)];
    let modes = ModeGraph::new(outcome_dfa, plans.len());
    for mode in 0..plans.len() {
        if all
            .iter()
            .any(|lanes| lanes.table.entry(mode as u16).is_some())
        {
            continue;
        }
        let builder = |follow| {
            Builder::new(
                outcome_dfa,
                plans,
                &modes,
                modes.group(ModeId(mode), follow),
            )
        };
        let mut chosen = builder(Follow::All);
        let mut merged = chosen.merge(&|plan| with_hosts_marked(plan));
        if chosen.group.followed > 1 && automaton::candidates(&merged).len() > ROOM {
            chosen = builder(Follow::Switches);
            merged = chosen.merge(&|plan| with_hosts_marked(plan));
        }
        if let Some(fitted) = chosen.fit(merged) {
            all.push(Lanes {
                table: table::table(outcome_dfa, &chosen.group, chosen.keywords, &fitted),
                group: chosen.group,
                fitted,
            });
        }
    }
    all
}

/// Makes the automaton of one group of modes.
struct Builder<'a> {
    outcome_dfa: &'a OutcomeDfa<'a>,
    modes: &'a ModeGraph<'a>,
    group: Group,
    /// Those of the followed modes.
    plans: Vec<&'a Plan>,
    /// The plan whose keywords the table looks up.
    keywords: &'a Plan,
}

impl<'a> Builder<'a> {
    fn new(
        outcome_dfa: &'a OutcomeDfa<'a>,
        plans: &'a [Plan],
        modes: &'a ModeGraph<'a>,
        group: Group,
    ) -> Self {
        let plans = group.modes[..group.followed].map_vec(|mode| &plans[mode.0]);
        let with_keywords = plans.iter().find(|plan| plan.keywords.is_some());
        Self {
            outcome_dfa,
            modes,
            group,
            keywords: with_keywords.unwrap_or(&plans[0]),
            plans,
        }
    }

    /// The modes' automata as one. `hashed` gives that of a mode whose keywords are the table's. A
    /// mode with other keywords has to keep them in its automaton.
    fn merge(&self, hashed: &dyn Fn(&Plan) -> Dfa) -> Merged {
        let mut dfas =
            self.plans
                .iter()
                .map_vec(|plan| match (&plan.keywords, &self.keywords.keywords) {
                    (Some(own), Some(used)) if own.is_same_as(used) => hashed(plan),
                    (Some(_), _) => of_mode(self.outcome_dfa, plan.mode),
                    (None, _) => plan.dfa.clone(),
                });
        for dfa in &mut dfas {
            let most = ALL_STATES
                .min(MOST_CELLS / dfa.class_count())
                .max(2 * WIDTH);
            if dfa.state_count() > 2 * most {
                *dfa = likely::prune(self.outcome_dfa, dfa.clone(), 2 * most);
            }
            closers::read_on(self.outcome_dfa, dfa);
        }
        Merged::new(
            self.outcome_dfa,
            self.modes,
            &self.group,
            &dfas.iter().collect_vec(),
        )
    }

    /// As much of `merged` as a table holds, and then as much of the keywords' trie.
    fn fit(&self, merged: Merged) -> Option<Fitted> {
        let hottest = automaton::candidates(&merged);
        // Fewer states need fewer columns.
        let with_at_most = |most: usize| {
            let mut kept = hottest.len().min(most);
            loop {
                match LaneDfa::new(self.outcome_dfa, &merged, &hottest[..kept]) {
                    Some(dfa) => return Some((dfa, kept)),
                    None => kept = kept.checked_sub(1 + kept / 8)?,
                }
            }
        };
        let (dfa, kept) = with_at_most(ROOM)?;
        let all_states = (kept == ROOM && kept < hottest.len())
            .then(|| with_at_most(ALL_STATES - RESERVED_STATES));
        let fitted = Fitted {
            packing: Packing::new(&dfa, 2),
            all_states: all_states.flatten().map(|(all, _)| all),
            merged,
            dfa,
        };
        if kept < hottest.len() || self.keywords.keywords.is_none() {
            return Some(fitted);
        }
        let room = Trie::new(self.outcome_dfa, self.keywords).room(&fitted);
        let with_trie = |&room: &usize| {
            let merged = self.merge(&|plan| Trie::new(self.outcome_dfa, plan).restore(room));
            let states = automaton::candidates(&merged);
            let dfa = (states.len() <= ROOM)
                .then(|| LaneDfa::new(self.outcome_dfa, &merged, &states))??;
            let packing = match &fitted.packing {
                // A second table would slow every byte down, and the trie speeds up only the words.
                Some(packing) => Some(Packing::new(&dfa, packing.layers().len())?),
                None => None,
            };
            Some(Fitted {
                merged,
                dfa,
                packing,
                all_states: None,
            })
        };
        let rooms = [room, room * 2 / 3, room / 3, room / 6, 1];
        Some(rooms.iter().find_map(with_trie).unwrap_or(fitted))
    }
}

/// The plan's automaton, in which every match that may be a keyword is looked up.
fn with_hosts_marked(plan: &Plan) -> Dfa {
    let mut dfa = plan.dfa.clone();
    dfa.relabel(|_, label| match plan.hosts().contains(&label) {
        true => Label(label.0 | LOOK_UP),
        false => label,
    });
    dfa
}
