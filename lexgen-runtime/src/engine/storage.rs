//! Where a lexer keeps the state whose size depends on its rules.

use super::careful::Thread;

/// The buffers of one kind of lexer.
pub trait Storage: 'static {
    /// The mode stack.
    type Frames: Buffer<u64>;
    /// The memo of finished runs.
    type Facts: Buffer<u64>;
    /// Pending look-aheads.
    type Threads: Buffer<Thread>;
    /// The careful engine's working sets.
    type Sets: Buffer<u64>;
}

/// A slice of a length that the grammar fixes.
pub trait Buffer<T>: AsRef<[T]> + AsMut<[T]> + Clone + Send + Sync + Unpin + 'static {
    /// Whether the buffer is known to be empty, so that the code that uses it can be left out.
    const ABSENT: bool;

    /// A buffer of default values.
    fn with_len(len: usize) -> Self;
}

/// Arrays, for generated lexers, which never allocate.
pub struct Fixed<const FRAMES: usize, const FACTS: usize, const THREADS: usize, const SETS: usize>;

impl<const FRAMES: usize, const FACTS: usize, const THREADS: usize, const SETS: usize> Storage
    for Fixed<FRAMES, FACTS, THREADS, SETS>
{
    type Frames = [u64; FRAMES];
    type Facts = [u64; FACTS];
    type Threads = [Thread; THREADS];
    type Sets = [u64; SETS];
}

impl<T: Copy + Default + Send + Sync + Unpin + 'static, const N: usize> Buffer<T> for [T; N] {
    const ABSENT: bool = N == 0;

    #[inline(always)]
    fn with_len(len: usize) -> Self {
        debug_assert_eq!(len, N);
        [T::default(); N]
    }
}

/// Vectors, for the interpreter, which learns the sizes at run time.
#[cfg(feature = "alloc")]
pub struct Heap;

#[cfg(feature = "alloc")]
impl Storage for Heap {
    type Frames = alloc::vec::Vec<u64>;
    type Facts = alloc::vec::Vec<u64>;
    type Threads = alloc::vec::Vec<Thread>;
    type Sets = alloc::vec::Vec<u64>;
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default + Send + Sync + Unpin + 'static> Buffer<T> for alloc::vec::Vec<T> {
    const ABSENT: bool = false;

    fn with_len(len: usize) -> Self {
        alloc::vec![T::default(); len]
    }
}
