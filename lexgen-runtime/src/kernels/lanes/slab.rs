//! One allocation that holds a value, an array of words, and bytes that are cleared as they come into use.
//!
//! A lexer holds only the pointer, so it stays cheap to move. A short input clears only the bytes that
//! it needs, and a long one still needs no second allocation.

use alloc::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use core::mem::MaybeUninit;
use core::ptr::NonNull;

/// The bytes follow this in the allocation.
struct Head<T, const WORDS: usize> {
    words: [u16; WORDS],
    value: T,
    /// The bytes that are initialised, and those that there is room for.
    len: usize,
    capacity: usize,
}

pub(crate) struct Slab<T: Copy, const WORDS: usize>(NonNull<Head<T, WORDS>>);

// SAFETY: it owns its allocation, as a `Box` does.
unsafe impl<T: Copy + Send, const WORDS: usize> Send for Slab<T, WORDS> {}
// SAFETY: as above, and `&self` gives only shared references.
unsafe impl<T: Copy + Sync, const WORDS: usize> Sync for Slab<T, WORDS> {}

/// The bytes of a [`Slab`].
pub(crate) struct Bytes<'a> {
    len: &'a mut usize,
    memory: &'a mut [MaybeUninit<u8>],
}

impl<T: Copy, const WORDS: usize> Slab<T, WORDS> {
    /// The words are zero, and there is room for `capacity` bytes.
    pub(crate) fn new(value: T, capacity: usize) -> Self {
        let layout = Self::layout(capacity);
        // SAFETY: the layout has the size of a head at least, which is not zero.
        let Some(head) = NonNull::new(unsafe { alloc(layout) }.cast::<Head<T, WORDS>>()) else {
            handle_alloc_error(layout)
        };
        // SAFETY: the allocation is large and aligned enough for a head, and each field is written.
        unsafe {
            let head = head.as_ptr();
            (&raw mut (*head).words).write_bytes(0, 1);
            (&raw mut (*head).value).write(value);
            (&raw mut (*head).len).write(0);
            (&raw mut (*head).capacity).write(capacity);
        }
        Self(head)
    }

    fn layout(capacity: usize) -> Layout {
        let size = size_of::<Head<T, WORDS>>().saturating_add(capacity);
        Layout::from_size_align(size, align_of::<Head<T, WORDS>>())
            .expect("the capacity is that of a block")
    }

    #[inline(always)]
    fn head(&self) -> &Head<T, WORDS> {
        // SAFETY: `new` has initialised it, and `self` owns it.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    pub(crate) fn value(&self) -> &T {
        &self.head().value
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> &[u16; WORDS] {
        &self.head().words
    }

    #[inline(always)]
    pub(crate) fn capacity(&self) -> usize {
        self.head().capacity
    }

    #[inline(always)]
    pub(crate) fn parts(&mut self) -> (&mut T, &mut [u16; WORDS], Bytes<'_>) {
        // SAFETY: `self` owns the head and the `capacity` bytes after it, which do not overlap.
        let (head, memory) = unsafe {
            let head = self.0.as_ptr();
            let memory = core::slice::from_raw_parts_mut(head.add(1).cast(), (*head).capacity);
            (&mut *head, memory)
        };
        let len = &mut head.len;
        (&mut head.value, &mut head.words, Bytes { len, memory })
    }

    #[inline(never)]
    fn free(head: NonNull<Head<T, WORDS>>, capacity: usize) {
        // SAFETY: only `drop` calls this, with the pointer and the capacity from `new`.
        unsafe { dealloc(head.as_ptr().cast(), Self::layout(capacity)) }
    }
}

impl<T: Copy, const WORDS: usize> Drop for Slab<T, WORDS> {
    // The call gets no pointer into the lexer, which could then not live in registers.
    #[inline(always)]
    fn drop(&mut self) {
        Self::free(self.0, self.capacity());
    }
}

impl Bytes<'_> {
    /// The bytes in use, made at least `len` by adding zeros. Panics if that passes the capacity.
    #[inline]
    pub(crate) fn at_least(&mut self, len: usize) -> &mut [u8] {
        if len > *self.len {
            self.memory[*self.len..len].fill(MaybeUninit::new(0));
            *self.len = len;
        }
        let bytes = &mut self.memory[..*self.len];
        // SAFETY: the first `len` bytes are initialised.
        unsafe { core::slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), bytes.len()) }
    }
}
