//! Sixteen bytes at a time with NEON, which every 64-bit ARM processor with an operating system has.

use core::arch::aarch64::{
    uint8x16_t, vaddv_u8, vandq_u8, vceqq_u8, vcgtq_u8, vcleq_u8, vdupq_n_u8, vdupq_n_u64,
    vget_high_u8, vget_lane_u64, vget_low_u8, vld1q_u8, vmvnq_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u8_u64, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};
use core::ops::{BitOr, Not};

use crate::contract::RunRanges;

/// Sixteen bytes of input.
#[derive(Clone, Copy)]
pub struct Chunk(uint8x16_t);

/// A mark for some of the bytes of a [`Chunk`].
#[derive(Clone, Copy)]
pub struct Mask(uint8x16_t);

/// Calls NEON intrinsics that touch no memory.
macro_rules! neon {
    ($call:expr) => {
        // SAFETY: this module is compiled only for targets that have NEON.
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
        // SAFETY: `at + WIDTH <= input.len()`, the load may be unaligned, and NEON is there.
        Some(Self(unsafe { vld1q_u8(input.as_ptr().add(at)) }))
    }

    /// Marks the bytes that equal `byte`.
    #[inline]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        Mask(neon!(vceqq_u8(self.0, vdupq_n_u8(byte))))
    }

    /// Marks the bytes in `low..=high`, which is not all of them.
    #[inline]
    #[must_use]
    pub fn within(self, low: u8, high: u8) -> Mask {
        let offsets = neon!(vsubq_u8(self.0, vdupq_n_u8(low)));
        Mask(neon!(vcleq_u8(offsets, vdupq_n_u8(high - low))))
    }

    /// Sets in each byte the bit that tells lower from upper case.
    #[inline]
    #[must_use]
    pub fn lowercase(self) -> Self {
        Self(neon!(vorrq_u8(self.0, vdupq_n_u8(0x20))))
    }

    /// Marks the bytes that are in none of `ranges`.
    #[inline]
    pub(super) fn outside(self, ranges: &RunRanges) -> Mask {
        let [a, b, c, d] = *ranges;
        let outside = |[low, span]: [u8; 2]| {
            neon!(vcgtq_u8(
                vsubq_u8(self.0, vdupq_n_u8(low)),
                vdupq_n_u8(span)
            ))
        };
        let (ab, cd) = neon!((
            vandq_u8(outside(a), outside(b)),
            vandq_u8(outside(c), outside(d))
        ));
        Mask(neon!(vandq_u8(ab, cd)))
    }
}

impl Mask {
    /// The index of the first marked byte.
    #[inline]
    pub(super) fn first(self) -> Option<usize> {
        // NEON cannot gather a bit from each byte. But a narrowing shift keeps four bits of each.
        let halves = neon!(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0)));
        let nibbles = neon!(vget_lane_u64::<0>(vreinterpret_u64_u8(halves)));
        (nibbles != 0).then_some(nibbles.trailing_zeros() as usize / 4)
    }

    /// A bit for each byte.
    #[inline]
    pub(super) fn bits(self) -> u32 {
        let weights = neon!(vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
        let bits = neon!(vandq_u8(self.0, weights));
        let (low, high) = neon!((vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))));
        u32::from(low) | u32::from(high) << 8
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(neon!(vorrq_u8(self.0, other.0)))
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(neon!(vmvnq_u8(self.0)))
    }
}
