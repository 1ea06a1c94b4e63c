//! What a stream does differently for `str` and for `[u8]`.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, Index, Range};

use crate::source::Source;
use crate::source::sealed::Raw;

/// Input that can arrive in chunks.
pub trait Text: Source + Raw + Index<Range<usize>, Output = Self> + 'static {
    /// A buffer of it.
    type Owned: Deref<Target = Self> + Default + Send + Sync + Unpin;

    /// No text.
    const EMPTY: &'static Self;

    /// Appends `text`.
    fn push(owned: &mut Self::Owned, text: &Self);

    /// Removes the first `len` bytes.
    fn remove_front(owned: &mut Self::Owned, len: usize);

    /// Splits off the longest valid start of `bytes`.
    fn split_valid(bytes: &[u8]) -> (&Self, Rest<'_>);

    /// The last boundary at or before `index`.
    #[inline]
    fn boundary_before(&self, index: usize) -> usize {
        let mut index = index.min(self.len());
        while !self.is_boundary(index) {
            index -= 1;
        }
        index
    }
}

/// What follows the valid start of a chunk.
pub enum Rest<'a> {
    /// Nothing, or the first bytes of a character.
    Unfinished(&'a [u8]),
    /// Bytes that nothing can make valid.
    Invalid,
}

impl Text for [u8] {
    type Owned = Vec<u8>;

    const EMPTY: &'static Self = &[];

    fn push(owned: &mut Vec<u8>, text: &Self) {
        owned.extend_from_slice(text);
    }

    fn remove_front(owned: &mut Vec<u8>, len: usize) {
        owned.drain(..len);
    }

    fn split_valid(bytes: &[u8]) -> (&Self, Rest<'_>) {
        (bytes, Rest::Unfinished(&[]))
    }
}

impl Text for str {
    type Owned = String;

    const EMPTY: &'static Self = "";

    fn push(owned: &mut String, text: &Self) {
        owned.push_str(text);
    }

    fn remove_front(owned: &mut String, len: usize) {
        owned.drain(..len);
    }

    fn split_valid(bytes: &[u8]) -> (&Self, Rest<'_>) {
        // Setting a cut character aside first lets the rest be checked in one pass.
        let cut = match bytes {
            [.., 0xc0..=0xff] => 1,
            [.., 0xe0..=0xff, 0x80..0xc0] => 2,
            [.., 0xf0..=0xff, 0x80..0xc0, 0x80..0xc0] => 3,
            _ => 0,
        };
        let (whole, rest) = bytes.split_at(bytes.len() - cut);
        let may_go_on = str::from_utf8(rest).map_or_else(|e| e.error_len().is_none(), |_| true);
        match validate(whole) {
            Some(text) if may_go_on => (text, Rest::Unfinished(rest)),
            _ => {
                let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                (valid, Rest::Invalid)
            }
        }
    }
}

/// On text that is not ASCII, `core`'s check takes half as long as the lexing.
fn validate(bytes: &[u8]) -> Option<&str> {
    #[cfg(all(
        feature = "std",
        not(feature = "forbid_unsafe"),
        any(
            target_feature = "sse2",
            not(any(target_arch = "x86", target_arch = "x86_64"))
        )
    ))]
    return simdutf8::basic::from_utf8(bytes).ok();
    #[allow(unreachable_code)]
    str::from_utf8(bytes).ok()
}
