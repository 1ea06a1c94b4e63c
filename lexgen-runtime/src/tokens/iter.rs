//! The iterators of [`Tokens`].

use alloc::vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::Tokens;
use super::segment::Segment;
use crate::error::Error;
use crate::source::Span;

impl<T, E> Tokens<T, E> {
    /// The tokens and errors in order, with their spans.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, T, E> {
        TokensIter::new(self)
    }
}

impl<T: PartialEq, E: PartialEq> PartialEq for Tokens<T, E> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Eq, E: Eq> Eq for Tokens<T, E> {}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, T, E> IntoIterator for &'a Tokens<T, E> {
    type Item = (Result<&'a T, &'a E>, Span);
    type IntoIter = TokensIter<'a, T, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Tokens::iter`].
pub struct TokensIter<'a, T, E = Error> {
    tokens: &'a Tokens<T, E>,
    segment: &'a Segment<T, E>,
    /// The entries of `segment` that come next.
    near: Range<usize>,
    /// All of its entries, at hand so that reading one needs no further load.
    items: &'a [Option<T>],
    spans: &'a [[u32; 2]],
    /// The indices in `tokens` of the items after those.
    far: Range<usize>,
}

impl<'a, T, E> TokensIter<'a, T, E> {
    #[inline]
    pub(super) fn new(tokens: &'a Tokens<T, E>) -> Self {
        Self {
            tokens,
            segment: &tokens.last,
            near: 0..0,
            items: &[],
            spans: &[],
            far: 0..tokens.len(),
        }
    }

    /// Moves one segment's worth of items from `far` to `near`.
    #[inline]
    fn refill(&mut self) {
        let segment = self.tokens.segment_of(self.far.start);
        let end = segment.count_through().min(self.far.end);
        self.near = segment.entry_of(self.far.start)..segment.entry_of(end);
        (self.items, self.spans) = (&segment.entries.tokens, segment.entries.spans.as_chunks().0);
        (self.segment, self.far.start) = (segment, end);
    }
}

impl<'a, T, E> Iterator for TokensIter<'a, T, E> {
    type Item = (Result<&'a T, &'a E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.near.next() {
                let segment = self.segment;
                let [start, end] = self.spans[entry].map(|at| segment.base + at as usize);
                return Some((
                    self.items[entry]
                        .as_ref()
                        .ok_or_else(|| segment.error(entry)),
                    start..end,
                ));
            }
            if self.far.is_empty() {
                return None;
            }
            self.refill();
        }
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        let near = n.min(self.near.len());
        self.near.start += near;
        self.far.start += (n - near).min(self.far.len());
        self.next()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.near.len() + self.far.len();
        (left, Some(left))
    }
}

impl<T, E> DoubleEndedIterator for TokensIter<'_, T, E> {
    fn next_back(&mut self) -> Option<Self::Item> {
        match self.far.next_back() {
            Some(index) => self.tokens.get(index),
            None => Some(self.segment.item(self.near.next_back()?)),
        }
    }
}

impl<T, E> ExactSizeIterator for TokensIter<'_, T, E> {}

impl<T, E> FusedIterator for TokensIter<'_, T, E> {}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for TokensIter<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<T, E> Clone for TokensIter<'_, T, E> {
    fn clone(&self) -> Self {
        Self {
            near: self.near.clone(),
            far: self.far.clone(),
            ..*self
        }
    }
}

impl<T, E> IntoIterator for Tokens<T, E> {
    type Item = (Result<T, E>, Span);
    type IntoIter = TokensIntoIter<T, E>;

    fn into_iter(mut self) -> Self::IntoIter {
        let left = self.len();
        self.earlier.push(self.last);
        let mut later = self.earlier.into_iter();
        TokensIntoIter {
            current: later.next().map(Drain::new),
            later,
            left,
        }
    }
}

/// The iterator that moves the tokens and errors out of a [`Tokens`], with their spans.
pub struct TokensIntoIter<T, E = Error> {
    current: Option<Drain<T, E>>,
    later: vec::IntoIter<Segment<T, E>>,
    left: usize,
}

impl<T, E> Iterator for TokensIntoIter<T, E> {
    type Item = (Result<T, E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.current.as_mut()?.next() {
                self.left -= 1;
                return Some(item);
            }
            self.current = self.later.next().map(Drain::new);
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<T, E> ExactSizeIterator for TokensIntoIter<T, E> {}

impl<T, E> FusedIterator for TokensIntoIter<T, E> {}

impl<T, E> fmt::Debug for TokensIntoIter<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIntoIter")
            .field("len", &self.left)
            .finish_non_exhaustive()
    }
}

/// What is left of one segment.
struct Drain<T, E> {
    base: usize,
    tokens: vec::IntoIter<Option<T>>,
    offsets: vec::IntoIter<u32>,
    errors: vec::IntoIter<(usize, E)>,
}

impl<T, E> Drain<T, E> {
    fn new(segment: Segment<T, E>) -> Self {
        let mut drain = Self {
            base: segment.base,
            tokens: segment.entries.tokens.into_iter(),
            offsets: segment.entries.spans.into_iter(),
            errors: segment.errors.into_iter(),
        };
        if let Some(last) = segment.first.checked_sub(1) {
            drain.tokens.nth(last);
            drain.offsets.nth(2 * last + 1);
        }
        while matches!(drain.errors.as_slice(), [(entry, _), ..] if *entry < segment.first) {
            drain.errors.next();
        }
        drain
    }

    #[inline]
    fn next(&mut self) -> Option<(Result<T, E>, Span)> {
        let item = match self.tokens.next()? {
            Some(token) => Ok(token),
            None => Err(self.errors.next()?.1),
        };
        let mut offset = || Some(self.base + self.offsets.next()? as usize);
        Some((item, offset()?..offset()?))
    }
}
