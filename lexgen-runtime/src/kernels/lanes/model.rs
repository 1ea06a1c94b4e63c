//! The kernels in plain Rust: the definition of what the vector kernels must do.
//!
//! Everything is `#[inline]`, so that only a program that asks for these compiles them.

use core::array::from_fn;

use super::kernel::{CHUNK, Chunk, Kernel, LEAD, Run};
use super::profile::{self, Place, Profile};
use super::vectors::{TILE, Vectors};
use super::{memory, registers};
use crate::contract::lane::{MARK, SKIP, WIDTH};

/// A kernel's algorithm, with that kernel's own sizes and thresholds.
#[derive(Clone, Copy)]
pub(super) enum Model {
    Avx512,
    /// AVX2 and NEON differ only in their instructions.
    Narrow,
}

impl Kernel for Model {
    #[inline]
    fn profile(&self, is_packed: bool) -> &'static Profile {
        match self {
            Self::Avx512 if !is_packed => &profile::AVX512_IN_MEMORY,
            Self::Avx512 => &profile::AVX512,
            Self::Narrow => &profile::NARROW,
        }
    }

    #[inline]
    fn classify(&self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
        let mut all = 0;
        for (column, &byte) in columns
            .as_flattened_mut()
            .iter_mut()
            .zip(text.as_flattened())
        {
            *column = table[usize::from(byte)];
            all |= *column;
        }
        all & MARK != 0
    }

    #[inline]
    fn run(&self, run: Run<'_>) -> usize {
        match self.profile(!run.table.packed.is_empty()).place {
            Place::Registers => registers::run(*self, run),
            Place::Memory => memory::run(self, run),
        }
    }

    #[inline]
    fn marked(
        &self,
        keys: &[Chunk],
        values: &[Chunk],
        offset: u16,
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize) {
        let (mut read, mut count) = (0, 0);
        while read < keys.len() && count + CHUNK <= positions.len().min(picked.len()) {
            for index in (0..CHUNK).filter(|&index| keys[read][index] & MARK != 0) {
                positions[count] = offset + (read * CHUNK + index) as u16;
                picked[count] = values[read][index];
                count += 1;
            }
            read += 1;
        }
        (read, count)
    }

    #[inline]
    fn drop_skips(
        &self,
        states: &[Chunk],
        table: &[u8; WIDTH],
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        kinds: &mut [u8],
    ) -> usize {
        let mut count = 0;
        for (index, &state) in states.as_flattened().iter().enumerate() {
            let kind = table[usize::from(state & !MARK)];
            if kind != SKIP {
                (spans[count], kinds[count]) = ([bounds[index], bounds[index + 1]], kind);
                count += 1;
            }
        }
        count
    }

    #[inline]
    fn outcomes(&self, kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
        for (outcome, &kind) in outcomes
            .as_flattened_mut()
            .iter_mut()
            .zip(kinds.as_flattened())
        {
            let at = usize::from(kind & !MARK);
            *outcome = u16::from_le_bytes([tables[0][at], tables[1][at]]);
        }
    }
}

impl memory::Stepper for Model {
    #[inline]
    fn line_feeds(&self, chunk: &Chunk) -> u64 {
        let bits = chunk.iter().rev().map(|&byte| u64::from(byte == b'\n'));
        bits.fold(0, |all, bit| all << 1 | bit)
    }

    #[inline]
    fn advance(&self, lanes: memory::Lanes<'_>) {
        let mut states = lanes.guesses;
        for turn in (0..lanes.steps).step_by(memory::TURN) {
            for (state, start) in states.iter_mut().zip(lanes.starts) {
                for at in start + turn..start + turn + memory::TURN {
                    *state = lanes.next[usize::from(lanes.columns[LEAD + at])][usize::from(*state)];
                    lanes.states[at] = *state;
                }
            }
        }
    }
}

impl Vectors for Model {
    type Bytes = Chunk;

    #[inline]
    fn prefetch(self, _: *const u8) {}

    #[inline]
    fn splat(self, byte: u8) -> Chunk {
        [byte; CHUNK]
    }

    #[inline]
    fn load(self, bytes: &Chunk) -> Chunk {
        *bytes
    }

    #[inline]
    fn store(self, vector: Chunk, bytes: &mut Chunk) {
        *bytes = vector;
    }

    #[inline]
    fn xor(self, a: Chunk, b: Chunk) -> Chunk {
        from_fn(|at| a[at] ^ b[at])
    }

    #[inline]
    fn look_up(self, table: [Chunk; 2], indices: Chunk) -> Chunk {
        let table = table.as_flattened();
        from_fn(|at| table[indices[at] as usize % WIDTH])
    }

    #[inline]
    fn if_equal(self, [a, b]: [Chunk; 2], yes: Chunk, no: Chunk) -> Chunk {
        from_fn(|at| if a[at] == b[at] { yes[at] } else { no[at] })
    }

    #[inline]
    fn if_overlap(self, [a, b]: [Chunk; 2], yes: Chunk, no: Chunk) -> Chunk {
        from_fn(|at| if a[at] & b[at] != 0 { yes[at] } else { no[at] })
    }

    #[inline]
    fn interleave(self, a: Chunk, b: Chunk) -> [Chunk; 2] {
        let both = [a, b];
        from_fn(|half| from_fn(|at| both[at % 2][at / 16 * 16 + half * 8 + at % 16 / 2]))
    }

    #[inline]
    fn load_tile(self, bytes: &[u8], stride: usize) -> [Chunk; TILE] {
        from_fn(|index| from_fn(|at| bytes[(at / 16 * 16 + index) * stride + at % 16]))
    }

    #[inline]
    fn store_tile(self, tile: [Chunk; TILE], bytes: &mut [u8], stride: usize) {
        for (index, vector) in tile.iter().enumerate() {
            for (quarter, part) in vector.chunks(16).enumerate() {
                bytes[(16 * quarter + index) * stride..][..16].copy_from_slice(part);
            }
        }
    }
}
