//! Finds a perfect hash for a set of keywords, and fills the tables that the runtime searches.

use automata_core::hashed::Map;
use automata_core::{CollectVec, order};
use lexgen_contract::{
    CASE_BIT, MAX_KEYWORD_WORDS, MAYBE_LONG, displace, hash_key, keyword_entry, mix_len, mix_word,
};

/// The longest keyword, in bytes.
pub(super) const MAX_LEN: usize = 8 * MAX_KEYWORD_WORDS;

/// Up to this many keywords, a multiplier alone can be found that keeps them apart.
const FEW: usize = 56;
/// The multipliers to try before the table is doubled.
const ATTEMPTS: usize = 600;
/// A displacement has 16 bits.
const MAX_SLOT_BITS: u32 = 16;

/// A string in which some letters may be in either case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Spelling {
    text: Vec<u8>,
    /// For each byte, the bits that do not matter. They are set in `text`.
    ignored: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Keyword {
    spelling: Spelling,
    outcome: u32,
}

/// Keywords that can share tables, by key.
pub(super) struct KeywordSet {
    caseless: bool,
    short: Map<u64, Keyword>,
    long: Map<u64, Keyword>,
}

pub type KeywordTable = lexgen_contract::KeywordTable<Vec<u8>>;
pub type KeywordTables = lexgen_contract::Keywords<Vec<u8>>;

/// A hash function that keeps some keys apart.
#[derive(Default)]
struct Hash {
    multiplier: u64,
    slot_bits: u32,
    bucket_bits: u32,
    displacements: Vec<u16>,
    /// By slot, the index of its key.
    slots: Vec<Option<usize>>,
}

impl Spelling {
    pub(super) fn exact(bytes: &[u8]) -> Self {
        Self {
            text: bytes.to_vec(),
            ignored: vec![0; bytes.len()],
        }
    }

    pub(super) fn either_case(lowercase: u8) -> Self {
        Self {
            text: vec![lowercase],
            ignored: vec![CASE_BIT],
        }
    }

