//! Numbers packed in a byte string.

use core::ops::Deref;

/// What holds a table's bytes: a slice or a vector.
pub trait Bytes: Deref<Target = [u8]> {}

impl<B: Deref<Target = [u8]>> Bytes for B {}

/// Little-endian numbers, all as wide as the largest needs.
#[derive(Clone, Copy, Debug)]
pub enum Cells<B> {
    /// One byte each.
    U8(B),
    /// Two bytes each.
    U16(B),
    /// Four bytes each.
    U32(B),
}

impl<B: Bytes> Cells<B> {
    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self {
            Self::U8(bytes) => usize::from(bytes[index]),
            Self::U16(bytes) => usize::from(u16::from_le_bytes(bytes.as_chunks().0[index])),
            Self::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    /// The value at `index`, which [`optional_cell`] has encoded.
    #[inline(always)]
    pub fn get_optional(&self, index: usize) -> Option<usize> {
        self.get(index).checked_sub(1)
    }

    /// How many numbers there are.
    #[inline(always)]
    pub fn count(&self) -> usize {
        match self {
            Self::U8(bytes) => bytes.len(),
            Self::U16(bytes) => bytes.len() / 2,
            Self::U32(bytes) => bytes.len() / 4,
        }
    }

    /// The same cells, borrowed.
    #[inline(always)]
    pub fn view(&self) -> Cells<&[u8]> {
        match self {
            Self::U8(bytes) => Cells::U8(bytes),
            Self::U16(bytes) => Cells::U16(bytes),
            Self::U32(bytes) => Cells::U32(bytes),
        }
    }
}

/// The cell for a number that may be absent.
#[must_use]
pub fn optional_cell(number: Option<usize>) -> u32 {
    number.map_or(0, |number| number as u32 + 1)
}
