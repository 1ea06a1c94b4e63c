//! The kernel for AVX-512 with VBMI, which looks bytes up in 128, and VBMI2, which compresses them.

use alloc::vec::Vec;
use core::arch::x86_64::*;
use std::is_x86_feature_detected;

use super::avx2::Avx2;
use super::kernel::{CHUNK, Chunk, Kernel, Run};
use super::memory;
use super::profile::{self, Profile};
use super::registers::{self, LANES};
use super::vectors::{TILE, Vectors, load_table};
use crate::contract::lane::WIDTH;

/// Proof that the processor has the features that the functions here enable.
#[derive(Clone, Copy)]
struct Avx512(());

#[inline]
pub(super) fn detect() -> Option<&'static dyn Kernel> {
    // Enabling a feature also enables those that it implies, so all of these are asked for.
    let present = Avx2::detect().is_some()
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("f16c")
        && is_x86_feature_detected!("fma");
    present.then_some(&Avx512(()))
}

/// The bytes from 0 to 63.
const INDICES: Chunk = {
    let (mut indices, mut index) = ([0; CHUNK], 0);
    while index < CHUNK {
        indices[index] = index as u8;
        index += 1;
    }
    indices
};

impl Kernel for Avx512 {
    fn profile(&self, is_packed: bool) -> &'static Profile {
        if is_packed {
            &profile::AVX512
        } else {
            &profile::AVX512_IN_MEMORY
        }
    }

    fn classify(&self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { self.classify_chunks(text, table, columns) }
    }

    fn run(&self, run: Run<'_>) -> usize {
        if run.table.packed.is_empty() {
            let stepper = Avx2::detect().expect("this kernel was chosen only with AVX2");
            return memory::run(&stepper, run);
        }
        // SAFETY: `self` proves that the processor has the features.
        unsafe { self.run_lanes(run) }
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
        unsafe { self.compress_marked(keys, values, offset, positions, picked) }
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
        unsafe { self.compress_spans(states, table, bounds, spans, kinds) }
    }

    fn outcomes(&self, kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { self.look_up_outcomes(kinds, tables, outcomes) }
    }

    fn widen(&self, spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { widen(spans, offset, wide) }
    }
}

#[target_feature(enable = "avx512bw,avx512vl")]
fn widen(spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
    super::kernel::widen(spans, offset, wide);
}

impl Avx512 {
    /// The form that zeroes the other bytes would wait, on AMD's processors, for its last result.
    #[inline]
    #[target_feature(enable = "avx512vbmi2")]
    fn compress(self, kept: u64, bytes: __m512i) -> __m512i {
        _mm512_mask_compress_epi8(bytes, kept, bytes)
    }

    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512vl,bmi2,popcnt")]
    fn classify_chunks(self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
        let halves = table.as_chunks().0;
        let (low, high) = (load_table(self, &halves[0]), load_table(self, &halves[1]));
        let mut all = _mm512_setzero_si512();
        for (bytes, columns) in text.iter().zip(columns) {
            let bytes = self.load(bytes);
            let (if_low, if_high) = (self.look_up(low, bytes), self.look_up(high, bytes));
            let found = _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), if_low, if_high);
            all = _mm512_or_si512(all, found);
            self.store(found, columns);
        }
        _mm512_movepi8_mask(all) != 0
    }

    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512vl,bmi2,popcnt")]
    fn run_lanes(self, run: Run<'_>) -> usize {
        registers::run(self, run)
    }

    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512vl,bmi2,popcnt")]
    fn compress_marked(
        self,
        keys: &[Chunk],
        values: &[Chunk],
        offset: u16,
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize) {
        let (indices, room) = (self.load(&INDICES), positions.len().min(picked.len()));
        let (mut base, mut read, mut count) = (_mm512_set1_epi16(offset as i16), 0, 0);
        for (keys, values) in keys.iter().zip(values) {
            if count + CHUNK > room {
                break;
            }
            let marks = _mm512_movepi8_mask(self.load(keys));
            let places = self.compress(marks, indices);
            let values = self.compress(marks, self.load(values));
            let more = marks.count_ones() as usize;
            // SAFETY: both lists have room for a chunk after `count`. The stores may be unaligned.
            unsafe {
                let (positions, picked) = (
                    positions.as_mut_ptr().add(count),
                    picked.as_mut_ptr().add(count),
                );
                let first = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(places));
                _mm512_storeu_si512(positions.cast(), _mm512_add_epi16(first, base));
                _mm256_storeu_si256(picked.cast(), _mm512_castsi512_si256(values));
                if more > CHUNK / 2 {
                    _mm512_storeu_si512(picked.cast(), values);
                    let second = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(places));
                    _mm512_storeu_si512(
                        positions.add(CHUNK / 2).cast(),
                        _mm512_add_epi16(second, base),
                    );
                }
            }
            base = _mm512_add_epi16(base, _mm512_set1_epi16(CHUNK as i16));
            (read, count) = (read + 1, count + more);
        }
        (read, count)
    }

    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512vl,bmi2,popcnt")]
    fn compress_spans(
        self,
        states: &[Chunk],
        table: &[u8; WIDTH],
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        kinds: &mut [u8],
    ) -> usize {
        let len = states.len() * CHUNK;
        assert!(len + CHUNK <= bounds.len() && len <= spans.len().min(kinds.len()));
        let table = load_table(self, table);
        // The words 0, 1, 1, 2, 2, 3 and so on: each bound ends one span and starts the next.
        let words = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(self.load(&INDICES)));
        let pairs = _mm512_avg_epu16(words, _mm512_setzero_si512());
        let mut count = 0;
        for (index, states) in states.iter().enumerate() {
            let found = self.look_up(table, self.load(states));
            let kept = _mm512_test_epi8_mask(found, found);
            // SAFETY: `count` is at most the number of states before those at hand, and the lists are
            // as long as the states. `bounds` is a chunk longer. All accesses may be unaligned.
            unsafe {
                let found = self.compress(kept, found);
                _mm512_storeu_si512(kinds.as_mut_ptr().add(count).cast(), found);
                for quarter in 0..4 {
                    let kept = (kept >> (16 * quarter)) as u16;
                    let bounds = bounds.as_ptr().add(index * CHUNK + 16 * quarter);
                    let all = _mm512_permutexvar_epi16(pairs, _mm512_loadu_si512(bounds.cast()));
                    let found = _mm512_mask_compress_epi32(all, kept, all);
                    _mm512_storeu_si512(spans.as_mut_ptr().add(count).cast(), found);
                    count += kept.count_ones() as usize;
                }
            }
        }
        count
    }

    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512vl,bmi2,popcnt")]
    fn look_up_outcomes(
        self,
        kinds: &[Chunk],
        tables: &[[u8; WIDTH]; 2],
        outcomes: &mut [[u16; CHUNK]],
    ) {
        let (low, high) = (load_table(self, &tables[0]), load_table(self, &tables[1]));
        // Interleaving works on quarters, and this order of the kinds makes up for that.
        let order = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
        for (kinds, outcomes) in kinds.iter().zip(outcomes) {
            let kinds = _mm512_permutexvar_epi64(order, self.load(kinds));
            let [first, second] =
                self.interleave(self.look_up(low, kinds), self.look_up(high, kinds));
            // SAFETY: the array is as long as the two stores, which may be unaligned.
            unsafe {
                _mm512_storeu_si512(outcomes.as_mut_ptr().cast(), first);
                _mm512_storeu_si512(outcomes.as_mut_ptr().add(CHUNK / 2).cast(), second);
            }
        }
    }
}

