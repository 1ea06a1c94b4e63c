//! All the tokens of an input, in one compact buffer.

pub(crate) mod ahead;
mod fill;
mod iter;
#[cfg(feature = "rayon")]
pub(crate) mod parallel;
mod segment;
pub(crate) mod sink;
pub(crate) mod take;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub use self::iter::{TokensIntoIter, TokensIter};
use self::segment::{Entries, Segment};
use crate::error::Error;
use crate::lanes::cache::Memory;
use crate::source::Span;

/// How far a segment's offsets reach. The tests make it small, to see segments without gigabytes.
const REACH: usize = if cfg!(test) {
    1 << 16
} else {
    u32::MAX as usize
};

/// The tokens of one input with their spans, from [`Lex::tokenize`](crate::Lex::tokenize).
///
/// A token takes 8 bytes beside its own size. Offsets past 4 GiB are right; only a single token
/// longer than that is refused, with a panic.
///
/// ```
/// use lexgen::{Lex, Tokens};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Tokens::new();
/// for line in ["one two", "six ten"] {
///     Token::tokenize_into(line, &mut tokens);
///     assert_eq!(tokens.len(), 2);
///     assert_eq!(tokens.get(1), Some((Ok(&Token::Word), 4..7)));
/// }
/// ```
pub struct Tokens<T, E = Error> {
    /// All the segments but the last. There are none, unless the input is huge or threads were used.
    earlier: Vec<Segment<T, E>>,
    last: Segment<T, E>,
    /// Empty vectors, kept for their capacity.
    spare: Vec<Entries<T>>,
    scratch: Memory,
}

impl<T, E> Tokens<T, E> {
    /// An empty buffer. It allocates nothing until it is filled.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            earlier: Vec::new(),
            last: Segment::new(0, Entries::new()),
            spare: Vec::new(),
            scratch: Memory::new(),
        }
    }

    /// The number of tokens and errors.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.last.count_through()
    }

    /// Whether there are no tokens and no errors.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token or error at `index`, with its span.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<(Result<&T, &E>, Span)> {
        let segment = self.segment_of(index);
        (index < segment.count_through()).then(|| segment.item(segment.entry_of(index)))
    }

    /// The errors in order, with their spans, without passing over the tokens.
    pub fn errors(&self) -> impl Iterator<Item = (&E, Span)> {
        self.earlier.iter().chain([&self.last]).flat_map(|segment| {
            segment
                .errors
                .iter()
                .map(|(index, error)| (error, segment.entries.span(*index, segment.base)))
        })
    }

    /// Removes all the tokens and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        if !self.earlier.is_empty() {
            self.keep_first_segment();
        }
        self.last.entries.clear();
        self.last.errors.clear();
        (self.last.base, self.last.first) = (0, 0);
    }

    /// Frees the memory that only filling the buffer again would use.
    pub fn shrink_to_fit(&mut self) {
        (self.spare, self.scratch) = (Vec::new(), Memory::new());
        for segment in self.earlier.iter_mut().chain([&mut self.last]) {
            segment.entries.tokens.shrink_to_fit();
            segment.entries.spans.shrink_to_fit();
            segment.errors.shrink_to_fit();
        }
    }

    /// The segment that holds the item at `index`, or else the last.
    #[inline]
    fn segment_of(&self, index: usize) -> &Segment<T, E> {
        if index >= self.last.before {
            return &self.last;
        }
        let is_before = |segment: &Segment<T, E>| segment.count_through() <= index;
        &self.earlier[self.earlier.partition_point(is_before)]
    }

    /// Adds an item, in a new segment if its offsets need one.
    #[inline(always)]
    fn push(&mut self, item: Result<T, E>, span: Span) {
        if span.start < self.last.base || span.end - self.last.base > REACH {
            self.start_segment(span.clone());
        }
        self.last.push(item, span);
    }

    #[cold]
    fn start_segment(&mut self, span: Span) {
        assert!(
            span.len() <= REACH,
            "the token at byte {} is longer than the 4 GiB that `Tokens` can hold",
            span.start
        );
        let entries = self.take_spare();
        self.append(Segment::new(span.start, entries));
    }

    #[cold]
    fn keep_first_segment(&mut self) {
        while let Some(segment) = self.earlier.pop() {
            let later = core::mem::replace(&mut self.last, segment);
            self.recycle(later.entries);
        }
    }

    fn take_spare(&mut self) -> Entries<T> {
        self.spare.pop().unwrap_or(Entries::new())
    }

    fn append(&mut self, mut segment: Segment<T, E>) {
        segment.before = self.len();
        let finished = core::mem::replace(&mut self.last, segment);
        if finished.entries.len() == finished.first {
            self.recycle(finished.entries);
        } else {
            self.earlier.push(finished);
        }
    }

    fn recycle(&mut self, mut entries: Entries<T>) {
        entries.clear();
        if entries.spans.capacity() > 0 {
            self.spare.push(entries);
        }
    }
}

impl<T, E> Default for Tokens<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone, E: Clone> Clone for Tokens<T, E> {
    fn clone(&self) -> Self {
        Self {
            earlier: self.earlier.clone(),
            last: self.last.clone(),
            ..Self::new()
        }
    }
}
