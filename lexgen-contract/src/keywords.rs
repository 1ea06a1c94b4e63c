//! Keywords by perfect hash.
//!
//! With the rules `if` and `[a-z]+`, a scanner reads `if` as a name, and then looks the name up here.
//! The text, as words of 8 bytes, gives a key. The key gives a slot, which no two keywords share, and
//! one comparison with that slot's text settles it.

use super::cells::Bytes;
use super::outcome::Outcome;

/// The bit that tells lower from upper case.
pub const CASE_BIT: u8 = 0x20;

/// The longest keyword, in words of 8 bytes.
pub const MAX_KEYWORD_WORDS: usize = 4;

/// In the short table, the outcome of the first word of a long keyword.
pub const MAYBE_LONG: u32 = 0xff_ffff;

/// By length, a mask for that many bytes of a word.
const MASKS: [u64; 10] = [
    0,
    !0 >> 56,
    !0 >> 48,
    !0 >> 40,
    !0 >> 32,
    !0 >> 24,
    !0 >> 16,
    !0 >> 8,
    !0,
    !0,
];

/// Literals that were taken out of the automaton because another rule matches them too.
#[derive(Clone, Copy, PartialEq)]
pub struct Keywords<B> {
    /// Those of one word, and the first words of the others.
    pub short: KeywordTable<B>,
    /// The others.
    pub long: KeywordTable<B>,
}

/// Keywords, each in a slot of its own.
#[derive(Clone, Copy, PartialEq)]
pub struct KeywordTable<B> {
    /// How many words of 8 bytes are compared: at most [`MAX_KEYWORD_WORDS`], and 0 if the table is empty.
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
    pub displacements: B,
    /// By slot, the keyword's words; if `caseless`, each followed by the bits that do not matter.
    pub texts: B,
    /// By slot, a [`keyword_entry`].
    pub entries: B,
}

impl Keywords<&[u8]> {
    /// For a mode with no keywords.
    pub const NONE: Self = Self {
        short: KeywordTable::NONE,
        long: KeywordTable::NONE,
    };
}

impl<B: Bytes> Keywords<B> {
    /// The same tables, borrowed.
    #[inline]
    pub fn view(&self) -> Keywords<&[u8]> {
        Keywords {
            short: self.short.view(),
            long: self.long.view(),
        }
    }

    /// The outcome of the keyword that is `input[start..end]`, or else `other`. It is inlined so
    /// that the tables' shapes become constants.
    #[inline(always)]
    #[must_use]
    pub fn find(&self, input: &[u8], start: usize, end: usize, other: Outcome) -> Outcome {
        let outcome = self.short.find(input, start, end, other);
        if self.long.words > 0 && outcome.0 == MAYBE_LONG {
            // Otherwise the optimiser saves parts of every short look-up for this rare one.
            let (start, end) = core::hint::black_box((start, end));
            return self.long.find(input, start, end, other);
        }
        outcome
    }

    /// Whether there are no keywords.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.short.words == 0
    }
}

impl KeywordTable<&[u8]> {
    /// A table that is not searched.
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
}

impl<B: Bytes> KeywordTable<B> {
    #[inline]
    fn view(&self) -> KeywordTable<&[u8]> {
        KeywordTable {
            words: self.words,
            caseless: self.caseless,
            multiplier: self.multiplier,
            slot_bits: self.slot_bits,
            bucket_bits: self.bucket_bits,
            displacements: &self.displacements,
            texts: &self.texts,
            entries: &self.entries,
        }
    }

    /// Has no branch that depends on the text. All lengths beyond the words count as one.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, input: &[u8], start: usize, end: usize, other: Outcome) -> Outcome {
        let len = (end - start).min(8 * self.words + 1);
        let (mut text, mut key) = ([0; MAX_KEYWORD_WORDS], 0_u64);
        let mut index = self.words;
        while index > 0 {
            index -= 1;
            text[index] =
                word(input, start + 8 * index) & MASKS[len.saturating_sub(8 * index).min(9)];
            key = mix_word(key, text[index], self.caseless);
        }
        let slot = self.slot(mix_len(key, len));
        let entry = u32::from_le_bytes(self.entries.as_chunks().0[slot]);
        let mut difference = u64::from(entry & 0xff) ^ len as u64;
        let texts = self.texts.as_chunks().0;
        while index < self.words {
            let at = (slot * self.words + index) * (1 + usize::from(self.caseless));
            let ignored = if self.caseless {
                u64::from_le_bytes(texts[at + 1])
            } else {
                0
            };
            difference |= (text[index] | ignored) ^ u64::from_le_bytes(texts[at]);
            index += 1;
        }
        core::hint::select_unpredictable(difference == 0, Outcome(entry >> 8), other)
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let hash = hash_key(key, self.multiplier, self.slot_bits + self.bucket_bits);
        if self.bucket_bits == 0 {
            return hash;
        }
        let displacement =
            u16::from_le_bytes(self.displacements.as_chunks().0[hash >> self.slot_bits]);
        displace(hash, displacement.into(), self.slot_bits)
    }
}

/// Adds a word to a key, which starts at 0 and takes the last word first.
#[inline(always)]
#[must_use]
pub fn mix_word(key: u64, word: u64, caseless: bool) -> u64 {
    let ignored = if caseless { CASE_BIT } else { 0 };
    key.rotate_left(23) ^ (word & !u64::from_le_bytes([ignored; 8]))
}

/// Completes a key with the length of its text.
#[inline(always)]
#[must_use]
pub fn mix_len(key: u64, len: usize) -> u64 {
    key ^ len as u64
}

/// The hash of a key, in `bits` bits. Those above the slot's name its bucket.
#[inline(always)]
#[must_use]
pub fn hash_key(key: u64, multiplier: u64, bits: u32) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - bits)) as usize
}

/// The slot of a hash whose bucket has this displacement.
#[inline(always)]
#[must_use]
pub fn displace(hash: usize, displacement: usize, slot_bits: u32) -> usize {
    (hash ^ displacement) & ((1 << slot_bits) - 1)
}

/// What a slot holds beside its text: the outcome, above a byte with the length.
#[must_use]
pub fn keyword_entry(outcome: u32, len: usize) -> [u8; 4] {
    (outcome << 8 | len as u32).to_le_bytes()
}

/// Tells the optimiser to spend no registers on the path that calls it.
#[cold]
#[inline]
pub fn rarely() {}

/// The 8 bytes from `at`, little-endian. Those past the end of the input mean nothing.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn word(input: &[u8], at: usize) -> u64 {
    if let Some(bytes) = input
        .get(at..at.wrapping_add(8))
        .and_then(<[u8]>::first_chunk)
    {
        return u64::from_le_bytes(*bytes);
    }
    rarely();
    if let Some(last) = input.last_chunk() {
        return u64::from_le_bytes(*last).wrapping_shr(8 * (at + 8 - input.len()) as u32);
    }
    let (mut word, mut end) = (0, input.len());
    while end > at {
        end -= 1;
        word = word << 8 | u64::from(input[end]);
    }
    word
}
