//! The input of a lexer.
//!
//! This [`Source`] is not lexgen's. Its `read` hides `io::Read::read` wherever the trait is imported,
//! which must not happen to crates that only share a build with this one.

use core::fmt::Debug;

use lexgen::__private::ToSource;
use lexgen::Span;

/// `str`, `[u8]`, and whatever points to one of them, such as `String` and `Vec<u8>`.
#[allow(clippy::len_without_is_empty)]
pub trait Source: unnamed::IsEmpty {
    /// A part of the input: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, unless the input ends too soon.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, unless that leaves the input or splits a character.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("the range is part of the input")
    }

    /// Whether a token could start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`, or the end of the input.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(self.len())
    }
}

mod unnamed {
    /// Gives `is_empty` to generic code with the bound `S: Source`.
    ///
    /// logos has no such method. In `Source` itself it would apply to every pointer to text wherever
    /// that trait is imported, and so hide a method of the type that is pointed to.
    pub trait IsEmpty {
        /// Whether there are no bytes.
        fn is_empty(&self) -> bool;
    }

    impl<S: super::Source + ?Sized> IsEmpty for S {
        fn is_empty(&self) -> bool {
            self.len() == 0
        }
    }
}

impl<S: ToSource + ?Sized> Source for S {
    type Slice<'a>
        = <S::Input as lexgen::Source>::Slice<'a>
    where
        S: 'a;

    #[inline]
    fn len(&self) -> usize {
        lexgen::Source::len(S::to_source(self))
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(S::to_source(self).as_ref().get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        lexgen::Source::slice(S::to_source(self), range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        lexgen::Source::is_boundary(S::to_source(self), index)
    }
}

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
