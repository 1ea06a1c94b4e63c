//! What the lane engine asks of a processor.

use alloc::vec::Vec;
use core::panic::RefUnwindSafe;

use super::profile::Profile;
use crate::contract::LaneTable;
use crate::contract::lane::{LOST, MARK, WIDTH};
use crate::kernels::Chunk as Narrow;

/// The kernels work on whole chunks of this many bytes.
pub(crate) const CHUNK: usize = 64;
pub(crate) type Chunk = [u8; CHUNK];

/// The padding before a block's columns. A lane may start that much before its own stretch.
pub(crate) const LEAD: usize = 64;
/// The next state by state, on one column.
pub(crate) type Column = [u8; 256];

/// The memory for running the automaton over one block.
pub(crate) struct Run<'a> {
    pub(crate) table: &'a LaneTable<&'a [u8]>,
    /// The table's `next`; or the same by byte, and `columns` is then the input itself.
    pub(crate) next: &'a [Column],
    /// The block's text, at whose start a token starts.
    pub(crate) text: &'a [u8],
    /// The state before the first byte.
    pub(crate) entry: u8,
    /// How many states are wanted: one for each byte, and perhaps one for the end of the input.
    pub(crate) len: usize,
    /// The column of each byte, after [`LEAD`] bytes of padding, and before some more.
    pub(crate) columns: &'a [u8],
    /// Receives the state after each byte, and is padded too.
    pub(crate) states: &'a mut [u8],
    pub(crate) spare: &'a mut [u8],
    pub(crate) lessons: &'a mut Lessons,
    pub(crate) upcoming: Upcoming,
}

/// What a kernel has learnt from the earlier blocks of an input, to guess better.
#[derive(Clone, Copy)]
pub(crate) struct Lessons {
    /// The state that lanes start in if they start inside a comment or a string.
    pub(super) inside: Option<u8>,
    /// The state that lanes start in if they start between tokens. It tells the mode.
    pub(super) between: u8,
    /// For how many blocks in a row hardly any lane started inside a token.
    pub(super) calm_blocks: u8,
}

impl Lessons {
    pub(crate) const NONE: Self = Self {
        inside: None,
        between: LOST,
        calm_blocks: 0,
    };
}

/// Memory that is needed soon. Running the automaton takes long and misses no cache, so that is the
/// time to fetch it. Nothing reads through these pointers, which may be invalid.
#[derive(Clone, Copy)]
pub(crate) struct Upcoming {
    /// The next block's text.
    pub(crate) text: *const u8,
    /// Where this block's spans will go.
    pub(crate) spans: *const u8,
}

impl Upcoming {
    /// The cache lines to fetch while running over the chunk with this index.
    #[inline(always)]
    pub(super) fn lines(self, chunk: usize) -> [*const u8; 2] {
        [
            self.text.wrapping_add(chunk * CHUNK),
            self.spans.wrapping_add(chunk * CHUNK),
        ]
    }
}

/// The steps of the engine, in the order in which it takes them. No step has a branch that depends
/// on a single byte or token.
pub(crate) trait Kernel: Sync + RefUnwindSafe {
    /// How the kernel runs a table that is packed for registers, or one that is not.
    fn profile(&self, is_packed: bool) -> &'static Profile;

    /// Looks each byte up in `table`. Returns whether any result has the mark.
    fn classify(&self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool;

    /// Finds the state after each byte. Returns how many bytes it had to walk one by one, after
    /// wrong guesses.
    fn run(&self, run: Run<'_>) -> usize;

    /// For each key with the mark, lists its index plus `offset`, and the value at its index.
    ///
    /// It stops before a chunk that the lists might have no room for. Returns how many chunks it
    /// has read, and how many keys it has listed.
    fn marked(
        &self,
        keys: &[Chunk],
        values: &[Chunk],
        offset: u16,
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize);

    /// For each state whose kind is no skip, lists that kind and the bounds at its index and at the
    /// next. Returns how many there are. `bounds` must be a chunk longer than `states`.
    fn drop_skips(
        &self,
        states: &[Chunk],
        table: &[u8; WIDTH],
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        kinds: &mut [u8],
    ) -> usize;

    /// Looks each kind up, without its mark, in a table of low bytes and one of high bytes.
    fn outcomes(&self, kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]);

    /// [`widen`], with this kernel's instructions.
    #[inline]
    fn widen(&self, spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
        widen(spans, offset, wide);
    }
}

/// Appends each start and end plus `offset`. The compiler vectorises this.
#[inline(always)]
pub(crate) fn widen(spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
    wide.extend(
        spans
            .as_flattened()
            .iter()
            .map(|&at| offset.wrapping_add(at.into())),
    );
}

/// A bit for each byte that has the mark, on any processor.
#[inline(always)]
pub(crate) fn marked_bits(chunk: &Chunk) -> u64 {
    let mut bits = 0;
    for part in 0..CHUNK / Narrow::WIDTH {
        let marks = Narrow::load(chunk, part * Narrow::WIDTH)
            .map_or(0, |it| it.within(MARK, u8::MAX).bits());
        bits |= u64::from(marks) << (part * Narrow::WIDTH);
    }
    bits
}