    pub(super) fn then(&self, other: &Self) -> Self {
        Self {
            text: [&self.text[..], &other.text].concat(),
            ignored: [&self.ignored[..], &other.ignored].concat(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn is_caseless(&self) -> bool {
        self.ignored.contains(&CASE_BIT)
    }

    /// Each byte with its bits that do not matter.
    pub(super) fn bytes(&self) -> impl Iterator<Item = (u8, u8)> {
        self.text.iter().copied().zip(self.ignored.iter().copied())
    }

    /// What a table of `words` words hashes. Two keywords with one key cannot both be in it.
    fn key(&self, words: usize, caseless: bool) -> u64 {
        let mut key = 0;
        for index in (0..words).rev() {
            key = mix_word(key, u64::from_le_bytes(word(&self.text, index)), caseless);
        }
        mix_len(key, self.len())
    }

    /// What stands for this long keyword in the short table: its first word, and any ninth byte.
    fn first_word(&self, caseless: bool) -> Self {
        let ignored = if caseless { CASE_BIT } else { 0 };
        let mut text = self.text[..8].map_vec(|byte| byte | ignored);
        text.push(0);
        Self {
            text,
            ignored: vec![ignored; 9],
        }
    }
}

impl KeywordSet {
    pub(super) fn new(caseless: bool) -> Self {
        Self {
            caseless,
            short: Map::default(),
            long: Map::default(),
        }
    }

    /// Adds the spellings for as long as their keys are free. Returns whether all were.
    pub(super) fn add(&mut self, spellings: &[Spelling], outcome: u32) -> bool {
        let caseless = self.caseless;
        let add = |table: &mut Map<u64, Keyword>, words, spelling: Spelling, outcome| {
            let keyword = Keyword { spelling, outcome };
            *table.get_or_insert_with(keyword.spelling.key(words, caseless), || keyword.clone())
                == keyword
        };
        spellings.iter().all(|spelling| {
            if spelling.len() <= 8 {
                return add(&mut self.short, 1, spelling.clone(), outcome);
            }
            add(&mut self.long, MAX_KEYWORD_WORDS, spelling.clone(), outcome)
                && add(
                    &mut self.short,
                    1,
                    spelling.first_word(caseless),
                    MAYBE_LONG,
                )
        })
    }

    /// `None` if there are no keywords, or too many.
    pub(super) fn build(self) -> Option<KeywordTables> {
        let longest = order::max_by_key(self.long.values(), |it| it.spelling.len());
        let long = match longest {
            Some(it) => table(&self.long, it.spelling.len().div_ceil(8), self.caseless)?,
            None => encode(&[], Hash::default(), 0, false),
        };
        let short = table(&self.short, 1, self.caseless)?;
        Some(KeywordTables { short, long })
    }
}

fn table(by_key: &Map<u64, Keyword>, words: usize, caseless: bool) -> Option<KeywordTable> {
    let mut keys = by_key.keys().to_vec();
    order::sort(&mut keys);
    keys.first()?;
    let keywords = keys.iter().map_vec(|key| by_key[key].clone());
    let bits_for = |count: usize| count.next_power_of_two().ilog2();
    let (least_bits, bucket_bits) = if keys.len() <= FEW {
        (bits_for(2 * keys.len()), 0)
    } else {
        (
            bits_for(keys.len() + keys.len() / 4),
            bits_for(keys.len() / 2),
        )
    };
    for slot_bits in least_bits..=MAX_SLOT_BITS {
        for multiplier in multipliers().take(ATTEMPTS) {
            if let Some(hash) = Hash::place(&keys, multiplier, slot_bits, bucket_bits) {
                return Some(encode(&keywords, hash, words, caseless));
            }
        }
    }
    None
}

fn encode(keywords: &[Keyword], hash: Hash, words: usize, caseless: bool) -> KeywordTable {
    // No match is empty, so an empty slot equals none.
    let empty = Keyword {
        spelling: Spelling::default(),
        outcome: 0,
    };
    let (mut texts, mut entries) = (Vec::new(), Vec::new());
    for slot in &hash.slots {
        let Keyword { spelling, outcome } = slot.map_or(&empty, |index| &keywords[index]);
        for index in 0..words {
            texts.extend_from_slice(&word(&spelling.text, index));
            if caseless {
                texts.extend_from_slice(&word(&spelling.ignored, index));
            }
        }
        entries.extend_from_slice(&keyword_entry(*outcome, spelling.len()));
    }
    KeywordTable {
        words,
        caseless,
        multiplier: hash.multiplier,
        slot_bits: hash.slot_bits,
        bucket_bits: hash.bucket_bits,
        displacements: hash
            .displacements
            .iter()
            .flat_map_vec(|it| it.to_le_bytes()),
        texts,
        entries,
    }
}

impl Hash {
    /// Hash and displace: the fullest buckets go first, each moved until all its keys find room.
    fn place(keys: &[u64], multiplier: u64, slot_bits: u32, bucket_bits: u32) -> Option<Self> {
        let hash = |index: usize| hash_key(keys[index], multiplier, slot_bits + bucket_bits);
        let slot_count = 1 << slot_bits;
        if bucket_bits == 0 {
            // Most multipliers fail, so find that out before allocating.
            let mut taken = [0_u128; 4];
            for index in 0..keys.len() {
                let slot = hash(index) % 512;
                if taken[slot / 128] >> (slot % 128) & 1 == 1 {
                    return None;
                }
                taken[slot / 128] |= 1 << (slot % 128);
            }
        }
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        for index in 0..keys.len() {
            let bucket = &mut buckets[hash(index) >> slot_bits];
            if bucket.iter().any(|&other| hash(other) == hash(index)) {
                return None;
            }
            bucket.push(index);
        }
        let mut by_size: Vec<usize> = (0..buckets.len()).collect_vec();
        order::sort_by_key(&mut by_size, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });
        let mut slots = vec![None; slot_count];
        let mut displacements = vec![0; buckets.len()];
        for bucket in by_size {
            let slot =
                |index: usize, displacement: usize| displace(hash(index), displacement, slot_bits);
            let fits = |&displacement: &usize| {
                buckets[bucket]
                    .iter()
                    .all(|&index| slots[slot(index, displacement)].is_none())
            };
            let displacement = (0..slot_count).find(fits)?;
            for &index in &buckets[bucket] {
                slots[slot(index, displacement)] = Some(index);
            }
            displacements[bucket] = displacement as u16;
        }
        Some(Self {
            multiplier,
            slot_bits,
            bucket_bits,
            displacements,
            slots,
        })
    }
}

/// Word `index` of `bytes`, with zeros past their end.
fn word(bytes: &[u8], index: usize) -> [u8; 8] {
    let mut word = [0; 8];
    let part = bytes.chunks(8).nth(index).unwrap_or_default();
    word[..part.len()].copy_from_slice(part);
    word
}

/// A fixed sequence of odd numbers that look random, so that the output is deterministic.
fn multipliers() -> impl Iterator<Item = u64> {
    let step = |&number: &u64| {
        Some(
            (number ^ number >> 31)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .wrapping_add(1),
        )
    };
    std::iter::successors(step(&1), step).map(|number| number | 1)
}
