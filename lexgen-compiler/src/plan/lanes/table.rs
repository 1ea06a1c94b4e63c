//! Writes the lanes' automaton in the layout of the contract's `LaneTable`.

use automata_core::{CollectVec, Label};
use lexgen_contract::lane::{
    self, DECODE, FALL_BACK, LOOK_AHEAD, MARK, NO_ENTRY, NO_MATCH, SKIP, WIDTH,
};
use lexgen_contract::{AllStates, LaneTable, Outcome};

use super::automaton::{CONTINUES, LaneDfa, RESERVED_STATES};
use super::merged::{Ending, LOOK_UP, Merged, Token};
use super::modes::{Group, ModeSet};
use super::packing::{self, Packing};
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::plan::Plan;

/// See `LaneTable::is_simple`.
const FEW_OUTCOMES: u32 = 20;

/// See `AllStates::pinned`. The other half of a table is left for the text to choose.
const MOST_PINNED: usize = WIDTH / 2;

/// An automaton that fits in a table.
pub(super) struct Fitted {
    pub(super) merged: Merged,
    pub(super) dfa: LaneDfa,
    /// `None` if it fits only in memory.
    pub(super) packing: Option<Packing>,
    /// The automaton with more states, if `dfa` does not have all.
    pub(super) all_states: Option<LaneDfa>,
}

/// `plan` is that of the mode whose keywords the table uses.
pub(super) fn table(
    outcome_dfa: &OutcomeDfa<'_>,
    group: &Group,
    plan: &Plan,
    fitted: &Fitted,
) -> LaneTable<Vec<u8>> {
    let Fitted {
        merged,
        dfa,
        packing,
        ..
    } = fitted;
    let numbers = match packing {
        Some(packing) => packing.numbers.clone(),
        None => (0..dfa.rows.len()).map_vec(|state| state as u8),
    };
    let entries: Vec<_> = dfa
        .entries
        .iter()
        .map_vec(|entry| entry.map(|state| numbers[state]));
    let mut by_state = [[MARK; WIDTH]; 6];
    for (ending, &number) in endings(outcome_dfa, merged, dfa, &entries)
        .iter()
        .zip(&numbers)
    {
        ending.write(number, &mut by_state);
    }
    let part = |tables: std::ops::Range<usize>, is_needed: bool| match is_needed {
        true => by_state[tables].as_flattened().to_vec(),
        false => Vec::new(),
    };
    let falls_back = merged
        .dfa
        .states()
        .any(|it| merged.ending(it).token == Token::FallBack);

    let (columns, wide_columns) = columns(outcome_dfa, dfa);
    let mut look_ahead = Vec::new();
    for label in merged.look_ahead.iter().flat_map_vec(Clone::clone) {
        let token = label.map_or(Token::Undecided, Token::Match);
        look_ahead.extend_from_slice(&outcome(outcome_dfa, token).to_le_bytes());
    }
    LaneTable {
        columns,
        wide_columns,
        next: match packing {
            Some(packing) => packing.unpack(dfa.column_count()),
            None => next(dfa),
        },
        packed: packing.as_ref().map_or(Vec::new(), Packing::bytes),
        kinds: part(0..1, true),
        outcomes: part(1..3, true),
        inside: numbers[dfa.likely_inside()],
        is_simple: plan.is_code && outcome_dfa.plain + outcome_dfa.actions <= FEW_OUTCOMES,
        prefix: plan.keywords.as_ref().and_then(|keywords| keywords.prefix),
        keywords: plan.mode,
        look_ahead,
        resumes: part(5..6, falls_back),
        entries: entries_by_mode(group, &entries),
        mode_bits: by_mode(group, 0, &|place| 1 << place),
        validity: part(3..5, group.modes.len() > 1),
        all_states: (fitted.all_states.as_ref())
            .map(|all| all_states(outcome_dfa, group, merged, all)),
    }
}

fn all_states(
    outcome_dfa: &OutcomeDfa<'_>,
    group: &Group,
    merged: &Merged,
    dfa: &LaneDfa,
) -> AllStates<Vec<u8>> {
    let early = |entry: &Option<usize>| {
        entry
            .filter(|&state| state < MOST_PINNED)
            .map(|it| it as u8)
    };
    let entries = dfa.entries.iter().map_vec(early);
    let mut next = Vec::new();
    for row in &dfa.rows {
        for target in row {
            let cell = target.map_or(0, |it| it.state | u16::from(it.is_marked) << 15);
            next.extend_from_slice(&cell.to_le_bytes());
        }
    }
    let (columns, wide_columns) = columns(outcome_dfa, dfa);
    AllStates {
        columns,
        wide_columns,
        next,
        endings: endings(outcome_dfa, merged, dfa, &entries).flat_map_vec(lane::Ending::to_bytes),
        entries: entries_by_mode(group, &entries),
        pinned: (entries.iter().flatten())
            .fold(RESERVED_STATES, |count, &it| count.max(usize::from(it) + 1)),
    }
}

/// By mode, what `value` gives for its place in `group`, or else `absent`.
fn by_mode(group: &Group, absent: u8, value: &dyn Fn(usize) -> u8) -> Vec<u8> {
    let mut values = Vec::new();
    for (place, mode) in group.modes.iter().enumerate() {
        values.resize(values.len().max(mode.0 + 1), absent);
        values[mode.0] = value(place);
    }
    values
}

