//! Picks elements out of buffers, without a branch that depends on them.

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
    fn has(self, byte: u8) -> bool {
        byte.wrapping_sub(self.first_left) >= self.count_left
    }
}

/// The way to sift on this processor. Each output must be as long as the keys.
#[derive(Clone, Copy)]
pub(crate) enum Sifter {
    Portable,
    #[cfg(all(
        target_arch = "x86_64",
        feature = "std",
        not(feature = "forbid_unsafe")
    ))]
    Avx2(super::avx2::Avx2),
}

impl Sifter {
    pub(crate) fn best() -> Self {
        #[cfg(all(
            target_arch = "x86_64",
            feature = "std",
            not(feature = "forbid_unsafe")
        ))]
        if let Some(avx2) = super::avx2::Avx2::detect() {
            return Self::Avx2(avx2);
        }
        Self::Portable
    }

    /// For each picked byte of `keys`, lists its index plus `offset`, and the byte at its index in
    /// `values`. Returns how many there are.
    pub(crate) fn positions(
        self,
        keys: &[u8],
        pick: Pick,
        offset: u16,
        values: &[u8],
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> usize {
        let (done, mut count) = match self {
            Self::Portable => (0, 0),
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            Self::Avx2(avx2) => avx2.positions(keys, pick, offset, values, positions, picked),
        };
        for index in done..keys.len() {
            (positions[count], picked[count]) = (offset + index as u16, values[index]);
            count += usize::from(pick.has(keys[index]));
        }
        count
    }

    /// For each picked byte of `keys`, lists it, and the bounds at its index and at the next.
    /// Returns how many there are.
    pub(crate) fn spans(
        self,
        keys: &[u8],
        pick: Pick,
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        picked: &mut [u8],
    ) -> usize {
        let (done, mut count) = match self {
            Self::Portable => (0, 0),
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            Self::Avx2(avx2) => avx2.spans(keys, pick, bounds, spans, picked),
        };
        for index in done..keys.len() {
            (spans[count], picked[count]) = ([bounds[index], bounds[index + 1]], keys[index]);
            count += usize::from(pick.has(keys[index]));
        }
        count
    }
}