impl Vectors for Avx512 {
    type Bytes = __m512i;

    #[inline(always)]
    fn prefetch(self, line: *const u8) {
        // SAFETY: `self` proves that the processor has the features, and any address will do.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(line.cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load(self, bytes: &Chunk) -> __m512i {
        // SAFETY: as above, and the array is as long as the load, which may be unaligned.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, vector: __m512i, bytes: &mut Chunk) {
        // SAFETY: as above, and the array is as long as the store, which may be unaligned.
        unsafe { _mm512_storeu_si512(bytes.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn look_up(self, [low, high]: [__m512i; 2], indices: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { _mm512_permutex2var_epi8(low, indices, high) }
    }

    #[inline(always)]
    fn if_equal(self, [a, b]: [__m512i; 2], yes: __m512i, no: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { _mm512_mask_blend_epi8(_mm512_cmpeq_epi8_mask(a, b), no, yes) }
    }

    #[inline(always)]
    fn if_overlap(self, [a, b]: [__m512i; 2], yes: __m512i, no: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { _mm512_mask_blend_epi8(_mm512_test_epi8_mask(a, b), no, yes) }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_tile(self, bytes: &[u8], stride: usize) -> [__m512i; TILE] {
        let stride = opaque(stride);
        let bytes = bytes[..tile_extent(stride)].as_ptr();
        let mut tile = [self.splat(0); TILE];
        for (index, vector) in tile.iter_mut().enumerate() {
            // SAFETY: `self` proves that the processor has the features. The last load ends at the
            // tile's extent, and all may be unaligned.
            unsafe {
                let (first, gap) = (bytes.add(index * stride), TILE * stride);
                *vector = _mm512_castsi128_si512(_mm_loadu_si128(first.cast()));
                *vector = _mm512_inserti32x4::<1>(*vector, _mm_loadu_si128(first.add(gap).cast()));
                *vector =
                    _mm512_inserti32x4::<2>(*vector, _mm_loadu_si128(first.add(2 * gap).cast()));
                *vector =
                    _mm512_inserti32x4::<3>(*vector, _mm_loadu_si128(first.add(3 * gap).cast()));
            }
        }
        tile
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_tile(self, tile: [__m512i; TILE], bytes: &mut [u8], stride: usize) {
        let stride = opaque(stride);
        let bytes = bytes[..tile_extent(stride)].as_mut_ptr();
        for (index, &vector) in tile.iter().enumerate() {
            // SAFETY: `self` proves that the processor has the features. The last store ends at the
            // tile's extent, and all may be unaligned.
            unsafe {
                let (first, gap) = (bytes.add(index * stride), TILE * stride);
                _mm_storeu_si128(first.cast(), _mm512_castsi512_si128(vector));
                _mm_storeu_si128(
                    first.add(gap).cast(),
                    _mm512_extracti32x4_epi32::<1>(vector),
                );
                _mm_storeu_si128(
                    first.add(2 * gap).cast(),
                    _mm512_extracti32x4_epi32::<2>(vector),
                );
                _mm_storeu_si128(
                    first.add(3 * gap).cast(),
                    _mm512_extracti32x4_epi32::<3>(vector),
                );
            }
        }
    }
}

/// From the first byte of a tile to the end of its last lane's part.
#[inline(always)]
fn tile_extent(stride: usize) -> usize {
    stride.saturating_mul(LANES - 1).saturating_add(TILE)
}

/// Hides that a value is the same in each turn of a loop. LLVM otherwise computes all 64 offsets of a
/// tile ahead, and reloads them from the stack.
#[inline(always)]
fn opaque(mut value: usize) -> usize {
    // SAFETY: the assembly is only a comment.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) value, options(nomem, nostack, preserves_flags))
    };
    value
}
