//! The pieces that generated scanners are made of: vector runs and keyword look-up.
//!
//! This is the only module with `unsafe`. Everything has a safe, portable twin, which other targets
//! and the feature `forbid_unsafe` use.

mod keywords;
#[cfg(any(
    test,
    not(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ))
))]
mod portable;
#[cfg(feature = "alloc")]
mod positions;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod sse2;
mod words;

pub use keywords::Keywords;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
pub use portable::{Chunk, Mask};
#[cfg(feature = "alloc")]
pub(crate) use positions::{POSITIONS_SLACK, positions_at_least};
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
pub use sse2::{Chunk, Mask};

/// The first position from `at` on whose byte `stops` marks, or the end of the input.
///
/// `stopper` is a byte that `stops` marks; it stands in for the bytes past the end.
#[inline]
pub fn run_until(input: &[u8], mut at: usize, stopper: u8, stops: impl Fn(Chunk) -> Mask) -> usize {
    loop {
        if let Some(offset) = stops(Chunk::load(input, at, stopper)).first() {
            return at + offset;
        }
        at += Chunk::WIDTH;
    }
}

/// The length of the character that starts with `lead`, which is not ASCII.
#[inline]
#[must_use]
pub fn width(lead: u8) -> usize {
    2 + usize::from(lead >= 0xe0) + usize::from(lead >= 0xf0)
}
