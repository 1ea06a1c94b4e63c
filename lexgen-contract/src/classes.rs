//! The map from symbols to the classes that label the DFA's transitions.

use super::cells::{Bytes, Cells};

/// Characters beyond ASCII are looked up in blocks of `1 << BLOCK_BITS`. Those are the bits in the
/// last byte of a character, so the bytes before it name the block.
pub const BLOCK_BITS: u32 = 6;

/// A class of symbols that no rule tells apart.
#[derive(Clone, Copy, Debug)]
pub struct Class(pub usize);

/// The map from symbols to classes.
#[derive(Clone, Copy, Debug)]
pub struct Classes<B> {
    /// By ASCII character in a `str` lexer; by byte in a byte lexer.
    pub narrow: Cells<B>,
    /// For the first blocks of 64 characters, the number of the block's leaf.
    pub blocks: Cells<B>,
    /// Leaves of 64 classes each.
    pub leaves: Cells<B>,
    /// For the characters past the blocks, where each range of one class starts.
    pub range_starts: Cells<B>,
    /// The class of each of those ranges.
    pub range_classes: Cells<B>,
}

impl<B: Bytes> Classes<B> {
    /// The same map, borrowed.
    #[inline(always)]
    pub fn view(&self) -> Classes<&[u8]> {
        Classes {
            narrow: self.narrow.view(),
            blocks: self.blocks.view(),
            leaves: self.leaves.view(),
            range_starts: self.range_starts.view(),
            range_classes: self.range_classes.view(),
        }
    }

    /// The class of the symbol at `at`, and where the symbol ends.
    #[inline(always)]
    pub fn symbol(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        let byte = usize::from(*input.get(at)?);
        if byte < self.narrow.count() {
            Some((Class(self.narrow.get(byte)), at + 1))
        } else {
            let (class, end) = self.wide_symbol_cold(input, at);
            Some((Class(class), end))
        }
    }

    #[inline(never)]
    fn wide_symbol_cold(&self, input: &[u8], at: usize) -> (usize, usize) {
        self.wide_symbol(input, at)
    }

    /// The class of the character at `at`, which is not ASCII, and where it ends.
    #[inline(always)]
    pub fn wide_symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        let low = |byte: u8| usize::from(byte & 0x3f);
        let (block, last, end) = match *input.get(at..).unwrap_or(&[]) {
            [lead @ ..0xe0, last, ..] => (usize::from(lead & 0x1f), last, at + 2),
            [lead @ ..0xf0, b, last, ..] => (usize::from(lead & 0x0f) << 6 | low(b), last, at + 3),
            [lead, b, c, last, ..] => (
                usize::from(lead & 0x07) << 12 | low(b) << 6 | low(c),
                last,
                at + 4,
            ),
            // A `str` never gets here.
            _ => return (0, input.len()),
        };
        if block < self.blocks.count() {
            (
                self.leaves
                    .get(self.blocks.get(block) << BLOCK_BITS | low(last)),
                end,
            )
        } else {
            (self.search(block << BLOCK_BITS | low(last)), end)
        }
    }

    /// The class of the symbol that ends at `at`.
    #[inline(always)]
    pub fn before(&self, input: &[u8], at: usize) -> Option<Class> {
        let mut before = at.checked_sub(1)?;
        let utf8 = self.narrow.count() < 256;
        while utf8 && before > 0 && input[before] & 0xc0 == 0x80 {
            before -= 1;
        }
        Some(self.symbol(input, before)?.0)
    }

    #[inline]
    fn search(&self, character: usize) -> usize {
        let (mut first, mut count) = (0, self.range_starts.count());
        while count > 1 {
            let half = count / 2;
            if self.range_starts.get(first + half) <= character {
                first += half;
            }
            count -= half;
        }
        self.range_classes.get(first)
    }
}
