//! The kernel for AVX2. Its shuffle looks bytes up in 16, so the automaton stays in memory.

use alloc::vec::Vec;
use core::arch::asm;
use core::arch::x86_64::*;
use std::is_x86_feature_detected;

use super::kernel::{CHUNK, Chunk, Kernel, LEAD, Run};
use super::memory;
use super::places::{self, PLACES};
use super::profile::{self, Profile};
use crate::contract::lane::{MARK, WIDTH};
use crate::kernels::opaque;

/// Proof that the processor has the features that the functions here enable.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

#[inline]
pub(super) fn detect() -> Option<&'static dyn Kernel> {
    Avx2::detect().map(|_| &Avx2(()) as _)
}

impl Kernel for Avx2 {
    fn profile(&self, _: bool) -> &'static Profile {
        &profile::NARROW
    }

    fn classify(&self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { classify(text, table, columns) }
    }

    fn run(&self, run: Run<'_>) -> usize {
        memory::run(self, run)
    }

    fn marked(
        &self,
        keys: &[Chunk],
        values: &[Chunk],
        offset: u16,
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { marked(keys, values, offset, positions, picked) }
    }

    fn drop_skips(
        &self,
        states: &[Chunk],
        table: &[u8; WIDTH],
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        kinds: &mut [u8],
    ) -> usize {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { drop_skips(states, table, bounds, spans, kinds) }
    }

    fn outcomes(&self, kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { look_up_outcomes(kinds, tables, outcomes) }
    }

    fn widen(&self, spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { widen(spans, offset, wide) }
    }
}

impl memory::Stepper for Avx2 {
    fn line_feeds(&self, chunk: &Chunk) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { line_feeds(chunk) }
    }

    fn advance(&self, lanes: memory::Lanes<'_>) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { advance(lanes) }
    }
}

#[target_feature(enable = "avx2")]
fn widen(spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
    super::kernel::widen(spans, offset, wide);
}

/// A table of 128 bytes as eight of 16, each the XOR of its own part and the part before.
///
/// A shuffle gives zero for a negative index. So if the index drops by 16 from part to part, the
/// results cancel out, up to the part that holds the entry.
struct Table([__m256i; 8]);

impl Table {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(table: &[u8; WIDTH]) -> Self {
        let mut before = _mm256_setzero_si256();
        let mut parts = [before; 8];
        for (part, bytes) in parts.iter_mut().zip(table.as_chunks::<16>().0) {
            let own = _mm256_broadcastsi128_si256(load_16(bytes));
            (*part, before) = (_mm256_xor_si256(own, before), own);
        }
        Self(parts)
    }

    /// Gives zero for an index with its top bit set.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn look_up(&self, mut indices: __m256i) -> __m256i {
        let mut found = _mm256_setzero_si256();
        for &part in &self.0 {
            found = _mm256_xor_si256(found, _mm256_shuffle_epi8(part, indices));
            indices = _mm256_subs_epi8(indices, _mm256_set1_epi8(16));
        }
        found
    }
}

#[target_feature(enable = "avx2,bmi2,popcnt")]
fn classify(text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
    let tables = table.as_chunks().0;
    let (low, high) = (Table::new(&tables[0]), Table::new(&tables[1]));
    let mut all = _mm256_setzero_si256();
    let columns = columns.as_flattened_mut().as_chunks_mut::<32>().0;
    for (bytes, columns) in halves(text).iter().zip(columns) {
        let bytes = load(bytes);
        let mut found = low.look_up(bytes);
        if _mm256_movemask_epi8(bytes) != 0 {
            let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
            found = _mm256_or_si256(found, high.look_up(flipped));
        }
        all = _mm256_or_si256(all, found);
        // SAFETY: the array is as long as the store, which may be unaligned.
        unsafe { _mm256_storeu_si256(columns.as_mut_ptr().cast(), found) };
    }
    _mm256_movemask_epi8(all) != 0
}

#[target_feature(enable = "avx2,bmi2,popcnt")]
fn line_feeds(chunk: &Chunk) -> u64 {
    let mut bits = 0;
    for half in chunk.as_chunks().0.iter().rev() {
        let equal = _mm256_cmpeq_epi8(load(half), _mm256_set1_epi8(b'\n' as i8));
        bits = bits << 32 | u64::from(_mm256_movemask_epi8(equal) as u32);
    }
    bits
}

