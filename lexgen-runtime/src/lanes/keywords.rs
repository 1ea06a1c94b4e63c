//! Looks up the matches of a batch that may be keywords.

use crate::contract::KeywordTable;
use crate::engine::{Keywords, Outcome};

/// Gives each of the matches at `indices` that is a keyword its outcome.
pub(super) fn find(
    keywords: &Keywords<'_>,
    text: &[u8],
    indices: &[u16],
    spans: &[[u16; 2]],
    outcomes: &mut [u16],
) {
    let short = keywords.short;
    if !short.caseless && short.bucket_bits == 0 {
        let keywords = Keywords {
            short: KeywordTable {
                words: 1,
                caseless: false,
                bucket_bits: 0,
                ..short
            },
            long: keywords.long,
        };
        each(&keywords, text, indices, spans, outcomes);
    } else {
        let keywords = Keywords {
            short: KeywordTable { words: 1, ..short },
            long: keywords.long,
        };
        each(&keywords, text, indices, spans, outcomes);
    }
}

#[inline(always)]
fn each(
    keywords: &Keywords<'_>,
    text: &[u8],
    indices: &[u16],
    spans: &[[u16; 2]],
    outcomes: &mut [u16],
) {
    for &index in indices {
        let [start, end] = spans[usize::from(index)].map(usize::from);
        let outcome = &mut outcomes[usize::from(index)];
        *outcome = keywords
            .find(text, start, end, Outcome((*outcome).into()))
            .0 as u16;
    }
}
