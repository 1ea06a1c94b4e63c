//! The question that sifting asks of each key.

/// Which bytes to pick: those outside a range.
#[derive(Clone, Copy)]
pub(crate) struct Pick {
    pub(super) first_left: u8,
    pub(super) count_left: u8,
}

impl Pick {
    /// The bytes that are not in `start..end`.
    pub(crate) fn outside([start, end]: [u8; 2]) -> Self {
        Self {
            first_left: start,
            count_left: end - start,
        }
    }

    #[inline]
    pub(super) fn has(self, byte: u8) -> bool {
        byte.wrapping_sub(self.first_left) >= self.count_left
    }
}
