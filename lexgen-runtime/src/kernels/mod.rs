//! The pieces that generated scanners are made of: runs over many bytes at once.
//!
//! The lexer has no `unsafe` but what is here. Everything has a safe, portable twin, which other
//! targets and the feature `forbid_unsafe` use.

#[cfg(feature = "lanes")]
pub(crate) mod lanes;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
mod neon;
#[cfg(any(
    test,
    not(all(
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            )
        ),
        not(feature = "forbid_unsafe")
    ))
))]
#[cfg_attr(test, allow(unreachable_pub))]
mod portable;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod sse2;

#[cfg(all(test, feature = "alloc"))]
mod tests;

use crate::contract::{RunRanges, rarely};
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
pub use neon::{Chunk, Mask};
#[cfg(not(all(
    any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        )
    ),
    not(feature = "forbid_unsafe")
)))]
pub use portable::{Chunk, Mask};
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
pub use sse2::{Chunk, Mask};

/// The first position from `at` on whose byte ends a run, or the end of the input.
///
/// `stops` marks such bytes in a chunk. `stays` knows the others, for inputs shorter than a chunk.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until(
    input: &[u8],
    mut at: usize,
    stops: impl Fn(Chunk) -> Mask,
    stays: impl Fn(u8) -> bool,
) -> usize {
    while let Some(chunk) = Chunk::load(input, at) {
        if let Some(offset) = stops(chunk).first() {
            return opaque(at) + offset;
        }
        at = opaque(at + Chunk::WIDTH);
    }
    rarely();
    // The last chunk of the input overlaps what has been read.
    if at < input.len()
        && let Some(last) = input.len().checked_sub(Chunk::WIDTH)
        && let Some(chunk) = Chunk::load(input, last)
    {
        let bits = (stops(chunk).bits() | 1 << Chunk::WIDTH) >> (at - last);
        return at + bits.trailing_zeros() as usize;
    }
    while at < input.len() && stays(input[at]) {
        at += 1;
    }
    at
}

/// [`run_until`], which also passes each `separator` before a byte that can start a part. `no_start`
/// marks the other bytes. None that can start a part may end the run.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_joined(
    input: &[u8],
    mut at: usize,
    separator: u8,
    no_start: impl Fn(Chunk) -> Mask,
    stops: impl Fn(Chunk) -> Mask,
    stays: impl Fn(u8) -> bool,
) -> usize {
    while let (Some(next), Some(chunk)) = (
        Chunk::load(input, at.wrapping_add(1)),
        Chunk::load(input, at),
    ) {
        let joins = !(!chunk.is(separator) | no_start(next));
        if let Some(offset) = (!(!stops(chunk) | joins)).first() {
            return opaque(at) + offset;
        }
        at = opaque(at + Chunk::WIDTH);
    }
    rarely();
    // If the last chunk ended with a separator, this passes at least the byte after it.
    while at < input.len() && stays(input[at]) {
        at += 1;
    }
    at
}

/// Passes over bytes in `ranges`, which come from a table. Near the end of the input it may stop
/// early, though never inside a character.
#[inline(always)]
pub(crate) fn run_in_ranges(input: &[u8], start: usize, ranges: &RunRanges) -> usize {
    let mut at = start;
    while let Some(chunk) = Chunk::load(input, at) {
        if let Some(offset) = chunk.outside(ranges).first() {
            return opaque(at) + offset;
        }
        at = opaque(at + Chunk::WIDTH);
    }
    rarely();
    let earliest = start.max(at.saturating_sub(3));
    while at > earliest && input.get(at).is_some_and(|byte| byte & 0xc0 == 0x80) {
        at -= 1;
    }
    at
}

/// Passes over text in which `first` is never followed by `second`, as in a block comment. It stops
/// at the first such pair, or somewhere near the end of the input.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_to_pair(input: &[u8], mut at: usize, first: u8, second: u8) -> usize {
    while let (Some(next), Some(chunk)) = (
        Chunk::load(input, at.wrapping_add(1)),
        Chunk::load(input, at),
    ) {
        if let Some(offset) = (!(!chunk.is(first) | !next.is(second))).first() {
            return opaque(at) + offset;
        }
        at = opaque(at + Chunk::WIDTH);
    }
    at
}

/// The first position from `at` on whose byte is not in `low..=high`, which are ASCII.
///
/// A word gives its answer in half the time that a vector takes, and the next token waits for it.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_within(input: &[u8], mut at: usize, low: u8, high: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let stops = |word: u64| {
        // A carry or a borrow comes only from a byte that stops the run, so it spoils only later ones.
        let (below, above) = (
            word.wrapping_sub(ONES * u64::from(low)),
            word.wrapping_add(ONES * u64::from(0x7f - high)),
        );
        if low == high {
            word ^ (ONES * u64::from(low))
        } else {
            (below | above) & (ONES * 0x80)
        }
    };
    while let Some(bytes) = input
        .get(at..at.wrapping_add(8))
        .and_then(<[u8]>::first_chunk)
    {
        let stops = stops(u64::from_le_bytes(*bytes));
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    rarely();
    while at < input.len() && (low..=high).contains(&input[at]) {
        at += 1;
    }
    at
}

/// The length of the character that starts with `lead`.
#[inline]
#[must_use]
pub fn width(lead: u8) -> usize {
    1 + usize::from(lead >= 0xc0) + usize::from(lead >= 0xe0) + usize::from(lead >= 0xf0)
}

/// Hides how a loop's position is computed. LLVM otherwise keeps a register for each offset from it
/// that later code uses, and sets them all up for a loop that mostly runs once.
#[inline(always)]
fn opaque(at: usize) -> usize {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(miri),
        not(feature = "forbid_unsafe")
    ))]
    let at = {
        let mut at = at;
        // SAFETY: the assembly is only a comment.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) at, options(pure, nomem, nostack, preserves_flags))
        };
        at
    };
    at
}