/// A guest has the entry of its host. `entries` are by followed mode.
fn entries_by_mode(group: &Group, entries: &[Option<u8>]) -> Vec<u8> {
    by_mode(group, NO_ENTRY, &|place| {
        let guest = place.checked_sub(group.followed);
        entries[guest.map_or(place, |guest| group.hosts[guest])].unwrap_or(NO_ENTRY)
    })
}

/// By state of `dfa`. `entries` are by followed mode.
fn endings(
    outcome_dfa: &OutcomeDfa<'_>,
    merged: &Merged,
    dfa: &LaneDfa,
    entries: &[Option<u8>],
) -> Vec<lane::Ending> {
    let skip_modes = skip_modes(outcome_dfa, merged);
    let is_sure = |label: Label| label.0 & !LOOK_UP != outcome_dfa.keyword_or_give_up().0;
    dfa.endings
        .iter()
        .enumerate()
        .map_vec(|(state, ending)| lane::Ending {
            kind: match ending.token {
                _ if state < RESERVED_STATES => 1 | MARK,
                token if is_skip(outcome_dfa, token) => SKIP,
                Token::Match(label) if label.0 & LOOK_UP != 0 => 1 | MARK,
                Token::ByNextByte(_) => 1 | MARK,
                _ => 1,
            },
            outcome: outcome(outcome_dfa, ending.token),
            validity: [ending.modes, skip_modes[ending.next_mode]],
            resume: match ending.token {
                Token::FallBack => NO_MATCH,
                Token::Match(label) if is_sure(label) => {
                    entries[ending.next_mode].unwrap_or(NO_ENTRY)
                }
                _ => NO_ENTRY,
            },
        })
}

fn is_skip(outcome_dfa: &OutcomeDfa<'_>, token: Token) -> bool {
    matches!(token, Token::Match(label) | Token::Settled(label) if label.0 & LOOK_UP == 0 && matches!(outcome_dfa.accept(label), Accept::Skip))
}

/// By followed mode, the modes in which all of its skips hold.
fn skip_modes(outcome_dfa: &OutcomeDfa<'_>, merged: &Merged) -> Vec<ModeSet> {
    let mut sets = vec![ModeSet::MAX; merged.starts().len()];
    for state in merged.dfa.states() {
        let Ending {
            token,
            modes,
            next_mode,
        } = merged.ending(state);
        if is_skip(outcome_dfa, token) {
            sets[next_mode] &= modes;
        }
    }
    sets
}

fn outcome(outcome_dfa: &OutcomeDfa<'_>, token: Token) -> u16 {
    let outcome = match token {
        Token::Lost | Token::Undecided => Outcome::UNDECIDED,
        Token::Error => Outcome::ERROR,
        Token::FallBack => return FALL_BACK,
        Token::ByNextByte(row) => return LOOK_AHEAD + row as u16,
        Token::Match(label) | Token::Settled(label) => {
            match outcome_dfa.accept(Label(label.0 & !LOOK_UP)) {
                Accept::Skip => Outcome::SKIP,
                Accept::Outcome(outcome) => Outcome(outcome),
                _ => Outcome::UNDECIDED,
            }
        }
    };
    outcome.0 as u16
}

/// The next state, by column and then by state.
fn next(dfa: &LaneDfa) -> Vec<u8> {
    let mut next = Vec::new();
    for column in 0..dfa.column_count() {
        let mut targets = [0; WIDTH];
        for (cell, row) in targets.iter_mut().zip(&dfa.rows) {
            if let Some(target) = row[column] {
                *cell = packing::byte(target);
            }
        }
        next.extend_from_slice([targets, targets].as_flattened());
    }
    next
}

/// The column by byte; and by class, if any character has to be decoded.
fn columns(outcome_dfa: &OutcomeDfa<'_>, dfa: &LaneDfa) -> (Vec<u8>, Vec<u8>) {
    let columns: Vec<u8> = (0..=u8::MAX).map_vec(|byte| column(outcome_dfa, dfa, byte));
    let wide_columns = if columns.contains(&DECODE) {
        dfa.class_columns.clone()
    } else {
        Vec::new()
    };
    (columns, wide_columns)
}

/// The column of a byte. A character moves the automaton on its first byte.
fn column(outcome_dfa: &OutcomeDfa<'_>, dfa: &LaneDfa, byte: u8) -> u8 {
    if let Some(class) = outcome_dfa.narrow.get(usize::from(byte)) {
        return dfa.class_columns[class.index()];
    }
    let (bits, shift, least) = match byte {
        0xc2..=0xdf => (byte & 0x1f, 6, 0x80),
        0xe0..=0xef => (byte & 0x0f, 12, 0x800),
        0xf0..=0xf4 => (byte & 0x07, 18, 0x1_0000),
        _ => return CONTINUES,
    };
    let (first, end) = (
        (u32::from(bits) << shift).max(least),
        (u32::from(bits) + 1) << shift,
    );
    let intervals = outcome_dfa.alphabet.intervals();
    let from_first = &intervals[intervals.partition_point(|(range, _)| range.last < first)..];
    let mut only = None;
    for (range, class) in from_first {
        let column = dfa.class_columns[class.index()];
        if range.first >= end {
            break;
        } else if *only.get_or_insert(column) != column {
            return DECODE;
        }
    }
    only.unwrap_or(DECODE)
}
