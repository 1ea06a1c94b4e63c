//! The safe twin of `slab`, in two allocations. Without `unsafe` there is no kernel, so it is never made.

use alloc::boxed::Box;
use alloc::vec::Vec;

pub(crate) struct Slab<T, const WORDS: usize>(Box<(T, [u16; WORDS], Vec<u8>)>);

pub(crate) struct Bytes<'a>(&'a mut Vec<u8>);

impl<T, const WORDS: usize> Slab<T, WORDS> {
    pub(crate) fn new(value: T, capacity: usize) -> Self {
        Self(Box::new((value, [0; WORDS], Vec::with_capacity(capacity))))
    }

    pub(crate) fn value(&self) -> &T {
        &self.0.0
    }

    pub(crate) fn words(&self) -> &[u16; WORDS] {
        &self.0.1
    }

    pub(crate) fn capacity(&self) -> usize {
        self.0.2.capacity()
    }

    pub(crate) fn parts(&mut self) -> (&mut T, &mut [u16; WORDS], Bytes<'_>) {
        let (value, words, bytes) = &mut *self.0;
        (value, words, Bytes(bytes))
    }
}

impl Bytes<'_> {
    pub(crate) fn at_least(&mut self, len: usize) -> &mut [u8] {
        self.0.resize(self.0.len().max(len), 0);
        self.0
    }
}
