//! Sixteen bytes at a time with SSE2, which every x86-64 processor has.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_cvtsi64_si128, _mm_loadu_si128,
    _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_shuffle_epi32, _mm_sub_epi8,
    _mm_subs_epu8, _mm_unpackhi_epi16, _mm_unpacklo_epi8, _mm_unpacklo_epi16, _mm_xor_si128,
};
use core::ops::{BitOr, Not};

use crate::contract::RunRanges;

/// Sixteen bytes of input.
#[derive(Clone, Copy)]
pub struct Chunk(__m128i);

/// A mark for some of the bytes of a [`Chunk`].
#[derive(Clone, Copy)]
pub struct Mask(__m128i);

/// Calls SSE2 intrinsics that touch no memory.
macro_rules! sse2 {
    ($call:expr) => {
        // SAFETY: this module is compiled only for targets that have SSE2.
        unsafe { $call }
    };
}

impl Chunk {
    pub(super) const WIDTH: usize = 16;

    /// The bytes from `at`, if there are enough.
    #[inline]
    pub(super) fn load(input: &[u8], at: usize) -> Option<Self> {
        // A length fits an `isize`, so the first test keeps the sum from overflowing.
        if at > isize::MAX as usize || at + Self::WIDTH > input.len() {
            return None;
        }
        // SAFETY: `at + WIDTH <= input.len()`, the load may be unaligned, and SSE2 is there.
        Some(Self(unsafe {
            _mm_loadu_si128(input.as_ptr().add(at).cast())
        }))
    }

    /// Marks the bytes that equal `byte`.
    #[inline]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        Mask(sse2!(_mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8))))
    }

    /// Marks the bytes in `low..=high`, which is not all of them.
    #[inline]
    #[must_use]
    pub fn within(self, low: u8, high: u8) -> Mask {
        // SSE2 compares only signed bytes, so move the range to the top of those.
        let shift = 0x7f_u8.wrapping_sub(high);
        let below = low.wrapping_add(shift).wrapping_sub(1);
        let moved = sse2!(_mm_add_epi8(self.0, _mm_set1_epi8(shift as i8)));
        Mask(sse2!(_mm_cmpgt_epi8(moved, _mm_set1_epi8(below as i8))))
    }

    /// Sets in each byte the bit that tells lower from upper case.
    #[inline]
    #[must_use]
    pub fn lowercase(self) -> Self {
        Self(sse2!(_mm_or_si128(self.0, _mm_set1_epi8(0x20))))
    }

    /// Marks the bytes that are in none of `ranges`.
    #[inline]
    pub(super) fn outside(self, ranges: &RunRanges) -> Mask {
        let [[a, b], [c, d], [e, f], [g, h]] = *ranges;
        let bytes = sse2!(_mm_cvtsi64_si128(i64::from_le_bytes([
            a, b, c, d, e, f, g, h
        ])));
        // Once each byte fills 32 bits, one shuffle spreads it over a vector.
        let twice = sse2!(_mm_unpacklo_epi8(bytes, bytes));
        // For two ranges, by how much each byte lies beyond the nearer one.
        let excess = |two| {
            let first = sse2!(_mm_sub_epi8(self.0, _mm_shuffle_epi32::<0x00>(two)));
            let first = sse2!(_mm_subs_epu8(first, _mm_shuffle_epi32::<0x55>(two)));
            let second = sse2!(_mm_sub_epi8(self.0, _mm_shuffle_epi32::<0xaa>(two)));
            let second = sse2!(_mm_subs_epu8(second, _mm_shuffle_epi32::<0xff>(two)));
            sse2!(_mm_min_epu8(first, second))
        };
        let low = excess(sse2!(_mm_unpacklo_epi16(twice, twice)));
        let high = excess(sse2!(_mm_unpackhi_epi16(twice, twice)));
        !Self(sse2!(_mm_min_epu8(low, high))).is(0)
    }
}

impl Mask {
    /// The index of the first marked byte.
    #[inline]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.bits();
        (bits != 0).then_some(bits.trailing_zeros() as usize)
    }

    /// A bit for each byte.
    #[inline]
    pub(super) fn bits(self) -> u32 {
        sse2!(_mm_movemask_epi8(self.0)) as u32
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(sse2!(_mm_or_si128(self.0, other.0)))
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(sse2!(_mm_xor_si128(self.0, _mm_set1_epi8(-1))))
    }
}
