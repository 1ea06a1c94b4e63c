//! The automaton of the lane engine.

use automata_core::hashed::Interner;
use automata_core::order;
use automata_core::{ClassId, Dfa, Label, StateId};

use super::Plan;
use super::trie::{self, LOOK_UP};
use crate::dfa::outcome::{Accept, OutcomeDfa};

const MAX_STATES: usize = u8::MAX as usize;
/// For the lost and the seeking state, and for the words past a trie that is cut short.
const SPARE_STATES: usize = 8;

pub type LaneTable = lexgen_contract::LaneTable<Vec<u8>>;

/// What a token is that ends in some state. The order is that of the runtime's nested ranges.
#[derive(Clone, Copy)]
enum Kind {
    Skip = 1,
    Settled,
    Host,
    Unknown,
}

/// What a byte says of the input.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Column {
    /// It starts a symbol of one of these classes. The state moves at once, if they agree.
    Starts(Vec<ClassId>),
    /// The same, for a line feed.
    EndsLine(Vec<ClassId>),
    /// It continues a character, so the state stays.
    Continues,
}

#[derive(Clone, Copy)]
struct LaneState {
    /// Whether the byte that led here is the first of a token.
    fresh: bool,
    /// `None` if the lane has lost track.
    state: Option<StateId>,
}

/// `None` if the states do not fit in a byte.
pub fn table(outcome_dfa: &OutcomeDfa<'_>, plan: &Plan) -> Option<LaneTable> {
    // A state that a token's first byte leads to may need a fresh copy.
    let first_states = plan.dfa.edges(plan.dfa.start());
    let copies = first_states
        .iter()
        .filter(|(state, _)| plan.dfa.row(*state).contains(state))
        .count();
    let room = MAX_STATES.checked_sub(plan.dfa.state_count() + copies + SPARE_STATES)?;
    if outcome_dfa.give_up().0 > u32::from(u16::MAX) {
        return None;
    }
    let with_trie = |room| table_of(outcome_dfa, &trie::restore(outcome_dfa, plan, room));
    with_trie(room)
        .or_else(|| with_trie(room / 2))
        .or_else(|| with_trie(0))
}

fn table_of(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa) -> Option<LaneTable> {
    let mut distinct = Interner::default();
    let number = |byte| distinct.index_of(column(outcome_dfa, byte)) as u8;
    let columns: Vec<u8> = (0..=u8::MAX).map(number).collect();
    let distinct = distinct.into_values();

    // Where all of `states` go on all of `classes`, if that is one place.
    let agreed = |states: &[StateId], classes: &[ClassId]| {
        let target = dfa.next(*states.first()?, *classes.first()?);
        let same = |&state: &StateId| {
            classes
                .iter()
                .all(|&class| dfa.next(state, class) == target)
        };
        states.iter().all(same).then_some(target)
    };
    let step = |from: Option<StateId>, column: &Column| match column {
        Column::Continues => LaneState {
            fresh: false,
            state: from,
        },
        Column::Starts(classes) | Column::EndsLine(classes) => {
            match from.map_or(Some(StateId::DEAD), |from| agreed(&[from], classes)) {
                Some(StateId::DEAD) => {
                    let state =
                        agreed(dfa.starts(), classes).filter(|&state| state != StateId::DEAD);
                    LaneState { fresh: true, state }
                }
                state => LaneState {
                    fresh: false,
                    state,
                },
            }
        }
    };
    // A row for the lost state, in place of the dead one, and for each of the others.
    let sources = dfa
        .states()
        .map(|state| (state != StateId::DEAD).then_some(state));
    let mut rows: Vec<Vec<LaneState>> = sources
        .map(|from| distinct.iter().map(|column| step(from, column)).collect())
        .collect();

    // And one for the state that seeks a line end.
    let lost = LaneState {
        fresh: false,
        state: None,
    };
    let seeking = LaneState {
        fresh: false,
        state: Some(StateId(rows.len() as u32)),
    };
    rows.push(
        distinct
            .iter()
            .map(|column| {
                if matches!(column, Column::EndsLine(_)) {
                    lost
                } else {
                    seeking
                }
            })
            .collect(),
    );

    let index =
        |it: LaneState| usize::from(it.fresh) * rows.len() + it.state.map_or(0, StateId::index);
    let mut used = vec![None; 2 * rows.len()];
    let mut stack = vec![lost, seeking];
    while let Some(state) = stack.pop() {
        if used[index(state)].replace(state).is_none() {
            stack.extend(
                rows[index(state) % rows.len()]
                    .iter()
                    .filter(|&&next| used[index(next)].is_none()),
            );
        }
    }
    let mut states: Vec<LaneState> = used.into_iter().flatten().collect();
    u8::try_from(states.len()).ok()?;
    // Skips lie in the middle, where the fresh states begin, and the other kinds on both sides.
    let place =
        |it: &LaneState| kind(outcome_dfa, dfa, it.state).0 as i8 * if it.fresh { 1 } else { -1 };
    order::sort_by_key(&mut states, place);
    let before = |first: i8| states.partition_point(|state| place(state) < first) as u8;
    let up_to = |kind: Kind| [before(-(kind as i8)), before(kind as i8 + 1)];
    let mut numbers = vec![0; 2 * rows.len()];
    for (number, &state) in states.iter().enumerate() {
        numbers[index(state)] = number as u8;
    }
    let mut next = Vec::new();
    for column in 0..distinct.len() {
        next.extend(
            states
                .iter()
                .map(|&state| numbers[index(rows[index(state) % rows.len()][column])]),
        );
    }
    let columns = merge_equal_columns(&columns, &mut next, states.len());
    next.resize(next.len() + 256 - states.len(), 0);
    Some(LaneTable {
        columns,
        next,
        outcomes: states
            .iter()
            .flat_map(|state| kind(outcome_dfa, dfa, state.state).1.to_le_bytes())
            .collect(),
        seeking: numbers[index(seeking)],
        first_fresh: before(0),
        skips: up_to(Kind::Skip),
        settled: up_to(Kind::Settled),
        known: up_to(Kind::Host),
    })
}

