//! The automaton in vector registers: 64 lanes take a step together.
//!
//! A block is cut into equal stretches. Transposing brings byte `i` of 64 stretches into one vector,
//! and six or eight look-ups in the packed tables turn one vector of states into the next. A step waits for
//! the one before, so two vectors run side by side.
//!
//! A lane cannot know the state at its start. It guesses that it is between tokens, and starts a
//! little early, by when most wrong guesses have met the truth. In a long comment or string they do
//! not, so the second vector runs the same lanes with the guess that they are inside one. Where the
//! text has shown no need for that, it runs 64 more lanes.
//!
//! Afterwards each lane takes the guess that agrees with its predecessor's last state, and a walk
//! mends a lane that has none. So the result is that of one run from the start.

use core::ops::Range;

use super::kernel::{CHUNK, Chunk, LEAD, Run};
use super::vectors::{TILE, Vectors, load_table, transpose};
use super::walk::{STRIDE, agree, cost, walk};
use crate::contract::lane::{Exceptions, LOST, MARK, Packed, WIDTH};

/// The lanes in one vector.
pub(super) const LANES: usize = CHUNK;

/// How many bytes early a lane starts.
const WARM_UP: usize = 2 * TILE;

/// A block is calm if no more lanes than this need the second guess. Without that guess, it is calm
/// if the walks cover no more than one byte in so many.
const CALM_LANES: usize = 2;
const CALM_BYTES: usize = 32;
/// The second guess is dropped after this many calm blocks.
const CALM_BLOCKS: u8 = 2;

/// The states after one step, in the two vectors.
type Row = [Chunk; 2];

/// See `Place::padded`. Every lane has whole tiles, and a chunk may be read from any state on.
pub(super) fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES * TILE) + CHUNK
}

/// See `Kernel::run`. It needs two bytes of spare memory for each of the block.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<V: Vectors>(vectors: V, mut run: Run<'_>) -> usize {
    let is_split =
        run.lessons.calm_blocks >= CALM_BLOCKS && run.len.is_multiple_of(2 * LANES * TILE);
    let lane_len = run.len.div_ceil(LANES).next_multiple_of(TILE) >> u32::from(is_split);
    let spare = core::mem::take(&mut run.spare);
    let rows = &mut spare.as_chunks_mut().0.as_chunks_mut().0[..lane_len];
    let at_start = if is_split {
        run_lanes::<V, true>(vectors, &run, rows)
    } else {
        run_lanes::<V, false>(vectors, &run, rows)
    };
    let (choices, walked) = choose(&mut run, is_split, &at_start, rows);

    let zero = vectors.splat(0);
    for (half, choices) in choices[..=usize::from(is_split)].iter().enumerate() {
        let choices = vectors.load(choices);
        let states = &mut run.states[half * LANES * lane_len..];
        for (index, rows) in rows.as_chunks::<TILE>().0.iter().enumerate() {
            let mut tile = [zero; TILE];
            if is_split {
                for step in 0..TILE {
                    tile[step] = vectors.load(&rows[step][half]);
                }
            } else {
                for step in 0..TILE {
                    let [first, second] = &rows[step];
                    tile[step] = vectors.if_equal(
                        [choices, zero],
                        vectors.load(first),
                        vectors.load(second),
                    );
                }
            }
            let tile = transpose(vectors, tile);
            vectors.store_tile(tile, &mut states[index * TILE..], lane_len);
        }
    }
    walked
}

/// Fills `rows`, and returns the states at the end of the warm-up. If the block is `SPLIT`, the
/// second vector has lanes of its own.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_lanes<V: Vectors, const SPLIT: bool>(vectors: V, run: &Run<'_>, rows: &mut [Row]) -> Row {
    let tables = Packed::new(run.table.packed);
    let has_more = tables.more_exceptions.is_some();
    // Loaded in any case, so that the compiler can keep them in registers.
    let more = load_exceptions(vectors, tables.more_exceptions.unwrap_or(tables.exceptions));
    let tables = Packed {
        members: load_table(vectors, tables.members),
        restarts: load_table(vectors, tables.restarts),
        sets: load_table(vectors, tables.sets),
        defaults: load_table(vectors, tables.defaults),
        exceptions: load_exceptions(vectors, tables.exceptions),
        more_exceptions: has_more.then_some(more),
    };
    let (lane_len, last_half) = (rows.len(), usize::from(SPLIT));
    let inside = run.lessons.inside.unwrap_or(run.table.inside);
    let guesses = [
        vectors.splat(LOST),
        vectors.splat(if SPLIT { LOST } else { inside }),
    ];
    let (mut states, mut at_start) = (guesses, [[0; LANES]; 2]);
    let mut awaited = [vectors.splat(run.table.columns[usize::from(b'\n')]); 2];
    let mut tiles = [[guesses[0]; TILE]; 2];
    for first in (LEAD - WARM_UP..LEAD + lane_len).step_by(TILE) {
        for (half, tile) in tiles[..last_half + 1].iter_mut().enumerate() {
            let columns = &run.columns[half * LANES * lane_len + first..];
            *tile = transpose(vectors, vectors.load_tile(columns, lane_len));
        }
        let both = tiles[0].iter().zip(&tiles[last_half]);
        if let Some(first) = first.checked_sub(LEAD) {
            for (index, (row, (ours, theirs))) in
                rows[first..][..TILE].iter_mut().zip(both).enumerate()
            {
                for half in 0..last_half + 1 {
                    for line in run.upcoming.lines(((first + index) << last_half) + half) {
                        vectors.prefetch(line);
                    }
                }
                states[0] = step(vectors, &tables, states[0], *ours);
                states[1] = step(vectors, &tables, states[1], *theirs);
                vectors.store(states[0], &mut row[0]);
                vectors.store(states[1], &mut row[1]);
            }
            continue;
        }
        // The guesses are likelier at the end of a line, so a lane makes them again at its first.
        for (&ours, &theirs) in both {
            for (half, columns) in [ours, theirs].into_iter().enumerate() {
                let is_awaited = [columns, awaited[half]];
                let before = vectors.if_equal(is_awaited, guesses[half], states[half]);
                awaited[half] = vectors.if_equal(is_awaited, vectors.splat(MARK), awaited[half]);
                states[half] = step(vectors, &tables, before, columns);
            }
        }
        vectors.store(states[0], &mut at_start[0]);
        vectors.store(states[1], &mut at_start[1]);
    }
    at_start
}

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn step<V: Vectors>(
    vectors: V,
    tables: &Packed<[V::Bytes; 2]>,
    states: V::Bytes,
    columns: V::Bytes,
) -> V::Bytes {
    let members = vectors.look_up(tables.members, columns);
    let restarts = vectors.look_up(tables.restarts, columns);
    let sets = vectors.look_up(tables.sets, states);
    let defaults = vectors.look_up(tables.defaults, states);
    let usual = vectors.if_overlap([sets, members], defaults, restarts);
    let slots = vectors.xor(states, columns);
    let next = except(vectors, &tables.exceptions, [slots, columns], usual);
    match &tables.more_exceptions {
        Some(more) => except(vectors, more, [slots, columns], next),
        None => next,
    }
}

