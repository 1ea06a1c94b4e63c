//! Where a lexer keeps the state whose size depends on its rules.

use crate::contract::GuardState;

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
    /// The memo of finished runs.
    type Facts: Buffer<u64>;
    /// Pending look-aheads.
    type Threads: Buffer<Thread>;
    /// The exact engine's working sets.
    type Sets: Buffer<u64>;
}

/// A slice of a length that the tables fix.
pub trait Buffer<T>: AsRef<[T]> + AsMut<[T]> + Clone + Send + Sync + Unpin + 'static {
    /// Whether the buffer is known to be empty, so that the code that uses it can be left out.
    const ABSENT: bool;

    /// A buffer of default values.
    fn with_len(len: usize) -> Self;

    /// Moves the contents out, without allocating. What is left is only good for replacing.
    fn take(&mut self) -> Self;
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
