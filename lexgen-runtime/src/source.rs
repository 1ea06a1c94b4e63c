//! The two kinds of input: text and bytes.

use core::fmt::Debug;
use core::ops::{Deref, Range};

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
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn slice(&self, range: Span) -> Option<&str> {
        // Before the last byte, this is all that `get` would ask, and it then runs with no jumps.
        let is_start = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        let Span { start, end } = range;
        if start <= end && end < self.len() && is_start(start) && is_start(end) {
            return self.get(range);
        }
        crate::contract::rarely();
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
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
}

/// `str`, `[u8]`, and whatever points to one of them.
///
/// `lexgen-logos` implements its own `Source` for these types. The trait stands here because
/// `Lex::Source` must imply it: generic code then sees that both `Source`s have the same `Slice`.
pub trait ToSource {
    /// `str` or `[u8]`.
    type Input: Source + AsRef<[u8]> + ?Sized;

    /// It is no method, so that it cannot hide one of the user's.
    fn to_source(this: &Self) -> &Self::Input;
}

impl ToSource for str {
    type Input = Self;

    fn to_source(this: &Self) -> &Self {
        this
    }
}

impl ToSource for [u8] {
    type Input = Self;

    fn to_source(this: &Self) -> &Self {
        this
    }
}

impl<P: Deref<Target: ToSource>> ToSource for P {
    type Input = <P::Target as ToSource>::Input;

    fn to_source(this: &Self) -> &Self::Input {
        P::Target::to_source(this)
    }
}

pub(crate) mod sealed {
    /// The sources that a lexer can read.
    pub trait Raw: AsRef<[u8]> + super::ToSource<Input = Self> {
        fn raw_bytes(&self) -> &[u8];
        fn without_bom(&self) -> &Self;
        /// `None` if `span` leaves the source or splits a character.
        fn part(&self, span: super::Span) -> Option<&Self>;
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

        fn part(&self, span: super::Span) -> Option<&Self> {
            self.get(span)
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

        fn part(&self, span: super::Span) -> Option<&Self> {
            self.get(span)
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
