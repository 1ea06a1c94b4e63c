//! The parts of logos's `Source` that lexgen has no use for, which `lexgen-logos` exports.

use core::ops::Deref;

use super::{Source, Span};

/// What [`Source::read`] can read: `u8` or `&[u8; N]`.
pub trait Chunk<'s>: Copy + Eq {
    /// How many bytes it takes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, unless they are too few.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;

    /// The chunk that starts at `start`.
    ///
    /// # Safety
    ///
    /// `start` must point to [`SIZE`](Self::SIZE) bytes that can be borrowed for `'s`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: it is what the caller has promised.
        let bytes = unsafe { core::slice::from_raw_parts(start, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk takes `SIZE` bytes")
    }
}

impl<'s> Chunk<'s> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

/// `String`, `Vec<u8>`, references and the like stand for what they point to.
impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    #[inline]
    fn len(&self) -> usize {
        P::Target::len(self)
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        P::Target::find_boundary(self, index)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }
}
