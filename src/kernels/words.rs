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
