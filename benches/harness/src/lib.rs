//! What the contestants share: the measures, the hash, and the loops that are timed.

pub mod descent;
mod fresh;
mod job;
mod loops;
mod parser;

pub use fresh::fresh;
pub use job::{Entry, Job, Measure, collecting, folding};
pub use parser::Parser;

use std::ops::Range;

/// The kind of an error.
pub const ERROR: u8 = u8::MAX;

/// A running hash of kinds and spans. `contestants/c/src/loops.h` has the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest(pub u64);

impl Digest {
    /// Folds in one token.
    #[inline(always)]
    #[must_use]
    pub fn token(self, kind: u8, span: Range<usize>) -> Self {
        self.word(u64::from(kind) ^ (span.start as u64) << 8 ^ (span.end as u64) << 36)
    }

    /// Folds in any number.
    #[inline(always)]
    #[must_use]
    pub fn word(self, word: u64) -> Self {
        Self((self.0.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }
}

/// A collected token, as small as a careful user would make it.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Record {
    pub start: u32,
    pub end: u32,
    pub kind: u8,
}

impl Record {
    /// Folds all these tokens into `digest`.
    #[inline]
    pub fn fold(digest: Digest, records: &[Self]) -> Digest {
        records.iter().fold(digest, |digest, record| {
            digest.token(record.kind, record.start as usize..record.end as usize)
        })
    }
}
