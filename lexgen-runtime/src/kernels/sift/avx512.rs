//! Sifting with AVX-512, which has an instruction for it. The kernels work as those of `avx2` do.

use core::arch::x86_64::{
    __m256i, __m512i, _mm256_cmpge_epu8_mask, _mm256_loadu_si256, _mm256_maskz_compress_epi8,
    _mm256_movepi8_mask, _mm256_set1_epi8, _mm256_storeu_si256, _mm256_sub_epi8,
    _mm256_test_epi8_mask, _mm512_add_epi16, _mm512_cvtepu8_epi16, _mm512_loadu_si512,
    _mm512_mask_blend_epi16, _mm512_maskz_compress_epi16, _mm512_permutex2var_epi16,
    _mm512_set1_epi16, _mm512_storeu_si512,
};
use std::is_x86_feature_detected;

use super::pick::Pick;

/// Takes the first 16 words of two vectors in turn.
const INTERLEAVE: [u16; 32] = {
    let (mut places, mut index) = ([0; 32], 0);
    while index < 32 {
        places[index as usize] = index / 2 + index % 2 * 32;
        index += 1;
    }
    places
};

/// Proof that the processor has the features that these kernels enable.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }

    pub(super) fn positions(
        self,
        keys: &[u8],
        pick: Pick,
        offset: u16,
        values: &[u8],
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { sift_positions(keys, pick, offset, values, positions, picked) }
    }

    pub(super) fn spans(
        self,
        keys: &[u8],
        pick: Pick,
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        picked: &mut [u8],
    ) -> (usize, usize) {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { sift_spans(keys, pick, bounds, spans, picked) }
    }

    /// Returns how many keys it has done.
    pub(super) fn translate(self, keys: &[u8], table: &[u16; 256], values: &mut [u16]) -> usize {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { translate(keys, table, values) }
    }
}

#[target_feature(enable = "avx512vbmi2,avx512vl,popcnt")]
fn sift_positions(
    keys: &[u8],
    pick: Pick,
    offset: u16,
    values: &[u8],
    positions: &mut [u16],
    picked: &mut [u8],
) -> (usize, usize) {
    let mut all = load_words(&core::array::from_fn(|index| offset + index as u16));
    let (groups, mut count) = (keys.as_chunks().0, 0);
    for (keys, values) in groups.iter().zip(values.as_chunks().0) {
        let picks = picks(keys, pick);
        store_words(
            &mut positions[count..],
            _mm512_maskz_compress_epi16(picks, all),
        );
        store_bytes(
            &mut picked[count..],
            _mm256_maskz_compress_epi8(picks, load_bytes(values)),
        );
        all = _mm512_add_epi16(all, _mm512_set1_epi16(32));
        count += picks.count_ones() as usize;
    }
    (32 * groups.len(), count)
}

#[target_feature(enable = "avx512vbmi2,avx512vl,popcnt")]
fn sift_spans(
    keys: &[u8],
    pick: Pick,
    bounds: &[u16],
    spans: &mut [[u16; 2]],
    picked: &mut [u8],
) -> (usize, usize) {
    let low = load_words(&INTERLEAVE);
    let high = _mm512_add_epi16(low, _mm512_set1_epi16(16));
    let (groups, mut count) = (keys.as_chunks().0, 0);
    for (keys, (starts, ends)) in groups
        .iter()
        .zip(bounds.as_chunks().0.iter().zip(bounds[1..].as_chunks().0))
    {
        let picks = picks(keys, pick);
        let starts = _mm512_maskz_compress_epi16(picks, load_words(starts));
        let ends = _mm512_maskz_compress_epi16(picks, load_words(ends));
        let spans = spans[count..count + 32].as_flattened_mut();
        store_words(spans, _mm512_permutex2var_epi16(starts, low, ends));
        store_words(
            &mut spans[32..],
            _mm512_permutex2var_epi16(starts, high, ends),
        );
        store_bytes(
            &mut picked[count..],
            _mm256_maskz_compress_epi8(picks, load_bytes(keys)),
        );
        count += picks.count_ones() as usize;
    }
    (32 * groups.len(), count)
}

#[target_feature(enable = "avx512vbmi2,avx512vl")]
fn translate(keys: &[u8], table: &[u16; 256], values: &mut [u16]) -> usize {
    let part = |index: usize| load_words(&table.as_chunks().0[index]);
    let groups = keys.as_chunks().0;
    for (keys, values) in groups.iter().zip(values.chunks_exact_mut(32)) {
        let keys = load_bytes(keys);
        let quarter = |index: usize| {
            _mm512_permutex2var_epi16(
                part(2 * index),
                _mm512_cvtepu8_epi16(keys),
                part(2 * index + 1),
            )
        };
        let is_odd_quarter = _mm256_test_epi8_mask(keys, _mm256_set1_epi8(64));
        let half = |index: usize| {
            _mm512_mask_blend_epi16(is_odd_quarter, quarter(2 * index), quarter(2 * index + 1))
        };
        store_words(
            values,
            _mm512_mask_blend_epi16(_mm256_movepi8_mask(keys), half(0), half(1)),
        );
    }
    32 * groups.len()
}

/// A bit for each picked key.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl")]
fn picks(keys: &[u8; 32], pick: Pick) -> u32 {
    let moved = _mm256_sub_epi8(load_bytes(keys), _mm256_set1_epi8(pick.first_left as i8));
    _mm256_cmpge_epu8_mask(moved, _mm256_set1_epi8(pick.count_left as i8))
}

#[inline]
#[target_feature(enable = "avx")]
fn load_bytes(bytes: &[u8; 32]) -> __m256i {
    // SAFETY: the array is as long as the load, which may be unaligned.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn load_words(words: &[u16; 32]) -> __m512i {
    // SAFETY: the array is as long as the load, which may be unaligned.
    unsafe { _mm512_loadu_si512(words.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx")]
fn store_bytes(bytes: &mut [u8], vector: __m256i) {
    // SAFETY: indexing checks that the slice is as long as the store, which may be unaligned.
    unsafe { _mm256_storeu_si256(bytes[..32].as_mut_ptr().cast(), vector) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store_words(words: &mut [u16], vector: __m512i) {
    // SAFETY: indexing checks that the slice is as long as the store, which may be unaligned.
    unsafe { _mm512_storeu_si512(words[..32].as_mut_ptr().cast(), vector) }
}
