//! The lanes' automaton as a plain table, before it is packed.
//!
//! Where the mode's automaton would die, this one starts the next token. With the rules `[a-z]+` and
//! `=`, the state after `a` goes on `=` to the state after `=`, and marks the transition. A token is
//! then the text between two marks, and the state before the second says what it is.

use automata_core::hashed::Interner;
use automata_core::{ClassId, CollectVec, Dfa, Label, StateId, order};
use lexgen_contract::lane::{ERROR, LOST, MARK, SKIP, WIDTH};

use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// [`LOST`] and [`ERROR`] come before the mode's own states.
pub(super) const RESERVED_STATES: usize = 2;

/// The column of the later bytes of a character, on which a state stays. It follows `END`.
pub(super) const CONTINUES: u8 = 1;

/// Set in the label of a state whose matches must be looked up.
pub(super) const LOOK_UP: u32 = 1 << 20;

pub(super) struct LaneDfa {
    /// By class of the alphabet, its column.
    pub(super) class_columns: Vec<u8>,
    /// By column, the state of a token that starts with it.
    pub(super) restarts: Vec<u8>,
    /// By state and column, the next state; `None` where any will do.
    pub(super) rows: Vec<Vec<Option<u8>>>,
    /// By state.
    pub(super) endings: Vec<Ending>,
    line_feed: usize,
}

/// What a token is that ends in some state.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// An earlier match may win.
    Unknown,
    Error,
    /// The state has this label, and [`LOOK_UP`] if the match may be a keyword.
    Match(Label),
}

impl LaneDfa {
    /// The automaton with only the `kept` states of `dfa`. `None` if it is too large.
    pub(super) fn new(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa, kept: &[StateId]) -> Option<Self> {
        if RESERVED_STATES + kept.len() > WIDTH {
            return None;
        }
        let mut numbers = vec![LOST; dfa.state_count()];
        for (index, state) in kept.iter().enumerate() {
            if dfa.label(*state) != outcome_dfa.give_up() {
                numbers[state.index()] = (RESERVED_STATES + index) as u8;
            }
        }
        let line_feed = outcome_dfa.narrow[usize::from(b'\n')];
        // Lanes look for the line feed, so it has a column of its own.
        let mut distinct = Interner::default();
        let mut class_columns = Vec::new();
        for class in dfa.classes() {
            let column = (class == line_feed, targets(dfa, kept, &numbers, class));
            class_columns.push(usize::from(CONTINUES) + 1 + distinct.index_of(column));
        }
        if class_columns.iter().any(|&column| column >= WIDTH) {
            return None;
        }

        let mut rows = vec![vec![Some(LOST | MARK), None]; RESERVED_STATES + kept.len()];
        let mut restarts = vec![LOST | MARK, LOST];
        for (_, targets) in distinct.values() {
            restarts.push(targets[0]);
            for (state, &target) in targets.iter().enumerate() {
                rows[state].push(Some(target));
            }
        }
        for class in outcome_dfa.wide_classes() {
            let (_, targets) = &distinct.values()[class_columns[class.index()] - 2];
            for target in targets {
                let state = target & !MARK;
                rows[usize::from(state)][usize::from(CONTINUES)] = Some(state);
            }
        }
        Some(Self {
            line_feed: class_columns[line_feed.index()],
            class_columns: class_columns.iter().map_vec(|&column| column as u8),
            restarts,
            rows,
            endings: endings(dfa, kept),
        })
    }

    /// Has every match with one of these labels looked up among the keywords.
    pub(super) fn mark_hosts(&mut self, hosts: &[Label]) {
        for ending in &mut self.endings {
            if let Ending::Match(label) = ending
                && hosts.contains(label)
            {
                label.0 |= LOOK_UP;
            }
        }
    }

    /// The hottest state that loops on most columns. One that outlasts a line goes first.
    pub(super) fn likely_inside(&self) -> usize {
        let rank = |&state: &usize| {
            let (row, stays) = (&self.rows[state], Some(state as u8));
            let is_long = 2 * row
                .iter()
                .fold(0, |count, &next| count + usize::from(next == stays))
                > row.len();
            (!is_long, row[self.line_feed] != stays)
        };
        order::min_by_key(0..self.rows.len(), rank).unwrap_or(0)
    }
}

impl Ending {
    /// The kind and the outcome of the state that has this `number`.
    pub(super) fn encode(self, outcome_dfa: &OutcomeDfa<'_>, number: u8) -> (u8, u16) {
        let label = match self {
            Self::Unknown => return (LOST | MARK, 0),
            Self::Error => return (ERROR | MARK, 0),
            Self::Match(Label(label)) => label,
        };
        match outcome_dfa.accept(Label(label & !LOOK_UP)) {
            Accept::Skip => (SKIP, 0),
            Accept::Outcome(outcome) if label & LOOK_UP == 0 => (number, outcome as u16),
            Accept::Outcome(outcome) => (number | MARK, outcome as u16),
            _ => (LOST | MARK, 0),
        }
    }
}

/// Where each state goes on `class`.
fn targets(dfa: &Dfa, kept: &[StateId], numbers: &[u8], class: ClassId) -> Vec<u8> {
    let first = dfa.next(dfa.start(), class);
    // The lanes do not know which start state holds, so all must agree.
    let restart = if dfa.starts().iter().any(|&it| dfa.next(it, class) != first) {
        LOST | MARK
    } else if first == StateId::DEAD {
        ERROR | MARK
    } else {
        numbers[first.index()] | MARK
    };
    let mut targets = vec![restart; RESERVED_STATES];
    for &state in kept {
        targets.push(match dfa.next(state, class) {
            StateId::DEAD => restart,
            target => numbers[target.index()],
        });
    }
    targets
}

fn endings(dfa: &Dfa, kept: &[StateId]) -> Vec<Ending> {
    let matches = dfa.states().filter_vec(|&state| dfa.label(state).accepts());
    let after_match = Graph::of(dfa).reachable(&matches);
    let mut endings = vec![Ending::Unknown, Ending::Error];
    for &state in kept {
        endings.push(match dfa.label(state) {
            Label::REJECT if after_match[state.index()] => Ending::Unknown,
            Label::REJECT => Ending::Error,
            label => Ending::Match(label),
        });
    }
    endings
}
