//! The layout of the engine's memory: a batch's lists, perhaps a table, and a block.

use crate::contract::lane::MODES;
use crate::kernels::lanes::{Bytes, CHUNK};

/// The most matches in a batch, with its skips. The lists then stay in the first-level cache.
pub(super) const MOST_MATCHES: usize = 1024;

/// The length of a list. The kernels write whole chunks, and so some way past the last match.
const ROOM: usize = MOST_MATCHES + 3 * CHUNK;

// Where each list starts, in words. The word before the spans holds the end of the match before the
// first, so that every match has a predecessor.
const SPANS: usize = CHUNK / 2;
const OUTCOMES: usize = SPANS + 2 * ROOM;
const VALIDITY: usize = OUTCOMES + ROOM;
const MODE_BITS: usize = VALIDITY + ROOM;
const POSITIONS: usize = MODE_BITS + MODES;
pub(super) const WORDS: usize = POSITIONS + ROOM;

/// The bytes of the two lists that come before the table and the block.
pub(super) const LIST_BYTES: usize = 2 * ROOM;

/// The memory, borrowed from its allocation.
pub(super) struct Buffer<'a> {
    pub(super) words: &'a mut [u16; WORDS],
    pub(super) bytes: Bytes<'a>,
}

/// The lists of a batch, while it is being read.
pub(super) struct Lists<'a> {
    pub(super) spans: &'a mut [[u16; 2]],
    pub(super) outcomes: &'a mut [u16],
    pub(super) validity: &'a mut [u16],
    pub(super) kinds: &'a mut [u8],
    /// These two serve each step in turn.
    pub(super) positions: &'a mut [u16],
    pub(super) picked: &'a mut [u8],
}

/// The lists of a batch, once it has been read.
#[derive(Clone, Copy)]
pub(super) struct Found<'a>(pub(super) &'a [u16; WORDS]);

impl Buffer<'_> {
    /// Makes the memory after the lists at least `bytes` long.
    pub(super) fn grow(&mut self, bytes: usize) {
        self.bytes.at_least(LIST_BYTES + bytes);
    }

    /// The lists; the table that was selected for the text, of `table_len` bytes; and the block's memory.
    pub(super) fn split(&mut self, table_len: usize) -> (Lists<'_>, &mut [u8], &mut [u8]) {
        let (spans, lists) = self.words[SPANS..].split_at_mut(2 * ROOM);
        let (outcomes, lists) = lists.split_at_mut(ROOM);
        let (validity, lists) = lists.split_at_mut(ROOM);
        let positions = &mut lists[MODES..];
        let (kinds, bytes) = self.bytes.at_least(LIST_BYTES).split_at_mut(ROOM);
        let (picked, bytes) = bytes.split_at_mut(ROOM);
        let lists = Lists {
            spans: spans.as_chunks_mut().0,
            outcomes,
            validity,
            kinds,
            positions,
            picked,
        };
        let (table, block) = bytes.split_at_mut(table_len);
        (lists, table, block)
    }

    /// Keeps a copy of a table's `mode_bits` where a lexer can reach it without the table.
    pub(super) fn set_mode_bits(&mut self, bits: &[u8]) {
        let copy = &mut self.words[MODE_BITS..POSITIONS];
        copy.fill(0);
        for (copy, &bit) in copy.iter_mut().zip(bits) {
            *copy = bit.into();
        }
    }

    #[inline(always)]
    pub(super) fn found(&self) -> Found<'_> {
        Found(self.words)
    }
}

impl<'a> Found<'a> {
    /// Where the match before the one at `index` ends.
    // No index reaches the modulus, which only spares the bounds check.
    #[inline(always)]
    pub(super) fn end_before(self, index: usize) -> usize {
        self.0[SPANS - 1 + 2 * (index % MOST_INDEX)].into()
    }

    #[inline(always)]
    pub(super) fn span(self, index: usize) -> [usize; 2] {
        let at = SPANS + 2 * (index % MOST_INDEX);
        [self.0[at].into(), self.0[at + 1].into()]
    }

    #[inline(always)]
    pub(super) fn outcome(self, index: usize) -> u16 {
        self.0[OUTCOMES + index % MOST_INDEX]
    }

    /// In the low byte, the modes in which the match and the skips before it hold. In the high byte,
    /// those in which the match alone does.
    #[inline(always)]
    pub(super) fn validity(self, index: usize) -> u16 {
        self.0[VALIDITY + index % MOST_INDEX]
    }

    /// The bit that stands for `mode` in the low byte of [`validity`](Self::validity), or 0.
    #[inline(always)]
    pub(super) fn mode_bit(self, mode: u16) -> u16 {
        self.mode_bits()
            .get(usize::from(mode))
            .map_or(0, |&bit| bit)
    }

    #[inline(always)]
    pub(super) fn mode_bits(self) -> &'a [u16] {
        &self.0[MODE_BITS..POSITIONS]
    }

    #[inline(always)]
    pub(super) fn spans(self) -> &'a [[u16; 2]] {
        self.0[SPANS..OUTCOMES].as_chunks().0
    }

    #[inline(always)]
    pub(super) fn outcomes(self) -> &'a [u16] {
        &self.0[OUTCOMES..VALIDITY]
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn validities(self) -> &'a [u16] {
        &self.0[VALIDITY..MODE_BITS]
    }
}

/// Every index is below this, and every list can be read that far without leaving the words.
const MOST_INDEX: usize = ROOM.next_power_of_two();
const _: () = assert!(VALIDITY + MOST_INDEX <= WORDS);
