//! Eight bytes at a time in an ordinary register, with no `unsafe`.

use core::ops::{BitOr, Not};

use crate::contract::RunRanges;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES * 0x80;

/// Eight bytes of input.
#[derive(Clone, Copy)]
pub struct Chunk(u64);

/// A mark for some of the bytes of a [`Chunk`], in their top bits. The other bits mean nothing.
#[derive(Clone, Copy)]
pub struct Mask(u64);

impl Chunk {
    pub(super) const WIDTH: usize = 8;

    /// The bytes from `at`, if there are enough.
    #[inline]
    pub(super) fn load(input: &[u8], at: usize) -> Option<Self> {
        Some(Self(u64::from_le_bytes(*input.get(at..)?.first_chunk()?)))
    }

    /// Marks the bytes that equal `byte`.
    #[inline]
    #[must_use]
    pub fn is(self, byte: u8) -> Mask {
        let difference = self.0 ^ (ONES * u64::from(byte));
        Mask(!(((difference & !TOPS) + !TOPS) | difference))
    }

    /// Marks the bytes in `low..=high`, which is not all of them.
    #[inline]
    #[must_use]
    pub fn within(self, low: u8, high: u8) -> Mask {
        Mask(self.at_least(low.into()) & !self.at_least(u64::from(high) + 1))
    }

    /// Sets in each byte the bit that tells lower from upper case.
    #[inline]
    #[must_use]
    pub fn lowercase(self) -> Self {
        Self(self.0 | (ONES * 0x20))
    }

    /// Marks the bytes that are in none of `ranges`.
    #[inline]
    pub(super) fn outside(self, ranges: &RunRanges) -> Mask {
        let mut outside = !0;
        for &[low, span] in ranges {
            let (from, past) = (u64::from(low), u64::from(low) + u64::from(span) + 1);
            outside &= if past <= 0x100 {
                !self.at_least(from) | self.at_least(past)
            } else {
                !self.at_least(from) & self.at_least(past - 0x100)
            };
        }
        Mask(outside)
    }

    /// Adding to seven bits at a time keeps a carry from reaching the next byte.
    #[inline]
    fn at_least(self, bound: u64) -> u64 {
        let low_bits = self.0 & !TOPS;
        if bound <= 0x80 {
            (low_bits + ONES * (0x80 - bound)) | self.0
        } else {
            (low_bits + ONES * (0x100 - bound)) & self.0
        }
    }
}

impl Mask {
    /// The index of the first marked byte.
    #[inline]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.0 & TOPS;
        (bits != 0).then_some(bits.trailing_zeros() as usize / 8)
    }

    /// A bit for each byte.
    #[inline]
    pub(super) fn bits(self) -> u32 {
        // The product has a copy of each top bit in its last byte, and no carries.
        ((self.0 & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0)
    }
}