/// Runs the lanes with one access to memory for a step, and not three.
///
/// A lane keeps its next eight columns and its last states in one register, which it rotates. The low
/// two bytes are then always the index of the next state, which replaces the column just used. That
/// takes a load into a register's lowest byte, which the compiler will not write.
#[target_feature(enable = "avx2,bmi2,popcnt")]
fn advance(lanes: memory::Lanes<'_>) {
    const { assert!(memory::TURN == size_of::<u64>() && memory::LANES == 8) };
    lanes.check();
    let (next, columns) = (lanes.next.as_ptr(), lanes.columns[LEAD - 1..].as_ptr());
    let (starts, states) = (&raw const lanes.starts, lanes.states.as_mut_ptr());
    let mut words = lanes.guesses.map(u64::from);

    // Written out, so that the words stay in registers and the lanes' loads overlap.
    macro_rules! each_lane {
        (|$word:ident, $start:pat_param| $body:block) => {
            each_lane!($word, $start, $body, 0 1 2 3 4 5 6 7)
        };
        ($word:ident, $start:pat_param, $body:block, $($lane:literal)*) => {$({
            let ($word, $start) = (&mut words[$lane], &raw const (*starts)[$lane]);
            $body
        })*};
    }
    for turn in 0..lanes.steps / memory::TURN {
        for line in lanes.upcoming.lines(turn) {
            #[allow(unused_unsafe, reason = "the intrinsic is unsafe in Rust 1.89")]
            // SAFETY: A prefetch is only a hint, and cannot fault at any address.
            unsafe {
                _mm_prefetch::<_MM_HINT_T1>(line.cast());
            }
        }
        // SAFETY: `check` has shown that each lane's eight positions are in both slices, and that
        // their columns are in `next`, where any state is a valid index. `columns` points at the
        // byte before the first. The starts are read anew each time, to leave the registers free.
        unsafe {
            let (columns, states) = (
                columns.add(turn * memory::TURN),
                states.add(turn * memory::TURN),
            );
            each_lane!(|word, start| {
                asm!(
                    "movzx {index:e}, word ptr [{columns} + {start}]",
                    "mov {index:l}, {word:l}",
                    "mov {word}, [{columns} + {start} + 1]",
                    "mov {word:l}, [{next} + {index}]",
                    word = inout(reg) *word, index = out(reg) _,
                    columns = in(reg) columns, start = in(reg) start.read_volatile(), next = in(reg) next,
                    options(nostack, readonly, preserves_flags),
                );
            });
            for _ in 1..memory::TURN {
                each_lane!(|word, _| {
                    asm!(
                        "movzx {index:e}, {word:x}",
                        "ror {word}, 8",
                        "mov {word:l}, [{next} + {index}]",
                        word = inout(reg) *word, index = out(reg) _, next = in(reg) next,
                        options(nostack, readonly),
                    );
                });
            }
            each_lane!(|word, start| {
                let place = states.add(start.read_volatile()).cast::<u64>();
                place.write_unaligned(word.rotate_right(8));
            });
        }
    }
}

#[target_feature(enable = "avx2,bmi2,popcnt")]
fn marked(
    keys: &[Chunk],
    values: &[Chunk],
    offset: u16,
    positions: &mut [u16],
    picked: &mut [u8],
) -> (usize, usize) {
    let room = positions.len().min(picked.len());
    let (mut base, mut read, mut count) = (_mm256_set1_epi16(offset as i16), 0, 0);
    for (keys, values) in keys.iter().zip(values) {
        if count + CHUNK > room {
            break;
        }
        for (keys, values) in keys.as_chunks().0.iter().zip(values.as_chunks::<32>().0) {
            // If the optimiser sees where the bits come from, it picks them out one by one.
            let marks = opaque(_mm256_movemask_epi8(load(keys)) as u32 as usize);
            // Stores are the limit here, so each takes sixteen keys and not eight.
            let halves = [marks as u16, (marks >> 16) as u16];
            for (marks, values) in halves.into_iter().zip(values.as_chunks().0) {
                let (first, second) = places::of_sixteen(marks);
                let places = _mm_or_si128(load_8(first), load_16(second));
                let found = _mm256_add_epi16(_mm256_cvtepu8_epi16(places), base);
                let values = _mm_shuffle_epi8(load_16(values), places);
                // SAFETY: both lists had room for a chunk when it began, and each sixteen keys have
                // since taken at most sixteen places. The stores may be unaligned.
                unsafe {
                    _mm256_storeu_si256(positions.as_mut_ptr().add(count).cast(), found);
                    _mm_storeu_si128(picked.as_mut_ptr().add(count).cast(), values);
                }
                base = _mm256_add_epi16(base, _mm256_set1_epi16(16));
                count += marks.count_ones() as usize;
            }
        }
        read += 1;
    }
    (read, count)
}