fn column(outcome_dfa: &OutcomeDfa<'_>, byte: u8) -> Column {
    if let Some(&class) = outcome_dfa.narrow.get(usize::from(byte)) {
        return if byte == b'\n' {
            Column::EndsLine(vec![class])
        } else {
            Column::Starts(vec![class])
        };
    }
    let (bits, shift, least) = match byte {
        0xc2..=0xdf => (byte & 0x1f, 6, 0x80),
        0xe0..=0xef => (byte & 0x0f, 12, 0x800),
        0xf0..=0xf4 => (byte & 0x07, 18, 0x1_0000),
        _ => return Column::Continues,
    };
    let (first, end) = (
        (u32::from(bits) << shift).max(least),
        (u32::from(bits) + 1) << shift,
    );
    let intervals = outcome_dfa.alphabet.intervals();
    let from_first = &intervals[intervals.partition_point(|(range, _)| range.last < first)..];
    let mut classes = Vec::new();
    for (_, class) in from_first.iter().take_while(|(range, _)| range.first < end) {
        if !classes.contains(class) {
            classes.push(*class);
        }
    }
    Column::Starts(classes)
}

/// Without their keywords, most letters behave alike. Returns the new column of each byte.
fn merge_equal_columns(columns: &[u8], next: &mut Vec<u8>, state_count: usize) -> Vec<u8> {
    let mut distinct: Vec<&[u8]> = Vec::new();
    let mut numbers = Vec::new();
    for column in next.chunks(state_count) {
        let number = distinct
            .iter()
            .position(|&other| other == column)
            .unwrap_or(distinct.len());
        distinct.extend((number == distinct.len()).then_some(column));
        numbers.push(number as u8);
    }
    *next = distinct.concat();
    columns
        .iter()
        .map(|&column| numbers[usize::from(column)])
        .collect()
}

/// The kind and the outcome of a token that ends in `state`.
fn kind(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa, state: Option<StateId>) -> (Kind, u16) {
    let state = state.filter(|state| state.index() < dfa.state_count());
    let Label(label) = dfa.label(state.unwrap_or(StateId::DEAD));
    match outcome_dfa.accept(Label(label & !LOOK_UP)) {
        Accept::Skip => (Kind::Skip, 0),
        Accept::Outcome(outcome) if label & LOOK_UP != 0 => (Kind::Host, outcome as u16),
        Accept::Outcome(outcome) => (Kind::Settled, outcome as u16),
        Accept::Nothing | Accept::Guarded(_) | Accept::GiveUp => (Kind::Unknown, 0),
    }
}
