//! Lists where in a buffer the large bytes are, without a branch that depends on them.

use super::Chunk;

/// How many more elements than bytes the list needs room for.
pub(crate) const POSITIONS_SLACK: usize = 16;

/// For each set of eight bits, the places of the ones.
static PLACES: [[u16; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut rest, mut count): (usize, usize) = (bits, 0);
        while rest != 0 {
            places[bits][count] = rest.trailing_zeros() as u16;
            rest &= rest - 1;
            count += 1;
        }
        bits += 1;
    }
    places
};

/// Writes the positions, from `first` on, of the bytes that are at least `least`, which is not 0.
/// Returns how many there are.
pub(crate) fn positions_at_least(
    bytes: &[u8],
    first: usize,
    least: u8,
    positions: &mut [u16],
) -> usize {
    #[cfg(all(
        target_arch = "x86_64",
        feature = "std",
        not(feature = "forbid_unsafe")
    ))]
    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "avx2,popcnt")]
        fn with_avx2(bytes: &[u8], first: usize, least: u8, positions: &mut [u16]) -> usize {
            list(bytes, first, least, positions)
        }
        // SAFETY: the processor has these features.
        return unsafe { with_avx2(bytes, first, least, positions) };
    }
    list(bytes, first, least, positions)
}

#[inline(always)]
fn list(bytes: &[u8], first: usize, least: u8, positions: &mut [u16]) -> usize {
    let mut count = 0;
    let mut base = [first as u16; 8];
    for at in (first..bytes.len()).step_by(Chunk::WIDTH) {
        let bits = match Chunk::load(bytes, at) {
            Some(c) => c.within(least, u8::MAX).bits(),
            None => bytes[at..]
                .iter()
                .rev()
                .fold(0, |bits, &b| bits << 1 | u32::from(b >= least)),
        };
        for bits in bits.to_le_bytes().into_iter().take(Chunk::WIDTH / 8) {
            let places = &PLACES[usize::from(bits)];
            let found: [u16; 8] =
                core::array::from_fn(|index| base[index].wrapping_add(places[index]));
            positions[count..count + 8].copy_from_slice(&found);
            count += bits.count_ones() as usize;
            base = base.map(|base| base.wrapping_add(8));
        }
    }
    count
}
