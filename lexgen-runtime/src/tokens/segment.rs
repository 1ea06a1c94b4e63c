//! A stretch of tokens whose offsets fit in 32 bits.

use alloc::vec::Vec;

use crate::source::Span;

/// Tokens and their spans, in separate vectors so that neither needs padding.
#[derive(Clone)]
pub(super) struct Entries<T> {
    /// `None` for an error.
    pub(super) tokens: Vec<Option<T>>,
    /// Starts and ends in turn, counted from the segment's base.
    pub(super) spans: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct Segment<T, E> {
    pub(super) base: usize,
    /// The number of tokens in the segments before this one.
    pub(super) before: usize,
    /// The entries before this index are a wrong guess of another thread's, and do not count.
    pub(super) first: usize,
    pub(super) entries: Entries<T>,
    /// Each error with the index of its entry. They are kept apart because they are large and rare.
    pub(super) errors: Vec<(usize, E)>,
}

impl<T> Entries<T> {
    pub(super) const fn new() -> Self {
        Self {
            tokens: Vec::new(),
            spans: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.tokens.len()
    }

    #[inline]
    pub(super) fn span(&self, index: usize, base: usize) -> Span {
        let [start, end] = self.spans.as_chunks().0[index];
        base + start as usize..base + end as usize
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.tokens.clear();
        self.spans.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, token: Option<T>, span: [u32; 2]) {
        // As a loop, the test is the last thing before the push, and takes the place of its own.
        while self.spans.capacity() - self.spans.len() < 2 {
            self.grow(1);
        }
        self.spans.extend_from_slice(&span);
        self.tokens.push(token);
    }

    /// Removes and returns the entries from `index` on.
    #[cfg(feature = "rayon")]
    pub(super) fn split_off(&mut self, index: usize) -> Self {
        Self {
            tokens: self.tokens.split_off(index),
            spans: self.spans.split_off(2 * index),
        }
    }

    #[inline(always)]
    pub(super) fn has_room(&self, more: usize) -> bool {
        self.spans.capacity() - self.spans.len() >= 2 * more
    }

    /// Grows by at least a quarter, not by doubling, to keep the spare room small.
    #[cold]
    pub(super) fn grow(&mut self, more: usize) {
        let more = more.max(self.len() / 4).max(32);
        self.tokens.reserve_exact(more);
        self.spans.reserve_exact(2 * more);
    }
}

impl<T, E> Segment<T, E> {
    pub(super) const fn new(base: usize, entries: Entries<T>) -> Self {
        Self {
            base,
            before: 0,
            first: 0,
            entries,
            errors: Vec::new(),
        }
    }

    /// The number of tokens up to the end of this segment.
    #[inline]
    pub(super) fn count_through(&self) -> usize {
        self.before + self.entries.len() - self.first
    }

    /// The entry of the item that has this index among all the segments.
    #[inline]
    pub(super) fn entry_of(&self, index: usize) -> usize {
        index - self.before + self.first
    }

    /// Adds an item whose span is known to fit.
    #[inline(always)]
    pub(super) fn push(&mut self, item: Result<T, E>, span: Span) {
        let token = match item {
            Ok(token) => Some(token),
            Err(error) => {
                self.push_error(error);
                None
            }
        };
        self.entries.push(
            token,
            [span.start, span.end].map(|at| (at - self.base) as u32),
        );
    }

    #[cold]
    fn push_error(&mut self, error: E) {
        self.errors.push((self.entries.len(), error));
    }

    #[inline]
    pub(super) fn item(&self, index: usize) -> (Result<&T, &E>, Span) {
        let span = self.entries.span(index, self.base);
        (
            self.entries.tokens[index]
                .as_ref()
                .ok_or_else(|| self.error(index)),
            span,
        )
    }

    #[cold]
    pub(super) fn error(&self, index: usize) -> &E {
        &self.errors[self.errors.partition_point(|(other, _)| *other < index)].1
    }
}
