//! The one allocation that holds all of the engine's memory: a batch's lists, perhaps a table, and a block.

use alloc::vec::Vec;

use crate::contract::lane::MODES;
use crate::kernels::lanes::{CHUNK, as_bytes};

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
const KINDS: usize = POSITIONS + ROOM;
const BLOCK: usize = KINDS + ROOM;

/// It can be kept from one input to the next.
pub(crate) struct Buffer(Vec<u16>);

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
pub(super) struct Found<'a>(&'a [u16; BLOCK]);

impl Buffer {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    /// Allocates enough for `bytes` after the lists. The memory is cleared only as it comes into use.
    pub(super) fn reserve(&mut self, bytes: usize) {
        let words = BLOCK + bytes.div_ceil(2);
        if self.0.capacity() < words {
            self.0 = Vec::with_capacity(words);
        }
    }

    /// Makes the memory after the lists at least `bytes` long.
    pub(super) fn grow(&mut self, bytes: usize) {
        let words = BLOCK + bytes.div_ceil(2);
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }

    /// The lists; the table that was selected for the text, of `table_len` bytes; and the block's memory.
    pub(super) fn split(&mut self, table_len: usize) -> (Lists<'_>, &mut [u8], &mut [u8]) {
        let (lists, rest) = self.0.split_at_mut(BLOCK);
        let (spans, lists) = lists[SPANS..].split_at_mut(2 * ROOM);
        let (outcomes, lists) = lists.split_at_mut(ROOM);
        let (validity, lists) = lists.split_at_mut(ROOM);
        let (positions, lists) = lists[MODES..].split_at_mut(ROOM);
        let (kinds, picked) = as_bytes(lists).split_at_mut(ROOM);
        let lists = Lists {
            spans: spans.as_chunks_mut().0,
            outcomes,
            validity,
            kinds,
            positions,
            picked,
        };
        let (table, block) = as_bytes(rest).split_at_mut(table_len);
        (lists, table, block)
    }

    /// Keeps a copy of a table's `mode_bits` where a lexer can reach it without the table.
    pub(super) fn set_mode_bits(&mut self, bits: &[u8]) {
        let copy = &mut self.0[MODE_BITS..POSITIONS];
        copy.fill(0);
        for (copy, &bit) in copy.iter_mut().zip(bits) {
            *copy = bit.into();
        }
    }

    /// `None` before the first block.
    #[inline(always)]
    pub(super) fn found(&self) -> Option<Found<'_>> {
        self.0.first_chunk().map(Found)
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

    #[cfg(feature = "alloc")]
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

const MOST_INDEX: usize = ROOM.next_power_of_two();
