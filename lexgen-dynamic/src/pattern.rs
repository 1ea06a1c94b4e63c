//! The text of a pattern, in either of the two kinds of string.

use std::fmt;

/// A string or a byte string. Methods take anything that converts to it.
///
/// As in the derive, Unicode is off in a byte string: `.` and classes match single bytes there.
#[derive(Clone, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) value: Vec<u8>,
    pub(crate) is_bytes: bool,
}

macro_rules! conversions {
    ($($source:ty => $is_bytes:literal,)*) => {$(
        impl From<$source> for Pattern {
            fn from(source: $source) -> Self {
                Self { value: AsRef::<[u8]>::as_ref(&source).to_vec(), is_bytes: $is_bytes }
            }
        }
    )*};
}

conversions! {
    &str => false,
    &String => false,
    String => false,
    &[u8] => true,
    &Vec<u8> => true,
    Vec<u8> => true,
}

impl<const N: usize> From<&[u8; N]> for Pattern {
    fn from(bytes: &[u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_bytes {
            write!(f, "b\"{}\"", self.value.escape_ascii())
        } else {
            String::from_utf8_lossy(&self.value).fmt(f)
        }
    }
}
