//! A scanner's file as bytes, and places in it.
//!
//! flex's patterns are bytes, so the file is never decoded as a whole. Only comments are.

use std::ops::Range;

use lexgen_codegen::__private::decode::decode;

/// The text without a byte-order mark, and with LF for each line end.
pub(crate) struct Source {
    pub(crate) bytes: Vec<u8>,
    line_starts: Vec<usize>,
}

impl Source {
    pub(crate) fn new(file: &[u8]) -> Self {
        // This takes care of UTF-16. A legacy encoding fails here, and stays as it is.
        let decoded = decode(file);
        let text = decoded.as_ref().map_or(file, String::as_bytes);
        let text = text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(text);
        let has_lf = text.contains(&b'\n');
        let (mut bytes, mut line_starts) = (Vec::with_capacity(text.len()), vec![0]);
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'\r' if text.get(at + 1) == Some(&b'\n') => {}
                b'\r' if has_lf => bytes.push(byte),
                b'\r' | b'\n' => {
                    bytes.push(b'\n');
                    line_starts.push(bytes.len());
                }
                _ => bytes.push(byte),
            }
        }
        Self { bytes, line_starts }
    }

    /// Counted from 1.
    pub(crate) fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }

    /// In bytes, counted from 1.
    pub(crate) fn column(&self, at: usize) -> usize {
        1 + at - self.line_starts[self.line(at) - 1]
    }

    /// Where the line of `at` ends, before its LF.
    pub(crate) fn line_end(&self, at: usize) -> usize {
        let next = self.line_starts.get(self.line(at));
        next.map_or(self.bytes.len(), |start| start - 1)
    }

    /// Text that is safe in a Rust comment and on a terminal. What is not UTF-8 is read as Latin-1.
    pub(crate) fn text(&self, range: Range<usize>) -> String {
        let mut text = String::new();
        for chunk in self.bytes[range].utf8_chunks() {
            let legacy = chunk.invalid().iter().map(|&byte| char::from(byte));
            for character in chunk.valid().chars().chain(legacy) {
                let turns_text =
                    matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
                if turns_text || character.is_control() && !matches!(character, '\n' | '\t') {
                    text.extend(character.escape_default());
                } else {
                    text.push(character);
                }
            }
        }
        text
    }
}
