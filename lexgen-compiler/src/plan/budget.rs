//! Keeps a scanner's code small, however large its automaton.
//!
//! rustc's time for a function grows much faster than its length. So states that spell a literal
//! become one comparison, and of the rest only the likeliest stay. Each token is still scanned
//! right, or else given up on.
//!
//! Each mode has its own code, even for rules that it shares with others. So the whole lexer has a
//! budget too, and the modes that come after it is spent share one loop over the tables.

use automata_core::{ClassId, CollectVec, StateId, order};

use super::bytes::ByteSet;
use super::likely::likeliest;
use super::states::{Fallback, State, Wide};
use crate::dfa::outcome::{Accept, OutcomeDfa};

/// The most code that a scanner gets beyond its first step, counted in arms of a `match`.
const MAX_SIZE: usize = 600;
/// The furthest that a state in code is from the start, which bounds how deep the code nests.
const MAX_DEPTH: usize = 24;
/// The most states that decode characters beyond ASCII, which takes much code.
const MAX_DECODERS: usize = 8;
/// The most bytes in one comparison, which the optimiser then makes without a call.
const MAX_LITERAL: usize = 16;

/// So many modes get code whatever it costs.
const FEW_MODES: usize = 4;
/// Further modes get code until the lexer has this many arms.
const LEXER_SIZE: usize = 1500;
/// What a mode costs before it has any state, in arms: it skips blanks and looks up the first byte.
const MODE_SIZE: usize = 12;
/// Further modes are planned until their transition tables add up to this many cells. Thousands of
/// keywords make little code, but finding and hashing them is slow in an unoptimised macro.
const LEXER_CELLS: usize = 500_000;

/// What the modes that have been planned so far cost together.
#[derive(Default)]
pub(super) struct LexerBudget {
    modes: usize,
    size: usize,
    cells: usize,
}

impl LexerBudget {
    /// Whether one more mode may get code.
    pub(super) fn has_room(&self) -> bool {
        self.modes < FEW_MODES || self.size < LEXER_SIZE && self.cells < LEXER_CELLS
    }

    /// Counts a mode whose code has `size` arms, and whose transition table has `cells` cells.
    pub(super) fn charge(&mut self, size: usize, cells: usize) {
        self.modes += 1;
        self.size += MODE_SIZE + size;
        self.cells += cells;
    }
}

/// Makes each state whose only way on is a fixed text, like the `rue` of `true`, compare that text.
pub(super) fn join_literals(outcome_dfa: &OutcomeDfa<'_>, states: &mut [State]) {
    let mut literals = states.iter().map_vec(|it| literal(outcome_dfa, it, states));
    for (index, state) in states.iter_mut().enumerate() {
        let Some((text, target)) = literals[index].take() else {
            continue;
        };
        (state.literal, state.narrow[0].1) = (text, target);
        if state.fallback == Fallback::Error {
            // An error ends where the text differs, which one comparison does not tell.
            state.fallback = Fallback::Unknown;
        }
    }
}

/// The longest text from `first` such that a scanner that stops anywhere inside it can act as if it
/// had stopped in `first`; and the state after that text.
fn literal(
    outcome_dfa: &OutcomeDfa<'_>,
    first: &State,
    states: &[State],
) -> Option<(Vec<u8>, StateId)> {
    let only_way_on = |state: &State| match (&state.narrow[..], &state.wide) {
        (&[(bytes, target)], Wide::None) if bytes.len() == 1 => Some((bytes.first()?, target)),
        _ => None,
    };
    if matches!(outcome_dfa.accept(first.label), Accept::Guarded(_)) {
        return None;
    }
    let (mut byte, mut target) = only_way_on(first)?;
    let mut text = vec![byte];
    while text.len() < MAX_LITERAL {
        let state = &states[target.index()];
        let changes_nothing = match first.like {
            Some(like) => states[like.index()].run?.contains(byte),
            None => !state.label.accepts(),
        };
        let is_inside = changes_nothing && state.like == first.like && state.run.is_none();
        let Some(step) = only_way_on(state).filter(|_| is_inside) else {
            break;
        };
        (byte, target) = step;
        text.push(byte);
    }
    (text.len() > 1).then_some((text, target))
}

/// Makes the scanner give up where it would enter an unlikely state, or decode in one. This adds the
/// state that gives up.
pub(super) fn trim(outcome_dfa: &OutcomeDfa<'_>, states: &mut Vec<State>, starts: &mut [State]) {
    let is_inner = |id: &StateId| !states[id.index()].is_leaf();
    let firsts = starts
        .iter()
        .flat_map_vec(State::targets)
        .filter_vec(is_inner);
    let successors = |id: StateId| {
        let mut targets = states[id.index()].successors().filter_vec(is_inner);
        order::sort(&mut targets);
        targets.dedup();
        targets
    };
    let likeliest = likeliest(states.len(), &firsts, &successors, MAX_SIZE, MAX_DEPTH);
    let mut total = 0;
    let kept = likeliest.filter_vec(|id| {
        total += size(&states[id.index()]);
        total <= MAX_SIZE
    });
    let mut is_kept = states.iter().map_vec(State::is_leaf);
    for id in &kept {
        is_kept[id.index()] = true;
    }

    let give_up = StateId(states.len() as u32);
    let stand_in = |id: StateId| if is_kept[id.index()] { id } else { give_up };
    states.push(State::leaf(outcome_dfa.give_up()));
    for start in starts {
        start.redirect(&stand_in);
    }
    let mut decoders = 0;
    for id in kept {
        let state = &mut states[id.index()];
        state.redirect(&stand_in);
        if let Wide::ByClass(groups) = &state.wide {
            decoders += 1;
            if decoders > MAX_DECODERS {
                let classes = groups.flat_map_vec(|(classes, _)| classes.clone());
                let leads = lead_bytes(outcome_dfa, &classes);
                state.wide = Wide::None;
                state.add_transition(leads, give_up);
            }
        }
    }
}

/// Roughly how much code the state is, in arms.
pub(super) fn size(state: &State) -> usize {
    let run = if state.run.is_some() { 4 } else { 0 };
    1 + state.targets().len() + run + state.literal.len().div_ceil(4)
}

/// The bytes that start those characters of `classes` that are not ASCII.
fn lead_bytes(outcome_dfa: &OutcomeDfa<'_>, classes: &[ClassId]) -> ByteSet {
    let lead = |symbol: u32| match symbol {
        ..0x800 => 0xc0 | (symbol.max(0x80) >> 6) as u8,
        0x800..0x1_0000 => 0xe0 | (symbol >> 12) as u8,
        _ => 0xf0 | (symbol >> 18) as u8,
    };
    let mut leads = ByteSet::default();
    for &class in classes {
        for range in outcome_dfa.alphabet.ranges(class) {
            if range.last >= 0x80 {
                for byte in lead(range.first)..=lead(range.last) {
                    leads.insert(byte);
                }
            }
        }
    }
    leads
}
