//! Builds the table of the lane engine; see the contract's `LaneTable`.
//!
//! The table has room for 128 states. An automaton with fewer gets part of its keywords' trie back.
//! One with more keeps its hot states, and a token that leaves them goes to the scanner.

mod automaton;
mod heat;
mod packing;
pub mod summary;
mod trie;

use automata_core::{CollectVec, Dfa, StateId};
use lexgen_contract::LaneTable;
use lexgen_contract::lane::{DECODE, MARK, WIDTH};

use self::automaton::{LaneDfa, RESERVED_STATES};
use self::packing::Packing;
use self::trie::Trie;
use super::Plan;
use crate::dfa::outcome::OutcomeDfa;

/// The states that are left for the mode's automaton.
const ROOM: usize = WIDTH - RESERVED_STATES;

/// See `LaneTable::is_simple`.
const FEW_OUTCOMES: u32 = 20;

/// The lanes of one mode.
pub struct Lanes {
    pub table: LaneTable<Vec<u8>>,
    /// The states of the plan's automaton that the table had no room for.
    cold: Vec<StateId>,
    /// How many of the table's states are in use.
    states: usize,
}

impl Lanes {
    /// `None` if an outcome may not fit in 16 bits.
    pub fn new(outcome_dfa: &OutcomeDfa<'_>, plan: &Plan) -> Option<Self> {
        if outcome_dfa.give_up().0 > u32::from(u16::MAX) {
            return None;
        }
        let fit = |dfa: &Dfa, kept: &[StateId]| {
            let lanes = LaneDfa::new(outcome_dfa, dfa, kept)?;
            Some((Packing::new(&lanes)?, lanes))
        };
        let hottest = heat::hottest_first(&plan.dfa);
        let mut kept = hottest.len().min(ROOM);
        let mut fitted = loop {
            match fit(&plan.dfa, &hottest[..kept]) {
                Some(fitted) => break fitted,
                None => kept = kept.checked_sub(1 + kept / 8)?,
            }
        };

        if let Some(keywords) = &plan.keywords {
            fitted.1.mark_hosts(&keywords.hosts);
            if kept == hottest.len() {
                let trie = Trie::new(outcome_dfa, plan, keywords);
                let room = trie.room(&fitted.1, &fitted.0);
                let with_trie = |&room: &usize| {
                    let dfa = trie.restore(room);
                    fit(&dfa, &heat::hottest_first(&dfa))
                };
                let rooms = [room, room * 2 / 3, room / 3, room / 6, 1];
                fitted = rooms.iter().find_map(with_trie).unwrap_or(fitted);
            }
        }
        Some(Self {
            table: table(outcome_dfa, plan, &fitted.1, &fitted.0),
            cold: hottest[kept..].to_vec(),
            states: fitted.1.rows.len(),
        })
    }
}

fn table(
    outcome_dfa: &OutcomeDfa<'_>,
    plan: &Plan,
    dfa: &LaneDfa,
    packing: &Packing,
) -> LaneTable<Vec<u8>> {
    let (mut kinds, mut outcomes) = (vec![MARK; WIDTH], vec![0; 2 * WIDTH]);
    for (ending, &number) in dfa.endings.iter().zip(&packing.numbers) {
        let (kind, outcome) = ending.encode(outcome_dfa, number);
        let at = usize::from(number);
        kinds[at] = kind;
        [outcomes[at], outcomes[WIDTH + at]] = outcome.to_le_bytes();
    }
    let columns: Vec<u8> = (0..=u8::MAX).map_vec(|byte| column(outcome_dfa, dfa, byte));
    LaneTable {
        wide_columns: if columns.contains(&DECODE) {
            dfa.class_columns.clone()
        } else {
            Vec::new()
        },
        columns,
        next: packing.unpack(dfa.restarts.len()),
        packed: packing.bytes(),
        kinds,
        outcomes,
        inside: packing.numbers[dfa.likely_inside()],
        is_simple: plan.is_code && outcome_dfa.plain + outcome_dfa.actions <= FEW_OUTCOMES,
        prefix: plan.keywords.as_ref().and_then(|keywords| keywords.prefix),
    }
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
        _ => return automaton::CONTINUES,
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
