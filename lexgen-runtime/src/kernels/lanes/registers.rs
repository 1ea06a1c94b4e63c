//! The automaton in vector registers: 64 lanes take a step together.
//!
//! A block is cut into 64 equal stretches. Transposing brings byte `i` of every stretch into one
//! vector, a *row*, and six look-ups in the packed tables turn one row of states into the next.
//!
//! A lane cannot know the state at its start, so it makes two guesses and runs both: that it is
//! between tokens, and that it is inside a comment or a string. It starts a little early, by when
//! most wrong guesses have met the truth. The second guess is nearly free, because a step waits
//! for the one before. Afterwards each lane takes the guess that agrees with its predecessor's last
//! state, and a walk mends a lane that has none. So the result is that of one run from the start.

use super::kernel::{CHUNK, Chunk, Run, WARM_UP};
use super::walk::{STRIDE, agree, walk};
use crate::contract::lane::{LOST, MARK, Packed, WIDTH};

pub(super) const LANES: usize = CHUNK;

/// Rows are transposed this many at a time.
pub(super) const TILE: usize = 16;

/// See `Profile::padded`. Every lane has whole tiles, and a chunk may be read from any state on.
pub(super) fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES * TILE) + CHUNK
}

/// The operations on 64 bytes that the algorithm needs. A value is proof that they can run.
pub(super) trait Vectors: Copy {
    type Bytes: Copy;

    fn prefetch(self, line: *const u8);
    fn splat(self, byte: u8) -> Self::Bytes;
    fn load(self, bytes: &Chunk) -> Self::Bytes;
    fn store(self, vector: Self::Bytes, bytes: &mut Chunk);
    fn xor(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;

    /// For each byte of `indices`, without its top bit, that byte of the table.
    fn look_up(self, table: [Self::Bytes; 2], indices: Self::Bytes) -> Self::Bytes;

    /// For each byte, that of `yes` where the two `operands` are equal, and else that of `no`.
    fn if_equal(self, operands: [Self::Bytes; 2], yes: Self::Bytes, no: Self::Bytes)
    -> Self::Bytes;

    /// The same, where the operands have a bit in common.
    fn if_overlap(
        self,
        operands: [Self::Bytes; 2],
        yes: Self::Bytes,
        no: Self::Bytes,
    ) -> Self::Bytes;

    /// In each quarter, the bytes of `a` and `b` in turn: of their first halves, and of their second.
    fn interleave(self, a: Self::Bytes, b: Self::Bytes) -> [Self::Bytes; 2];

    /// Quarter `q` of vector `i` is the 16 bytes at `(16 * q + i) * stride`.
    fn load_tile(self, bytes: &[u8], stride: usize) -> [Self::Bytes; TILE];

    /// The reverse of [`load_tile`](Self::load_tile).
    fn store_tile(self, tile: [Self::Bytes; TILE], bytes: &mut [u8], stride: usize);
}

/// The states of all lanes after one step, for each of the two guesses.
type Row = [Chunk; 2];

/// See `Kernel::run`. It needs two bytes of spare memory for each of the block.
#[inline(always)]
pub(super) fn run<V: Vectors>(vectors: V, mut run: Run<'_>) -> usize {
    let lane_len = run.len.div_ceil(LANES).next_multiple_of(TILE);
    let spare = core::mem::take(&mut run.spare);
    let rows = &mut spare.as_chunks_mut().0.as_chunks_mut().0[..lane_len];
    let at_start = run_both_guesses(vectors, &run, rows);
    let (choices, walked) = choose(&mut run, &at_start, rows);

    let (choices, zero) = (vectors.load(&choices), vectors.splat(0));
    for (index, rows) in rows.as_chunks::<TILE>().0.iter().enumerate() {
        let mut tile = [zero; TILE];
        for step in 0..TILE {
            let (first, second) = (vectors.load(&rows[step][0]), vectors.load(&rows[step][1]));
            tile[step] = vectors.if_equal([choices, zero], first, second);
        }
        let tile = transpose(vectors, tile);
        vectors.store_tile(tile, &mut run.states[index * TILE..], lane_len);
    }
    walked
}

/// Fills `rows`, and returns the states at the end of the warm-up.
#[inline(always)]
fn run_both_guesses<V: Vectors>(vectors: V, run: &Run<'_>, rows: &mut [Row]) -> Row {
    let tables = Packed::new(run.table.packed);
    let tables = Packed {
        members: load_table(vectors, tables.members),
        restarts: load_table(vectors, tables.restarts),
        sets: load_table(vectors, tables.sets),
        defaults: load_table(vectors, tables.defaults),
        checks: load_table(vectors, tables.checks),
        targets: load_table(vectors, tables.targets),
    };
    let lane_len = rows.len();
    let guesses = [
        vectors.splat(LOST),
        vectors.splat(run.inside.unwrap_or(run.table.inside)),
    ];
    let mut states = guesses;

    // The guesses are likelier at the end of a line, so a lane makes them again at its first.
    let mut awaited = vectors.splat(run.table.columns[usize::from(b'\n')]);
    for index in 0..WARM_UP / TILE {
        let tile = vectors.load_tile(&run.columns[index * TILE..], lane_len);
        for columns in &transpose(vectors, tile) {
            let is_awaited = [*columns, awaited];
            states[0] = vectors.if_equal(is_awaited, guesses[0], states[0]);
            states[1] = vectors.if_equal(is_awaited, guesses[1], states[1]);
            awaited = vectors.if_equal(is_awaited, vectors.splat(MARK), awaited);
            step(vectors, &tables, *columns, &mut states);
        }
    }
    let mut at_start = [[0; LANES]; 2];
    vectors.store(states[0], &mut at_start[0]);
    vectors.store(states[1], &mut at_start[1]);

    for (index, rows) in rows.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
        let tile = vectors.load_tile(&run.columns[WARM_UP + index * TILE..], lane_len);
        let mut chunk = index * TILE;
        for (columns, row) in transpose(vectors, tile).iter().zip(rows) {
            for line in run.upcoming.lines(chunk) {
                vectors.prefetch(line);
            }
            chunk += 1;
            step(vectors, &tables, *columns, &mut states);
            vectors.store(states[0], &mut row[0]);
            vectors.store(states[1], &mut row[1]);
        }
    }
    at_start
}

