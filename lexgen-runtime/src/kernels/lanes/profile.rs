//! The sizes and thresholds of each kernel. The plain models share them, so that every processor
//! can test them all.
//!
//! Costs are counted in the bytes that the kernel passes over in the same time. They were tuned on
//! the benchmark's sections `kernels`, `files` and `wrong`: those for x86 on a Zen 5, while NEON
//! has those of AVX2. To tune one again, double it and halve it, and keep the value that does best on
//! the worst rows of those sections.

use super::{memory, registers};

/// Where the automaton's transitions are while the lanes run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Registers,
    Memory,
}

/// The facts about a kernel that the engine plans with.
pub(crate) struct Profile {
    pub(crate) place: Place,
    /// The most bytes in a block. Offsets in a block must fit in 16 bits.
    pub(crate) block_len: usize,
    /// What the kernel saves on a token of source code, compared with the scanner.
    pub(crate) token_saving: usize,
    /// The same on regular text, whose branches the processor guesses.
    pub(crate) simple_token_saving: usize,
    /// What a block costs beside its bytes.
    pub(crate) block_cost: usize,
}

/// The longest block of any kernel. With 64 lanes each has 480 bytes, and those spread over the sets
/// of the cache, as lanes of 512 bytes would not.
pub(crate) const LONGEST_BLOCK: usize = registers::LANES * 480;

pub(super) const AVX512: Profile = Profile {
    place: Place::Registers,
    block_len: LONGEST_BLOCK,
    token_saving: 64,
    simple_token_saving: 24,
    block_cost: 3000,
};

/// AVX-512 on a table that does not fit in registers.
pub(super) const AVX512_IN_MEMORY: Profile = Profile {
    place: Place::Memory,
    block_len: LONGEST_BLOCK,
    token_saving: 30,
    simple_token_saving: 10,
    block_cost: 2400,
};

/// AVX2 and NEON.
pub(super) const NARROW: Profile = Profile {
    place: Place::Memory,
    block_len: LONGEST_BLOCK,
    token_saving: 18,
    simple_token_saving: 6,
    block_cost: 2400,
};

impl Place {
    /// For a block of `len` bytes, the length of its padded columns and states: a whole number of chunks.
    #[inline]
    pub(crate) fn padded(self, len: usize) -> usize {
        match self {
            Self::Registers => registers::padded(len),
            Self::Memory => memory::padded(len),
        }
    }
}
