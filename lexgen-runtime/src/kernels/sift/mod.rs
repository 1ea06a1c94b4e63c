//! Picks elements out of buffers, without a branch that depends on them.

#[cfg(all(
    target_arch = "x86_64",
    feature = "std",
    not(feature = "forbid_unsafe")
))]
mod avx2;
#[cfg(all(
    target_arch = "x86_64",
    feature = "std",
    not(feature = "forbid_unsafe")
))]
mod avx512;
mod pick;
#[cfg(test)]
mod tests;

pub(crate) use self::pick::Pick;

/// The way to sift on this processor. Each output must be as long as the keys.
#[derive(Clone, Copy)]
pub(crate) enum Sifter {
    Portable,
    #[cfg(all(
        target_arch = "x86_64",
        feature = "std",
        not(feature = "forbid_unsafe")
    ))]
    Avx2(avx2::Avx2),
    #[cfg(all(
        target_arch = "x86_64",
        feature = "std",
        not(feature = "forbid_unsafe")
    ))]
    Avx512(avx512::Avx512),
}

impl Sifter {
    pub(crate) fn best() -> Self {
        Self::vector_ways().next().unwrap_or(Self::Portable)
    }

    /// Those that this processor has, the best first.
    fn vector_ways() -> impl Iterator<Item = Self> {
        let ways: [Option<Self>; _] = [
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            avx512::Avx512::detect().map(Self::Avx512),
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            avx2::Avx2::detect().map(Self::Avx2),
        ];
        ways.into_iter().flatten()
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
            Self::Avx2(way) => way.positions(keys, pick, offset, values, positions, picked),
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            Self::Avx512(way) => way.positions(keys, pick, offset, values, positions, picked),
        };
        for (index, (&key, &value)) in keys.iter().zip(values).enumerate().skip(done) {
            (positions[count], picked[count]) = (offset + index as u16, value);
            count += usize::from(pick.has(key));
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
            Self::Avx2(way) => way.spans(keys, pick, bounds, spans, picked),
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            Self::Avx512(way) => way.spans(keys, pick, bounds, spans, picked),
        };
        for (&key, bounds) in keys[done..].iter().zip(bounds[done..].windows(2)) {
            (spans[count], picked[count]) = ([bounds[0], bounds[1]], key);
            count += usize::from(pick.has(key));
        }
        count
    }

    /// Looks each key up in `table`.
    pub(crate) fn translate(self, keys: &[u8], table: &[u16; 256], values: &mut [u16]) {
        let done = match self {
            #[cfg(all(
                target_arch = "x86_64",
                feature = "std",
                not(feature = "forbid_unsafe")
            ))]
            Self::Avx512(way) => way.translate(keys, table, values),
            _ => 0,
        };
        for (value, &key) in values[done..].iter_mut().zip(&keys[done..]) {
            *value = table[usize::from(key)];
        }
    }
}
