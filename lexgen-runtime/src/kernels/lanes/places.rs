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
