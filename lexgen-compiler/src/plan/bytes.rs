//! Sets of bytes, and how a vector tests for one.

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

/// A test of all the bytes of a vector; see the runtime's `Chunk`.
#[derive(Clone, Debug)]
pub struct VectorTest {
    /// The ranges to compare with as they are.
    pub exact: Vec<(u8, u8)>,
    /// The ranges to compare with after setting the bit for lower case.
    pub lowercase: Vec<(u8, u8)>,
    /// Whether the ranges describe the bytes outside the set.
    pub negated: bool,
}

impl ByteSet {
    pub const NOT_ASCII: Self = Self([0, u128::MAX]);

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7f);
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7f) & 1 == 1
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn intersection(self, other: Self) -> Self {
        self.without(other.complement())
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    pub fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let byte = self.first()?;
            self.0[usize::from(byte >> 7)] ^= 1 << (byte & 0x7f);
            Some(byte)
        })
    }

    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// The cheapest test for this set, which is neither empty nor full.
    pub fn vector_test(self) -> VectorTest {
        let (inside, outside) = (self.test(false), self.complement().test(true));
        if outside.cost() <= inside.cost() {
            outside
        } else {
            inside
        }
    }

    fn test(self, negated: bool) -> VectorTest {
        let plain = VectorTest {
            exact: self.ranges(),
            lowercase: Vec::new(),
            negated,
        };
        let (mut lowercase, mut both_cases) = (Self::default(), Self::default());
        for letter in b'a'..=b'z' {
            if self.contains(letter) && self.contains(letter - 0x20) {
                lowercase.insert(letter);
                both_cases.insert(letter);
                both_cases.insert(letter - 0x20);
            }
        }
        let folded = VectorTest {
            exact: self.without(both_cases).ranges(),
            lowercase: lowercase.ranges(),
            negated,
        };
        if folded.cost() < plain.cost() {
            folded
        } else {
            plain
        }
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        for byte in bytes {
            set.insert(byte);
        }
        set
    }
}

impl VectorTest {
    /// The number of vector instructions.
    pub fn cost(&self) -> usize {
        let add = |sum, (low, high): &(u8, u8)| sum + if low == high { 2 } else { 3 };
        let cost = |ranges: &[(u8, u8)]| ranges.iter().fold(0, add);
        cost(&self.exact) + cost(&self.lowercase) + usize::from(!self.lowercase.is_empty())
    }
}
