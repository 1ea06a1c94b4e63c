//! The text of a pattern, as a front end read it.

use std::fmt::Write;
use std::ops::Range;

use crate::diagnostic::{Origin, Place};

/// A string or a byte string.
#[derive(Clone, Debug)]
pub struct Literal {
    pub value: Vec<u8>,
    /// A byte string, whose pattern has Unicode turned off.
    pub is_bytes: bool,
    pub origin: Origin,
    /// How the value was written, with its quotes and escapes, so that an error can point into it.
    pub source: Option<String>,
}

impl Literal {
    /// The value as text, with the bytes of a byte string beyond ASCII written as `\xFF`.
    pub fn text(&self) -> String {
        if !self.is_bytes {
            return String::from_utf8_lossy(&self.value).into_owned();
        }
        let mut text = String::new();
        for &byte in &self.value {
            if byte.is_ascii() {
                text.push(char::from(byte));
            } else {
                let _ = write!(text, "\\x{byte:02X}");
            }
        }
        text
    }

    /// Another pattern of the same kind, in the same place.
    pub fn with_text(&self, text: String) -> Self {
        Self {
            value: text.into_bytes(),
            source: None,
            ..self.clone()
        }
    }

    /// Where `range` of [`Self::text`] was written.
    pub fn place(&self, range: Range<usize>) -> Place {
        let within =
            |source| self.source_offset(source, range.start)..self.source_offset(source, range.end);
        Place {
            origin: self.origin.clone(),
            within: self.source.as_deref().map(within),
        }
    }

    fn source_offset(&self, source: &str, text_offset: usize) -> usize {
        let start = source.find('"').map_or(0, |quote| quote + 1);
        let end = source.rfind('"').unwrap_or(0).max(start);
        if source[..start].contains('r') {
            return (start + text_offset).min(end);
        }
        let (mut at, mut produced) = (start, 0);
        while at < end {
            let (written, yields) = self.next_unit(&source[at..end]);
            if yields > 0 && produced >= text_offset {
                break;
            }
            at += written;
            produced += yields;
        }
        at.min(end)
    }

    /// The length of the character or escape that starts `rest`, as written and in the text.
    fn next_unit(&self, rest: &str) -> (usize, usize) {
        match rest.as_bytes() {
            [b'\\', b'x', high, ..] if self.is_bytes && *high >= b'8' => (4, 4),
            [b'\\', b'x', ..] => (4, 1),
            [b'\\', b'u', ..] => {
                let close = rest.find('}').unwrap_or(rest.len());
                let mut code = 0_u32;
                for digit in rest.get(3..close).unwrap_or_default().chars() {
                    if let Some(digit) = digit.to_digit(16) {
                        code = code << 4 | digit;
                    }
                }
                (close + 1, char::from_u32(code).map_or(1, char::len_utf8))
            }
            [b'\\', b'\n' | b'\r', ..] => {
                let mut length = 1;
                while let Some(b' ' | b'\t' | b'\n' | b'\r') = rest.as_bytes().get(length) {
                    length += 1;
                }
                (length, 0)
            }
            [b'\\', ..] => (2, 1),
            _ => {
                let length = rest.chars().next().map_or(1, char::len_utf8);
                (length, length)
            }
        }
    }
}
