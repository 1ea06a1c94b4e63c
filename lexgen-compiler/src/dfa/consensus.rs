//! Start states for the engines that do not know the last token.
//!
//! They run the DFAs of all the histories side by side, as one product automaton, and give up where
//! those disagree. In JavaScript, `/` starts a division in one history and a regex in another, so
//! the product gives up on `/x`. But `/*` leads both to one state, and a comment is as fast as ever.
//!
//! The product gives up as soon as one history's run dies while another's goes on. So it never reads
//! more than the exact engine would, and a rule that is not active cannot cost more than linear time.

use automata_core::hashed::Interner;
use automata_core::{CollectVec, Dfa, Label, StateId, order};

/// A product can be exponential, and it is always safe to give up instead.
const MOST_STATES: usize = 1024;

/// The starts of `dfa` are in groups, one for each of several histories. This puts a group of
/// consensus starts before them.
pub(super) fn add_starts(dfa: &mut Dfa, histories: usize, give_up: Label) {
    let mut product = Product {
        give_up: dfa.add_state(give_up),
        sets: Interner::default(),
    };
    let starts = dfa.starts().to_vec();
    let group = starts.len() / histories;
    let mut common = (0..group).map_vec(|row| {
        let states = (0..histories).map_vec(|history| starts[history * group + row]);
        product.state_for(distinct(states))
    });

    // States are added in the order in which they were numbered.
    let mut done = 0;
    while let Some(set) = product.sets.values().get(done).cloned() {
        let label = dfa.label(set[0]);
        let agrees = set.iter().all(|&state| dfa.label(state) == label);
        dfa.add_state(if agrees { label } else { give_up });
        let row = dfa.classes().map_vec(|class| {
            match distinct(set.iter().map_vec(|&state| dfa.next(state, class))) {
                targets if targets.len() > 1 && targets[0] == StateId::DEAD => product.give_up,
                targets => product.state_for(targets),
            }
        });

        dfa.row_mut(product.id(done)).copy_from_slice(&row);
        done += 1;
    }
    common.extend_from_slice(&starts);
    dfa.set_starts(common);
}

struct Product {
    /// The product's own states come right after this one.
    give_up: StateId,
    sets: Interner<Vec<StateId>>,
}

impl Product {
    fn id(&self, index: usize) -> StateId {
        StateId(self.give_up.0 + 1 + index as u32)
    }

    fn state_for(&mut self, set: Vec<StateId>) -> StateId {
        if let [state] = set[..] {
            return state;
        }
        if self.sets.values().len() >= MOST_STATES && self.sets.find(&set).is_none() {
            return self.give_up;
        }
        let index = self.sets.index_of(set);
        self.id(index)
    }
}

fn distinct(mut states: Vec<StateId>) -> Vec<StateId> {
    order::sort(&mut states);
    states.dedup();
    states
}
