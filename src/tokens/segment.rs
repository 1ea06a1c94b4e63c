//! A run of tokens whose offsets fit in 32 bits.

use alloc::vec::Vec;

use crate::source::Span;

/// A token and its place in its segment. Offsets are bytes so that the entry needs no padding.
#[derive(Clone)]
pub(super) struct Entry<T> {
    start: [u8; 4],
    end: [u8; 4],
    /// `None` for an error.
    pub(super) token: Option<T>,
}

#[derive(Clone)]
pub(super) struct Segment<T, E> {
    /// The offset that the entries count from.
    pub(super) base: usize,
    /// The number of tokens in the segments before this one.
    pub(super) before: usize,
    /// The entries before this index are a wrong guess of another thread's, and do not count.
    pub(super) first: usize,
    pub(super) entries: Vec<Entry<T>>,
    /// Each error with the index of its entry. They are kept apart because they are large and rare.
    pub(super) errors: Vec<(usize, E)>,
}

impl<T> Entry<T> {
    #[inline(always)]
    pub(super) fn new(token: Option<T>, start: u32, end: u32) -> Self {
        Self {
            start: start.to_ne_bytes(),
            end: end.to_ne_bytes(),
            token,
        }
    }

    #[inline(always)]
    pub(super) fn span(&self, base: usize) -> Span {
        base + u32::from_ne_bytes(self.start) as usize..base + u32::from_ne_bytes(self.end) as usize
    }
}

impl<T, E> Segment<T, E> {
    pub(super) const fn new(base: usize, before: usize, entries: Vec<Entry<T>>) -> Self {
        Self {
            base,
            before,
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

    /// Grows by a quarter, not by doubling, to keep the spare room small.
    #[inline(always)]
    pub(super) fn reserve(&mut self, more: usize) {
        if self.entries.capacity() - self.entries.len() < more {
            self.grow(more);
        }
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        self.entries
            .reserve_exact(more.max(self.entries.len() / 4).max(32));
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
        self.reserve(1);
        self.entries.push(Entry::new(
            token,
            (span.start - self.base) as u32,
            (span.end - self.base) as u32,
        ));
    }

    #[cold]
    fn push_error(&mut self, error: E) {
        self.errors.push((self.entries.len(), error));
    }

    #[inline]
    pub(super) fn item(&self, index: usize) -> (Result<&T, &E>, Span) {
        let entry = &self.entries[index];
        (
            entry.token.as_ref().ok_or_else(|| self.error(index)),
            entry.span(self.base),
        )
    }

    #[cold]
    fn error(&self, index: usize) -> &E {
        &self.errors[self.errors.partition_point(|(other, _)| *other < index)].1
    }
}
