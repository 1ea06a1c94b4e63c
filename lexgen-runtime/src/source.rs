//! The two kinds of input: text and bytes.

#[cfg(feature = "logos")]
pub(crate) mod logos;

use core::fmt::Debug;
use core::ops::Range;

/// A range of byte offsets in the input.
pub type Span = Range<usize>;

/// Input to a lexer: `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
pub trait Source {
    /// A part of the input: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// Whether there are no bytes.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The part in `range`, unless that leaves the input or splits a character.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// Whether a token could start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`, or the end of the input.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(self.len())
    }

    /// The byte or the array of bytes at `offset`, unless the input ends too soon.
    #[cfg(feature = "logos")]
    fn read<'a, C: logos::Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept `range`.
    #[cfg(all(feature = "logos", not(feature = "forbid_unsafe")))]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("the range is part of the input")
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[cfg(feature = "logos")]
    #[inline]
    fn read<'a, C: logos::Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_bytes().get(offset..)?)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }

    #[cfg(feature = "logos")]
    #[inline]
    fn read<'a, C: logos::Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }
}

pub(crate) mod sealed {
    /// The sources that a lexer can read.
    pub trait Raw: AsRef<[u8]> {
        fn raw_bytes(&self) -> &[u8];
        fn without_bom(&self) -> &Self;
        #[cfg(feature = "rayon")]
        fn prefix(&self, len: usize) -> &Self;
        /// `None` if that part is not UTF-8.
        fn text_in(&self, span: super::Span) -> Option<&str>;
    }

    impl Raw for str {
        #[inline]
        fn raw_bytes(&self) -> &[u8] {
            self.as_bytes()
        }

        #[cfg(feature = "rayon")]
        fn prefix(&self, len: usize) -> &Self {
            &self[..len]
        }

        fn without_bom(&self) -> &Self {
            self.strip_prefix('\u{feff}').unwrap_or(self)
        }

        #[inline]
        fn text_in(&self, span: super::Span) -> Option<&str> {
            self.get(span)
        }
    }

    impl Raw for [u8] {
        #[inline]
        fn raw_bytes(&self) -> &[u8] {
            self
        }

        #[cfg(feature = "rayon")]
        fn prefix(&self, len: usize) -> &Self {
            &self[..len]
        }

        fn without_bom(&self) -> &Self {
            self.strip_prefix("\u{feff}".as_bytes()).unwrap_or(self)
        }

        #[inline]
        fn text_in(&self, span: super::Span) -> Option<&str> {
            str::from_utf8(self.get(span)?).ok()
        }
    }
}
