//! Sifting with AVX2, where the processor turns out to have it.
//!
//! Each kernel does what its namesake in `Sifter` does, for whole groups of 32 keys. It returns how
//! many keys it has done and how many it has picked.

use core::arch::x86_64::{
    __m128i, _mm_add_epi16, _mm_cvtepu8_epi16, _mm_loadl_epi64, _mm_loadu_si128, _mm_set1_epi16,
    _mm_shuffle_epi8, _mm_storel_epi64, _mm_storeu_si128, _mm256_add_epi8, _mm256_cmpgt_epi8,
    _mm256_cvtepu8_epi32, _mm256_cvtepu16_epi32, _mm256_loadu_si256, _mm256_movemask_epi8,
    _mm256_or_si256, _mm256_permutevar8x32_epi32, _mm256_set1_epi8, _mm256_slli_epi32,
    _mm256_storeu_si256,
};

use super::pick::Pick;

/// For each set of eight bits, the places of its ones.
static PLACES: [[u8; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut rest, mut count): (usize, usize) = (bits, 0);
        while rest != 0 {
            places[bits][count] = rest.trailing_zeros() as u8;
            rest &= rest - 1;
            count += 1;
        }
        bits += 1;
    }
    places
};

/// Proof that the processor has AVX2 and POPCNT.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt"))
            .then_some(Self(()))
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
}

#[target_feature(enable = "avx2,popcnt")]
fn sift_positions(
    keys: &[u8],
    pick: Pick,
    offset: u16,
    values: &[u8],
    positions: &mut [u16],
    picked: &mut [u8],
) -> (usize, usize) {
    assert!(keys.len() <= values.len().min(positions.len()).min(picked.len()));
    let groups = keys.as_chunks().0;
    let (mut base, mut count) = (_mm_set1_epi16(offset as i16), 0);
    for (keys, values) in groups.iter().zip(values.as_chunks::<32>().0) {
        for (bits, values) in picks(keys, pick).into_iter().zip(values.as_chunks().0) {
            let places = load_8(&PLACES[usize::from(bits)]);
            // SAFETY: `count` is at most the number of keys before these eight, and both outputs
            // are as long as the keys. The stores may be unaligned.
            unsafe {
                _mm_storeu_si128(
                    positions.as_mut_ptr().add(count).cast(),
                    _mm_add_epi16(_mm_cvtepu8_epi16(places), base),
                );
                _mm_storel_epi64(
                    picked.as_mut_ptr().add(count).cast(),
                    _mm_shuffle_epi8(load_8(values), places),
                );
            }
            base = _mm_add_epi16(base, _mm_set1_epi16(8));
            count += bits.count_ones() as usize;
        }
    }
    (32 * groups.len(), count)
}

#[target_feature(enable = "avx2,popcnt")]
fn sift_spans(
    keys: &[u8],
    pick: Pick,
    bounds: &[u16],
    spans: &mut [[u16; 2]],
    picked: &mut [u8],
) -> (usize, usize) {
    assert!(keys.len() < bounds.len() && keys.len() <= spans.len().min(picked.len()));
    let groups = keys.as_chunks().0;
    let (mut done, mut count) = (0, 0);
    for keys in groups {
        for (bits, keys) in picks(keys, pick).into_iter().zip(keys.as_chunks().0) {
            let places = load_8(&PLACES[usize::from(bits)]);
            // SAFETY: `count <= done`, and `done + 8` is at most the number of keys. The outputs are
            // as long as the keys, and `bounds` is longer. All accesses may be unaligned.
            unsafe {
                let starts =
                    _mm256_cvtepu16_epi32(_mm_loadu_si128(bounds.as_ptr().add(done).cast()));
                let ends =
                    _mm256_cvtepu16_epi32(_mm_loadu_si128(bounds.as_ptr().add(done + 1).cast()));
                let all = _mm256_or_si256(starts, _mm256_slli_epi32::<16>(ends));
                let kept = _mm256_permutevar8x32_epi32(all, _mm256_cvtepu8_epi32(places));
                _mm256_storeu_si256(spans.as_mut_ptr().add(count).cast(), kept);
                _mm_storel_epi64(
                    picked.as_mut_ptr().add(count).cast(),
                    _mm_shuffle_epi8(load_8(keys), places),
                );
            }
            done += 8;
            count += bits.count_ones() as usize;
        }
    }
    (done, count)
}

/// A bit for each picked key.
#[inline]
#[target_feature(enable = "avx2")]
fn picks(keys: &[u8; 32], pick: Pick) -> [u8; 4] {
    // SAFETY: the array is as long as the load, which may be unaligned.
    let keys = unsafe { _mm256_loadu_si256(keys.as_ptr().cast()) };
    // The comparison is signed, so move the other bytes to the bottom of those.
    let moved = _mm256_add_epi8(
        keys,
        _mm256_set1_epi8(0x80_u8.wrapping_sub(pick.first_left) as i8),
    );
    let left = _mm256_cmpgt_epi8(_mm256_set1_epi8((pick.count_left ^ 0x80) as i8), moved);
    (!_mm256_movemask_epi8(left)).to_le_bytes()
}

#[inline]
#[target_feature(enable = "avx2")]
fn load_8(bytes: &[u8; 8]) -> __m128i {
    // SAFETY: the array is as long as the load, which may be unaligned.
    unsafe { _mm_loadl_epi64(bytes.as_ptr().cast()) }
}
