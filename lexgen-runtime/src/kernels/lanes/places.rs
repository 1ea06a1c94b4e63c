//! Compressing with a shuffle, for processors that have no instruction for it.

/// For each set of eight bits, the places of its ones. As a shuffle, it moves those to the front.
pub(super) static PLACES: [[u8; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut rest, mut count): (usize, usize) = (bits, 0);
        while rest != 0 {
            places[bits][count] = rest.trailing_zeros() as u8;
            rest &= rest - 1;
            count += 1;
        }
        bits += 1;
    }
    places
};

/// [`PLACES`] plus eight, with eight zeros on both sides of each entry.
static LATER_PLACES: [u8; 16 * 257] = {
    let mut later = [0; 16 * 257];
    let mut bits = 0;
    while bits < 256 {
        let mut count = 0;
        while count < (bits as u8).count_ones() as usize {
            later[16 * bits + 8 + count] = PLACES[bits][count] + 8;
            count += 1;
        }
        bits += 1;
    }
    later
};

/// Two arrays whose OR has the places of the ones among sixteen bits.
#[inline(always)]
pub(super) fn of_sixteen(bits: u16) -> (&'static [u8; 8], &'static [u8; 16]) {
    let [low, high] = bits.to_le_bytes();
    let start = 16 * usize::from(high) + 8 - low.count_ones() as usize;
    let later = &LATER_PLACES[start..][..16];
    (&PLACES[usize::from(low)], &later.as_chunks().0[0])
}