/// The target of each transition that is among `exceptions`, and else `usual`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn except<V: Vectors>(
    vectors: V,
    exceptions: &Exceptions<[V::Bytes; 2]>,
    [slots, columns]: [V::Bytes; 2],
    usual: V::Bytes,
) -> V::Bytes {
    let checks = vectors.look_up(exceptions.checks, slots);
    let targets = vectors.look_up(exceptions.targets, slots);
    vectors.if_equal([checks, columns], targets, usual)
}

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn load_exceptions<V: Vectors>(
    vectors: V,
    exceptions: Exceptions<&[u8; WIDTH]>,
) -> Exceptions<[V::Bytes; 2]> {
    Exceptions {
        checks: load_table(vectors, exceptions.checks),
        targets: load_table(vectors, exceptions.targets),
    }
}

/// By lane, the vector that has its states, which it mends if need be. Also returns the cost of that.
fn choose(run: &mut Run<'_>, is_split: bool, at_start: &Row, rows: &mut [Row]) -> (Row, usize) {
    let lane_len = rows.len();
    let mut choices = [[0; LANES]; 2];
    let mut state = run.entry;
    let mut walked = 0;
    // The lanes that took the second guess; and by majority vote, a state that might serve better.
    let (mut served, mut rival, mut votes) = (0, LOST, 0);
    for lane in 0..run.len.div_ceil(lane_len) {
        let (half, place) = (lane / LANES % 2, lane % LANES);
        let choice = if agree(state, at_start[half][place]) {
            half
        } else if !is_split && agree(state, at_start[1][place]) {
            served += 1;
            1
        } else {
            let candidates = if is_split { half..half + 1 } else { 0..2 };
            let (choice, strides) = mend(run, state, lane, candidates, rows, &mut walked);
            if agree(state, rival) {
                votes += strides;
            } else if strides > votes {
                (rival, votes) = (state & !MARK, strides - votes);
            } else {
                votes -= strides;
            }
            choice
        };
        choices[half][place] = choice as u8;
        state = rows[lane_len - 1][choice][place];
    }
    let lessons = &mut *run.lessons;
    // A vote is for one stride, and a few short walks should not end a good guess.
    if votes > (served + 1) * lane_len / STRIDE {
        lessons.inside = Some(rival);
    }
    let is_calm = served <= CALM_LANES && walked <= run.len / CALM_BYTES;
    lessons.calm_blocks = if is_calm {
        lessons.calm_blocks.saturating_add(1)
    } else {
        0
    };
    (choices, walked)
}

/// Walks from the true `state` until one of the `candidates` among the vectors agrees, and corrects
/// that one up to there. Returns it and the number of strides, whose cost it adds to `walked`.
fn mend(
    run: &mut Run<'_>,
    mut state: u8,
    lane: usize,
    candidates: Range<usize>,
    rows: &mut [Row],
    walked: &mut usize,
) -> (usize, usize) {
    let (start, place) = (lane * rows.len(), lane % LANES);
    let columns = run.columns[LEAD + start..].as_chunks().0;
    // The lane's place in the result is not yet in use.
    let states = run.states[start..][..rows.len()].as_chunks_mut().0;
    let (mut choice, mut strides) = (None, 0);
    while strides < states.len() && choice.is_none() {
        *walked += cost(walk(
            run.next,
            state,
            &columns[strides],
            &mut states[strides],
        ));
        state = states[strides][STRIDE - 1];
        strides += 1;
        let row = &rows[strides * STRIDE - 1];
        choice = candidates
            .clone()
            .find(|&vector| agree(state, row[vector][place]));
    }
    let choice = choice.unwrap_or(candidates.start);
    for (row, &state) in rows.iter_mut().zip(states[..strides].as_flattened()) {
        row[choice][place] = state;
    }
    (choice, strides)
}
