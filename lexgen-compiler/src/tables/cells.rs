//! Packs numbers into cells.

/// Little-endian numbers, all as wide as the largest needs.
pub(crate) type Cells = lexgen_contract::Cells<Vec<u8>>;

pub(crate) fn pack(numbers: &[u32]) -> Cells {
    // Plain loops, because the macro runs unoptimised.
    let mut all_bits = 0;
    for &number in numbers {
        all_bits |= number;
    }
    let (width, cells): (usize, fn(Vec<u8>) -> Cells) = match all_bits {
        0..=0xff => (1, Cells::U8),
        0x100..=0xffff => (2, Cells::U16),
        _ => (4, Cells::U32),
    };
    let mut bytes = Vec::with_capacity(numbers.len() * width);
    for &number in numbers {
        match width {
            1 => bytes.push(number as u8),
            2 => bytes.extend_from_slice(&(number as u16).to_le_bytes()),
            _ => bytes.extend_from_slice(&number.to_le_bytes()),
        }
    }
    cells(bytes)
}
