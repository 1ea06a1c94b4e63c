//! What the lane engine asks of a processor.

use crate::contract::LaneTable;
use crate::contract::lane::WIDTH;

/// The kernels work on whole chunks of this many bytes.
pub(crate) const CHUNK: usize = 64;
pub(crate) type Chunk = [u8; CHUNK];

/// The padding before a block's columns. A lane runs over this much before its own stretch.
pub(crate) const WARM_UP: usize = 64;
/// The padding after a block's columns and states, into which the last lanes may run.
pub(crate) const OVERRUN: usize = 1024;

/// The facts about a kernel that the engine plans with.
pub(crate) struct Profile {
    /// The most bytes in a block. Offsets in a block must fit in 16 bits.
    pub(crate) block_len: usize,
    /// How many bytes of [`Run::spare`] it needs for each byte of a block.
    pub(crate) spare: usize,
    /// It passes over this many bytes in the time that the scanner takes for a token.
    pub(crate) bytes_per_token: usize,
}

/// The memory for running the automaton over one block.
pub(crate) struct Run<'a> {
    pub(crate) table: &'a LaneTable<&'a [u8]>,
    /// The block's text, at whose start a token starts.
    pub(crate) text: &'a [u8],
    /// How many states are wanted: one for each byte, and perhaps one for the end of the input.
    pub(crate) len: usize,
    /// The column of each byte, between [`WARM_UP`] and [`OVERRUN`] bytes of padding.
    pub(crate) columns: &'a [u8],
    /// Receives the state after each byte, and has room for [`OVERRUN`] more.
    pub(crate) states: &'a mut [u8],
    pub(crate) spare: &'a mut [u8],
    /// The state in which lanes most often start, if not between tokens. A kernel may update it.
    pub(crate) inside: &'a mut u8,
}

/// The steps of the engine, in the order in which it takes them. No step has a branch that depends
/// on a single byte or token.
pub(crate) trait Kernel: Sync {
    fn profile(&self) -> &'static Profile;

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
}
