//! The place in a lexer for the vector engine's cache. It is empty but on the back end `vector`.

use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(feature = "lanes")]
use super::cache::Cache;

/// How a lexer came to be, which says how likely it is to read on for long.
#[derive(Clone, Copy)]
#[allow(
    unreachable_pub,
    reason = "Rust 1.89 does not see that `Storage` exposes it"
)]
pub enum Origin {
    /// The user made it for an input, or for a part of one.
    New,
    /// It is a clone, or was morphed from a lexer with no cache. Most of those read a few tokens.
    Copy,
}

/// What a lexer holds for the vector engine.
#[allow(
    unreachable_pub,
    reason = "Rust 1.89 does not see that `Storage` exposes it"
)]
pub trait Slot: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Sized + 'static {
    /// For a lexer that starts at `at` in a text of `len` bytes. It allocates nothing.
    fn new(origin: Origin, at: usize, len: usize) -> Self;

    /// The cache, if the back end has one.
    #[cfg(feature = "lanes")]
    #[inline(always)]
    fn cache(&mut self) -> Option<&mut Cache> {
        None
    }

    /// The slot of the lexer that this one is morphed into, at `at`.
    ///
    /// The cache goes along, so that a lexer that is morphed back finds its block again.
    #[inline(always)]
    #[cfg_attr(not(feature = "lanes"), expect(unused_mut))]
    fn morph<S: Slot>(mut self, at: usize, len: usize) -> S {
        let mut other = S::new(Origin::Copy, at, len);
        #[cfg(feature = "lanes")]
        if let (Some(ours), Some(theirs)) = (self.cache(), other.cache()) {
            ours.leave_batch();
            core::mem::swap(ours, theirs);
        }
        other
    }
}

impl Slot for () {
    #[inline(always)]
    fn new(_: Origin, _: usize, _: usize) {}
}

/// The slot of the back end `vector`.
#[cfg(feature = "lanes")]
pub type VectorSlot = Cache;

/// Without an allocator, the back end `vector` is the default one.
#[cfg(not(feature = "lanes"))]
pub type VectorSlot = ();

#[cfg(feature = "lanes")]
impl Slot for Cache {
    #[inline(always)]
    fn new(origin: Origin, at: usize, len: usize) -> Self {
        Self::in_lexer(origin, at, len)
    }

    #[inline(always)]
    fn cache(&mut self) -> Option<&mut Cache> {
        Some(self)
    }
}
