//! Reading several bytes at once near the end of the input.

/// The 8 bytes from `at`, little-endian, with zeros past the end of the input.
#[inline]
pub(super) fn word(input: &[u8], at: usize) -> u64 {
    if let Some(bytes) = input.get(at..).and_then(<[u8]>::first_chunk) {
        return u64::from_le_bytes(*bytes);
    }
    let count = input.len().saturating_sub(at);
    match input.last_chunk() {
        // In two steps, because a shift by 64 would overflow.
        Some(last) => u64::from_le_bytes(*last) >> 8 >> (56 - 8 * count),
        None => input
            .iter()
            .skip(at)
            .rev()
            .fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The fewer than 16 bytes from `at` on, little-endian, with `padding` after them.
#[cold]
#[inline(never)]
pub(super) fn tail(input: &[u8], at: usize, padding: u8) -> u128 {
    let count = input.len().saturating_sub(at);
    let bytes = u128::from(word(input, at)) | u128::from(word(input, at.saturating_add(8))) << 64;
    bytes | u128::from_le_bytes([padding; 16]) << (8 * count)
}
