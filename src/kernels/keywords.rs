//! Keywords by perfect hash.

use super::words::word;
use crate::engine::Outcome;

/// The bit that tells lower from upper case, in every byte.
const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

/// Reading a word from `32 - n` gives a mask for its first `n` bytes.
const MASKS: [u8; 64] = {
    let mut masks = [0; 64];
    let mut index = 0;
    while index < 32 {
        masks[index] = 0xff;
        index += 1;
    }
    masks
};

/// Literals that were taken out of the automaton because another rule matches them too.
///
/// The generator's `plan::hash` builds it, and must hash as `find` does.
#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    /// How many words of 8 bytes the longest keyword takes; at most 4.
    pub words: usize,
    /// Whether any keyword ignores case.
    pub caseless: bool,
    /// The hash function.
    pub multiplier: u64,
    /// There are `1 << slot_bits` slots.
    pub slot_bits: u32,
    /// There are `1 << bucket_bits` displacements, unless this is 0.
    pub bucket_bits: u32,
    /// By bucket, a 16-bit number to mix into the slot.
    pub displacements: &'a [u8],
    /// By slot, the keyword's words; if `caseless`, each followed by the bits that do not matter.
    pub texts: &'a [u8],
    /// By slot, 32 bits: the outcome, above a byte with the length.
    pub entries: &'a [u8],
}

impl Keywords<'_> {
    /// For a mode with no keywords. It cannot be searched.
    pub const NONE: Self = Self {
        words: 0,
        caseless: false,
        multiplier: 0,
        slot_bits: 0,
        bucket_bits: 0,
        displacements: &[],
        texts: &[],
        entries: &[],
    };

    /// The outcome of the keyword that is `input[start..end]`, or else `other`, without a branch.
    /// It is inlined so that the fields become constants.
    #[inline(always)]
    #[must_use]
    pub fn find(&self, input: &[u8], start: usize, end: usize, other: Outcome) -> Outcome {
        let len = end - start;
        let text = self.read(input, start, len);
        let slot = self.slot(&text);
        let entry = u32::from_le_bytes(self.entries.as_chunks().0[slot]);
        let mut difference = u64::from(entry & 0xff) ^ len as u64;
        let stride = 1 + usize::from(self.caseless);
        let stored = |index: usize| u64::from_le_bytes(self.texts.as_chunks().0[index]);
        for (index, text) in text.iter().enumerate().take(self.words) {
            let index = (slot * self.words + index) * stride;
            let ignored = if self.caseless { stored(index + 1) } else { 0 };
            difference |= (text | ignored) ^ stored(index);
        }
        core::hint::select_unpredictable(difference == 0, Outcome(entry >> 8), other)
    }

    #[inline(always)]
    fn read(&self, input: &[u8], start: usize, len: usize) -> [u64; 4] {
        let masks = &MASKS[32 - len.min(32)..];
        let mut text = [0; 4];
        let whole = input
            .get(start..)
            .and_then(|rest| rest.get(..8 * self.words));
        for (index, text) in text.iter_mut().enumerate().take(self.words) {
            let bytes = match whole {
                Some(whole) => word(whole, 8 * index),
                None => word(input, start + 8 * index),
            };
            *text = bytes & word(masks, 8 * index);
        }
        text
    }

    #[inline(always)]
    fn slot(&self, text: &[u64; 4]) -> usize {
        let mut key = 0_u64;
        for text in text[..self.words].iter().rev() {
            key = key.rotate_left(23) ^ (text & if self.caseless { !CASE_BITS } else { !0 });
        }
        let hash = (key.wrapping_mul(self.multiplier) >> (64 - self.slot_bits - self.bucket_bits))
            as usize;
        if self.bucket_bits == 0 {
            return hash;
        }
        let displacement =
            u16::from_le_bytes(self.displacements.as_chunks().0[hash >> self.slot_bits]);
        (hash ^ usize::from(displacement)) & ((1 << self.slot_bits) - 1)
    }
}
