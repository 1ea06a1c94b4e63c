//! The string and byte-string literals that hold patterns.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::Span;
use syn::Lit;
use syn::parse::{Parse, ParseStream};

use crate::diagnostic::Place;

/// A `"..."` or `b"..."`, raw or not.
#[derive(Clone, Debug)]
pub(super) struct Literal {
    pub(super) value: Vec<u8>,
    /// A byte string, whose pattern has Unicode turned off.
    pub(super) is_bytes: bool,
    token: proc_macro2::Literal,
    /// Whether `value` is what `token` says, so that its offsets lead to places in it.
    is_as_written: bool,
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let span = input.span();
        let (value, is_bytes, token) = match input.parse() {
            Ok(Lit::Str(text)) => (text.value().into_bytes(), false, text.token()),
            Ok(Lit::ByteStr(bytes)) => (bytes.value(), true, bytes.token()),
            Ok(Lit::Char(character)) => {
                let string = character.value().to_string();
                let message = format!("expected a string literal; write {string:?}");
                return Err(syn::Error::new(span, message));
            }
            _ => {
                let message = "expected a string or byte string literal";
                return Err(syn::Error::new(span, message));
            }
        };
        Ok(Self {
            value,
            is_bytes,
            token,
            is_as_written: true,
        })
    }
}

impl Literal {
    pub(super) fn span(&self) -> Span {
        self.token.span()
    }

    /// The value as text, with the bytes of a byte string beyond ASCII written as `\xFF`.
    pub(super) fn text(&self) -> String {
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
    pub(super) fn with_text(&self, text: String) -> Self {
        Self {
            value: text.into_bytes(),
            is_as_written: false,
            ..self.clone()
        }
    }

    /// Where `range` of [`Self::text`] was written.
    pub(super) fn place(&self, range: Range<usize>) -> Place {
        let source = self.token.to_string();
        let within =
            self.source_offset(&source, range.start)..self.source_offset(&source, range.end);
        Place {
            span: self.span(),
            within: self.is_as_written.then_some(within),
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
                let digits = rest.get(3..close).unwrap_or_default().replace('_', "");
                let character = u32::from_str_radix(&digits, 16)
                    .ok()
                    .and_then(char::from_u32);
                (close + 1, character.map_or(1, char::len_utf8))
            }
            [b'\\', b'\n' | b'\r', ..] => {
                let next_line = rest[1..].trim_start_matches([' ', '\t', '\n', '\r']);
                (rest.len() - next_line.len(), 0)
            }
            [b'\\', ..] => (2, 1),
            _ => {
                let length = rest.chars().next().map_or(1, char::len_utf8);
                (length, length)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Literal;

    #[test]
    fn places_count_the_source_not_the_value() {
        for source in [
            r#""a!""#,
            r##"r#"é\d!"#"##,
            r#""\\d\n\u{1F_600}\x41é!""#,
            "\"a\\\n    !\"",
            r#"b"\xFF\x41!""#,
        ] {
            let literal: Literal = syn::parse_str(source).unwrap();
            let mark = literal.text().find('!').unwrap();
            let within = literal.place(mark..mark + 1).within.unwrap();
            assert_eq!(&source[within], "!", "{source}");
        }
    }
}
