//! Where a lexer keeps the state whose size depends on its rules.

use crate::contract::GuardState;
use crate::lanes::slot::Slot;

/// A candidate match. Its length is counted from the run's start, so the input may move.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    pub(super) len: usize,
    pub(super) rank: u32,
    pub(super) outcome: u32,
}

/// A candidate that waits for its look-ahead.
#[derive(Clone, Copy, Default)]
pub struct Thread {
    pub(super) state: GuardState,
    pub(super) candidate: Candidate,
}

/// The buffers of one kind of lexer.
pub trait Storage: 'static {
    /// The mode stack.
    type Frames: Buffer<u64>;
    /// The bits of the memo.
    type Facts: Buffer<u64>;
    /// Pending look-aheads.
    type Threads: Buffer<Thread>;
    /// The exact engine's working sets.
    type Sets: Buffer<u64>;
    /// What the back end `vector` has found ahead.
    type Slot: Slot;
}

/// A slice of a length that the tables fix.
#[allow(
    unreachable_pub,
    reason = "Rust 1.89 does not see that `Storage` exposes it"
)]
pub trait Buffer<T>: AsRef<[T]> + AsMut<[T]> + Clone + Send + Sync + Unpin + 'static {
    /// Whether the buffer is known to be empty, so that the code that uses it can be left out.
    const ABSENT: bool;

    /// A buffer of default values.
    fn with_len(len: usize) -> Self;

    /// Moves the contents out, without allocating. What is left is only good for replacing.
    fn take(&mut self) -> Self;

    /// Stores a value in a buffer that is filled from its start. Returns false if it has no room.
    #[inline(always)]
    fn store(&mut self, index: usize, value: T) -> bool {
        let slot = self.as_mut().get_mut(index);
        slot.map(|slot| *slot = value).is_some()
    }
}

/// Generated lexers use arrays, and so never allocate.
impl<T: Copy + Default + Send + Sync + Unpin + 'static, const N: usize> Buffer<T> for [T; N] {
    const ABSENT: bool = N == 0;

    #[inline(always)]
    fn with_len(len: usize) -> Self {
        debug_assert_eq!(len, N);
        [T::default(); N]
    }

    #[inline(always)]
    fn take(&mut self) -> Self {
        *self
    }
}

/// Tables that are made at run time need vectors.
#[cfg(feature = "alloc")]
impl<T: Copy + Default + Send + Sync + Unpin + 'static> Buffer<T> for alloc::vec::Vec<T> {
    const ABSENT: bool = false;

    fn with_len(len: usize) -> Self {
        alloc::vec![T::default(); len]
    }

    #[inline(always)]
    fn take(&mut self) -> Self {
        core::mem::take(self)
    }
}

/// A mode stack that takes only the room that it has needed so far. `V` is a vector, which a runtime
/// without `alloc` cannot name.
#[derive(Clone)]
pub struct Growing<V> {
    values: V,
    limit: usize,
}

impl<V: AsRef<[u64]>> AsRef<[u64]> for Growing<V> {
    #[inline]
    fn as_ref(&self) -> &[u64] {
        self.values.as_ref()
    }
}

impl<V: AsMut<[u64]>> AsMut<[u64]> for Growing<V> {
    #[inline]
    fn as_mut(&mut self) -> &mut [u64] {
        self.values.as_mut()
    }
}

impl<V> Buffer<u64> for Growing<V>
where
    V: AsRef<[u64]> + AsMut<[u64]> + Extend<u64> + Default + Clone + Send + Sync + Unpin + 'static,
{
    const ABSENT: bool = false;

    #[inline]
    fn with_len(limit: usize) -> Self {
        let values = V::default();
        Self { values, limit }
    }

    #[inline]
    fn take(&mut self) -> Self {
        core::mem::replace(self, Self::with_len(0))
    }

    #[inline]
    fn store(&mut self, index: usize, value: u64) -> bool {
        match self.values.as_mut().get_mut(index) {
            Some(slot) => *slot = value,
            None if index < self.limit => self.values.extend([value]),
            None => return false,
        }
        true
    }
}
