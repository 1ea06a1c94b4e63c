//! The few operations on 64 bytes that the automaton in registers is written with.

use super::kernel::Chunk;
use crate::contract::lane::WIDTH;

/// Vectors are transposed this many at a time.
pub(super) const TILE: usize = 16;

/// A value is proof that the processor can run these.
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

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn load_table<V: Vectors>(vectors: V, table: &[u8; WIDTH]) -> [V::Bytes; 2] {
    let halves = table.as_chunks().0;
    [vectors.load(&halves[0]), vectors.load(&halves[1])]
}

/// Transposes the 16 by 16 bytes in each quarter.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn transpose<V: Vectors>(vectors: V, mut tile: [V::Bytes; TILE]) -> [V::Bytes; TILE] {
    for _ in 0..TILE.ilog2() {
        let before = tile;
        for index in 0..TILE / 2 {
            [tile[2 * index], tile[2 * index + 1]] =
                vectors.interleave(before[index], before[index + TILE / 2]);
        }
    }
    tile
}
