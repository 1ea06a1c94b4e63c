//! Numbers packed as the runtime's `Cells` reads them.

/// Little-endian numbers, all as wide as the largest needs.
#[derive(Clone, Debug)]
pub struct Cells {
    pub width: Width,
    pub bytes: Vec<u8>,
}

/// The size of each number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    U8 = 1,
    U16 = 2,
    U32 = 4,
}

impl Cells {
    pub(crate) fn new(numbers: &[u32]) -> Self {
        // Plain loops, because the macro runs unoptimised.
        let mut all_bits = 0;
        for &number in numbers {
            all_bits |= number;
        }
        let width = match all_bits {
            0..=0xff => Width::U8,
            0x100..=0xffff => Width::U16,
            _ => Width::U32,
        };
        let mut bytes = Vec::with_capacity(numbers.len() * width as usize);
        for &number in numbers {
            match width {
                Width::U8 => bytes.push(number as u8),
                Width::U16 => bytes.extend_from_slice(&(number as u16).to_le_bytes()),
                Width::U32 => bytes.extend_from_slice(&number.to_le_bytes()),
            }
        }
        Self { width, bytes }
    }

    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / self.width as usize
    }
}

impl FromIterator<u32> for Cells {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        Self::new(&Vec::from_iter(numbers))
    }
}