#[inline(always)]
pub(super) fn load_table<V: Vectors>(vectors: V, table: &[u8; WIDTH]) -> [V::Bytes; 2] {
    let halves = table.as_chunks().0;
    [vectors.load(&halves[0]), vectors.load(&halves[1])]
}

#[inline(always)]
fn step<V: Vectors>(
    vectors: V,
    tables: &Packed<[V::Bytes; 2]>,
    columns: V::Bytes,
    states: &mut [V::Bytes; 2],
) {
    let members = vectors.look_up(tables.members, columns);
    let restarts = vectors.look_up(tables.restarts, columns);
    for states in states {
        let sets = vectors.look_up(tables.sets, *states);
        let defaults = vectors.look_up(tables.defaults, *states);
        let slots = vectors.xor(*states, columns);
        let checks = vectors.look_up(tables.checks, slots);
        let targets = vectors.look_up(tables.targets, slots);
        let usual = vectors.if_overlap([sets, members], defaults, restarts);
        *states = vectors.if_equal([checks, columns], targets, usual);
    }
}

/// Transposes the 16 by 16 bytes in each quarter.
#[inline(always)]
fn transpose<V: Vectors>(vectors: V, mut tile: [V::Bytes; TILE]) -> [V::Bytes; TILE] {
    for _ in 0..TILE.ilog2() {
        let before = tile;
        for index in 0..TILE / 2 {
            [tile[2 * index], tile[2 * index + 1]] =
                vectors.interleave(before[index], before[index + TILE / 2]);
        }
    }
    tile
}

/// By lane, the guess to take, which it mends if need be. Also returns how many bytes it walked.
fn choose(run: &mut Run<'_>, at_start: &Row, rows: &mut [Row]) -> (Chunk, usize) {
    let lane_len = rows.len();
    let mut choices = [0; LANES];
    let (mut state, mut walked) = (LOST, 0);
    // The strides that the second guess saved from a walk, and those that a rival would have.
    let (mut saved, mut rival, mut rival_saves) = (0, LOST, 0);
    for lane in 0..run.len.div_ceil(lane_len).min(LANES) {
        let choice = if agree(state, at_start[0][lane]) {
            0
        } else if agree(state, at_start[1][lane]) {
            saved += lane_len / STRIDE;
            1
        } else {
            let (choice, strides) = mend(run, state, lane, rows);
            walked += strides * STRIDE;
            if agree(state, rival) {
                rival_saves += strides;
            } else if strides > rival_saves {
                (rival, rival_saves) = (state & !MARK, strides - rival_saves);
            } else {
                rival_saves -= strides;
            }
            choice
        };
        choices[lane] = choice as u8;
        state = rows[lane_len - 1][choice][lane];
    }
    if rival_saves > saved {
        *run.inside = Some(rival);
    }
    (choices, walked)
}

/// Walks from the true `state` until one guess agrees, and corrects that guess up to there. Returns
/// the guess and the number of strides.
fn mend(run: &mut Run<'_>, mut state: u8, lane: usize, rows: &mut [Row]) -> (usize, usize) {
    let (next, start) = (run.next, lane * rows.len());
    let columns = run.columns[WARM_UP + start..].as_chunks().0;
    // The lane's place in the result is not yet in use.
    let walked = run.states[start..][..rows.len()].as_chunks_mut().0;
    let (mut choice, mut strides) = (0, 0);
    while strides < walked.len() {
        walk(next, state, &columns[strides], &mut walked[strides]);
        state = walked[strides][STRIDE - 1];
        strides += 1;
        let row = &rows[strides * STRIDE - 1];
        if let Some(guess) = row.iter().position(|guess| agree(state, guess[lane])) {
            choice = guess;
            break;
        }
    }
    for (row, &state) in rows.iter_mut().zip(walked[..strides].as_flattened()) {
        row[choice][lane] = state;
    }
    (choice, strides)
}