#[target_feature(enable = "avx2,bmi2,popcnt")]
fn drop_skips(
    states: &[Chunk],
    table: &[u8; WIDTH],
    bounds: &[u16],
    spans: &mut [[u16; 2]],
    kinds: &mut [u8],
) -> usize {
    let len = states.len() * CHUNK;
    assert!(len + CHUNK <= bounds.len() && len <= spans.len().min(kinds.len()));
    let table = Table::new(table);
    let (mut read, mut count) = (0, 0);
    for states in halves(states) {
        let found = table.look_up(without_marks(load(states)));
        let skips = _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256()));
        // SAFETY: any 32 bytes are valid as either type.
        let found: [[u8; 8]; 4] = unsafe { core::mem::transmute(found) };
        for (kept, found) in (!skips).to_le_bytes().into_iter().zip(&found) {
            let places = load_8(&PLACES[usize::from(kept)]);
            // SAFETY: `count` is at most `read`, which is at least eight less than the number of
            // states. The lists are as long as the states, and `bounds` is longer. All accesses may
            // be unaligned.
            unsafe {
                let starts =
                    _mm256_cvtepu16_epi32(_mm_loadu_si128(bounds.as_ptr().add(read).cast()));
                let ends =
                    _mm256_cvtepu16_epi32(_mm_loadu_si128(bounds.as_ptr().add(read + 1).cast()));
                let all = _mm256_or_si256(starts, _mm256_slli_epi32::<16>(ends));
                let all = _mm256_permutevar8x32_epi32(all, _mm256_cvtepu8_epi32(places));
                _mm256_storeu_si256(spans.as_mut_ptr().add(count).cast(), all);
                let found = _mm_shuffle_epi8(load_8(found), places);
                _mm_storel_epi64(kinds.as_mut_ptr().add(count).cast(), found);
            }
            (read, count) = (read + 8, count + kept.count_ones() as usize);
        }
    }
    count
}

#[target_feature(enable = "avx2,bmi2,popcnt")]
fn look_up_outcomes(kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
    let (low, high) = (Table::new(&tables[0]), Table::new(&tables[1]));
    let is_wide = tables[1] != [0; WIDTH];
    let outcomes = outcomes.as_flattened_mut().as_chunks_mut::<32>().0;
    for (kinds, outcomes) in halves(kinds).iter().zip(outcomes) {
        // Interleaving works on halves, and this order of the kinds makes up for that.
        let kinds = _mm256_permute4x64_epi64::<0b11_01_10_00>(without_marks(load(kinds)));
        let low = low.look_up(kinds);
        let high = if is_wide {
            high.look_up(kinds)
        } else {
            _mm256_setzero_si256()
        };
        // SAFETY: the array is as long as the two stores, which may be unaligned.
        unsafe {
            let outcomes = outcomes.as_mut_ptr();
            _mm256_storeu_si256(outcomes.cast(), _mm256_unpacklo_epi8(low, high));
            _mm256_storeu_si256(outcomes.add(16).cast(), _mm256_unpackhi_epi8(low, high));
        }
    }
}

#[inline]
fn halves(chunks: &[Chunk]) -> &[[u8; 32]] {
    chunks.as_flattened().as_chunks().0
}

#[inline]
#[target_feature(enable = "avx2")]
fn without_marks(bytes: __m256i) -> __m256i {
    _mm256_and_si256(bytes, _mm256_set1_epi8(!MARK as i8))
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(bytes: &[u8; 32]) -> __m256i {
    // SAFETY: the array is as long as the load, which may be unaligned.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load_8(bytes: &[u8; 8]) -> __m128i {
    // SAFETY: the array is as long as the load, which may be unaligned.
    unsafe { _mm_loadl_epi64(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load_16(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the array is as long as the load, which may be unaligned.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}
