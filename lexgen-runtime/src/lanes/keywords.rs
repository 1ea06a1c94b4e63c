//! Looks up the matches of a batch that may be keywords.
//!
//! The automaton has already told most names from keywords, in the part of their trie that it holds.
//! The rest take this loop, which is `Keywords::find` cut down to a word that is not near the end.

use crate::contract::lane::OUTCOMES;
use crate::contract::{MAYBE_LONG, displace, hash_key, mix_len, mix_word};
use crate::engine::{Keywords, Outcome};

/// Gives each of the matches at `indices` that is a keyword its outcome.
pub(super) fn find(
    keywords: &Keywords<'_>,
    text: &[u8],
    indices: &[u16],
    spans: &[[u16; 2]],
    outcomes: &mut [u16],
) {
    // Most lexers have few keywords, in one case. Their loop need not ask about either.
    let find = if keywords.short.caseless || keywords.short.bucket_bits > 0 {
        find_each::<false>
    } else {
        find_each::<true>
    };
    find(keywords, text, indices, spans, outcomes);
}

fn find_each<const IS_PLAIN: bool>(
    keywords: &Keywords<'_>,
    text: &[u8],
    indices: &[u16],
    spans: &[[u16; 2]],
    outcomes: &mut [u16],
) {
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
    let table = keywords.short;
    let (caseless, has_buckets) = (
        !IS_PLAIN && table.caseless,
        !IS_PLAIN && table.bucket_bits > 0,
    );
    let (entries, displacements) = (
        table.entries.as_chunks().0,
        table.displacements.as_chunks().0,
    );
    let texts = &table.texts.as_chunks().0[..entries.len() * (1 + usize::from(caseless))];
    let outcomes = &mut outcomes[..spans.len()];
    for &index in indices {
        let [start, end] = spans[usize::from(index)].map(usize::from);
        let outcome = &mut outcomes[usize::from(index)];
        // The list also has errors, and matches that look ahead.
        if u32::from(*outcome) >= OUTCOMES {
            continue;
        }
        if let Some(word) = text.get(start..start + 8).and_then(<[u8]>::first_chunk) {
            let len = (end - start).min(MASKS.len() - 1);
            let word = u64::from_le_bytes(*word) & MASKS[len];
            let key = mix_len(mix_word(0, word, caseless), len);
            let mut slot = hash_key(key, table.multiplier, table.slot_bits + table.bucket_bits);
            if has_buckets {
                let bytes = displacements[slot >> table.slot_bits];
                slot = displace(slot, u16::from_le_bytes(bytes).into(), table.slot_bits);
            }
            let entry = u32::from_le_bytes(entries[slot]);
            let difference = if caseless {
                (word | u64::from_le_bytes(texts[2 * slot + 1]))
                    ^ u64::from_le_bytes(texts[2 * slot])
            } else {
                word ^ u64::from_le_bytes(texts[slot])
            };
            let is_keyword = difference | u64::from(entry as u8 ^ len as u8) == 0;
            let found = core::hint::select_unpredictable(is_keyword, entry >> 8, (*outcome).into());
            if found != MAYBE_LONG {
                *outcome = found as u16;
                continue;
            }
        }
        *outcome = find_one(keywords, text, start, end, *outcome);
    }
}

#[cold]
#[inline(never)]
fn find_one(keywords: &Keywords<'_>, text: &[u8], start: usize, end: usize, other: u16) -> u16 {
    keywords.find(text, start, end, Outcome(other.into())).0 as u16
}
