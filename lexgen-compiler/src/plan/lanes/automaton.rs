//! The lanes' automaton as a plain table, before it is packed.
//!
//! Where the modes' automaton would die, this one starts the next token. With the rules `[a-z]+` and
//! `=`, the state after `a` goes on `=` to the state after `=`, and marks the transition. A token is
//! then the text between two marks, and the state before the second says what it is.

use automata_core::hashed::Interner;
use automata_core::{ClassId, CollectVec, StateId, order};
use lexgen_contract::lane::{ERROR, LOST, WIDTH};

use super::heat;
use super::merged::{Ending, Merged, Token};
use super::modes::ModeSet;
use crate::dfa::outcome::OutcomeDfa;

/// [`LOST`] and [`ERROR`] come before the modes' own states.
pub(super) const RESERVED_STATES: usize = 2;

/// The column of the later bytes of a character, on which a state stays. It follows `END`.
pub(super) const CONTINUES: u8 = 1;

/// Where a transition leads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Target {
    pub(super) state: u16,
    /// Whether the symbol starts a token.
    pub(super) is_marked: bool,
}

impl Target {
    const fn unmarked(state: u16) -> Self {
        Self {
            state,
            is_marked: false,
        }
    }
}

pub(super) struct LaneDfa {
    /// By class of the alphabet, its column.
    pub(super) class_columns: Vec<u8>,
    /// By state and column, the next state; `None` where any will do.
    pub(super) rows: Vec<Vec<Option<Target>>>,
    /// By state.
    pub(super) endings: Vec<Ending>,
    /// By followed mode, a state after which a token starts in it.
    pub(super) entries: Vec<Option<usize>>,
    line_feed: usize,
}

/// The states of `merged` that need a number of their own, the hottest first.
pub(super) fn candidates(merged: &Merged) -> Vec<StateId> {
    let is_match = |state| !matches!(merged.ending(state).token, Token::FallBack | Token::Error);
    let mut states = heat::hottest_first(&merged.dfa, merged.starts(), &is_match);
    states.retain(|&state| reserved_number(merged, state).is_none());
    if merged.main_mode != 0 {
        states.retain(|&state| state != merged.first_entry());
        states.insert(0, merged.first_entry());
    }
    states
}

fn reserved_number(merged: &Merged, state: StateId) -> Option<u8> {
    let ending = merged.ending(state);
    match ending.token {
        Token::Lost => Some(LOST),
        Token::Error if ending.next_mode == merged.main_mode && is_last(merged, state) => {
            Some(ERROR)
        }
        _ => None,
    }
}

fn is_last(merged: &Merged, state: StateId) -> bool {
    merged.dfa.row(state).iter().all(|next| next.0 == 0)
}

impl LaneDfa {
    /// The automaton with only the `kept` states of `merged`. `None` if it has too many columns.
    pub(super) fn new(
        outcome_dfa: &OutcomeDfa<'_>,
        merged: &Merged,
        kept: &[StateId],
    ) -> Option<Self> {
        let dfa = &merged.dfa;
        let reserved = |token| Ending {
            token,
            modes: ModeSet::MAX,
            next_mode: merged.main_mode,
        };
        let mut endings = vec![reserved(Token::Lost), reserved(Token::Error)];
        let mut numbers = vec![u16::from(LOST); dfa.state_count()];
        for state in dfa.states() {
            if reserved_number(merged, state) == Some(ERROR) {
                numbers[state.index()] = ERROR.into();
                endings[usize::from(ERROR)].modes &= merged.ending(state).modes;
            }
        }
        for &state in kept {
            numbers[state.index()] = endings.len() as u16;
            endings.push(merged.ending(state));
        }

        let line_feed = outcome_dfa.narrow[usize::from(b'\n')];
        // Lanes look for the line feed, so it has a column of its own.
        let mut distinct = Interner::default();
        let mut class_columns = Vec::new();
        for class in dfa.classes() {
            let targets = targets(merged, kept, &endings, &numbers, class);
            let index = distinct.index_of((class == line_feed, targets));
            class_columns.push(usize::from(CONTINUES) + 1 + index);
        }
        if class_columns.iter().any(|&column| column >= WIDTH) {
            return None;
        }

        let at_end = Target {
            state: LOST.into(),
            is_marked: true,
        };
        let mut rows = vec![vec![Some(at_end), None]; endings.len()];
        for (_, targets) in distinct.values() {
            for (row, &target) in rows.iter_mut().zip(targets) {
                row.push(Some(target));
            }
        }
        for class in outcome_dfa.wide_classes() {
            let (_, targets) = &distinct.values()[class_columns[class.index()] - 2];
            for &Target { state, .. } in targets {
                rows[usize::from(state)][usize::from(CONTINUES)] = Some(Target::unmarked(state));
            }
        }
        let entry = |mode: usize| {
            let is_entry = |&state: &usize| {
                let is_last = |index: usize| is_last(merged, kept[index]);
                endings[state].next_mode == mode
                    && state.checked_sub(RESERVED_STATES).is_none_or(is_last)
            };
            (0..endings.len()).find(is_entry)
        };
        Some(Self {
            line_feed: class_columns[line_feed.index()],
            class_columns: class_columns.iter().map_vec(|&column| column as u8),
            entries: (0..merged.starts().len()).map_vec(entry),
            rows,
            endings,
        })
    }

    pub(super) fn column_count(&self) -> usize {
        self.rows[0].len()
    }

    /// Where a token that starts with `column` goes in the main mode.
    pub(super) fn restart(&self, column: usize) -> Target {
        self.rows[usize::from(LOST)][column].unwrap_or(Target::unmarked(LOST.into()))
    }

    /// The hottest state that loops on most columns. One that outlasts a line goes first.
    pub(super) fn likely_inside(&self) -> usize {
        let rank = |&state: &usize| {
            let (row, stays) = (&self.rows[state], Some(Target::unmarked(state as u16)));
            let is_long = 2 * row.iter().filter_vec(|&&next| next == stays).len() > row.len();
            (!is_long, row[self.line_feed] != stays)
        };
        order::min_by_key(0..self.rows.len(), rank).unwrap_or(0)
    }
}

/// Where each state goes on `class`.
fn targets(
    merged: &Merged,
    kept: &[StateId],
    endings: &[Ending],
    numbers: &[u16],
    class: ClassId,
) -> Vec<Target> {
    let restarts = merged.starts().map_vec(|&start| Target {
        state: numbers[merged.dfa.next(start, class).index()],
        is_marked: true,
    });
    let mut targets = vec![restarts[merged.main_mode]; RESERVED_STATES];
    for &state in kept {
        targets.push(match merged.dfa.next(state, class) {
            StateId::DEAD => restarts[endings[targets.len()].next_mode],
            target => Target::unmarked(numbers[target.index()]),
        });
    }
    targets
}
