//! Text as people save it: UTF-8 with or without a byte-order mark, or UTF-16.

use std::fmt;
use std::io::{self, Read};

/// How a file stores its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TextEncoding {
    Utf8,
    Utf8WithMark,
    Utf16Le,
    Utf16Be,
}

/// Decodes a whole file. The byte-order mark is dropped and line ends are kept.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    Decoder::default().decode_all(bytes)
}

/// Decodes a spec or an automaton file, and turns CRLF into LF as rustc does.
///
/// No such file has a NUL among its first characters, so UTF-16 needs no mark here.
pub fn decode_source(bytes: &[u8]) -> Result<String, DecodeError> {
    let encoding = match bytes {
        [1..0x80, 0, ..] => Some(TextEncoding::Utf16Le),
        [0, 1..0x80, ..] => Some(TextEncoding::Utf16Be),
        _ => None,
    };
    let decoder = Decoder {
        encoding,
        ..Decoder::default()
    };
    Ok(decoder.decode_all(bytes)?.replace("\r\n", "\n"))
}

/// Decodes a file that arrives in chunks, which may end anywhere.
#[derive(Debug, Default)]
struct Decoder {
    encoding: Option<TextEncoding>,
    /// The start of a character or of a byte-order mark, between calls.
    pending: Vec<u8>,
    position: Position,
}

impl Decoder {
    /// Appends the chunk's text to `text`. On an error, all that precedes it has been appended.
    fn push(&mut self, chunk: &[u8], text: &mut String) -> Result<(), DecodeError> {
        self.pending.extend_from_slice(chunk);
        self.drain(text, false)
    }

    /// Ends the input, which must not stop inside a character.
    fn finish(&mut self, text: &mut String) -> Result<(), DecodeError> {
        self.drain(text, true)
    }

    fn decode_all(mut self, bytes: &[u8]) -> Result<String, DecodeError> {
        let mut text = String::with_capacity(bytes.len());
        self.push(bytes, &mut text)?;
        self.finish(&mut text)?;
        Ok(text)
    }

    fn drain(&mut self, text: &mut String, at_end: bool) -> Result<(), DecodeError> {
        if self.encoding.is_none() {
            self.read_mark(at_end).map_err(|fault| self.error(fault))?;
        }
        let before = text.len();
        let (used, fault) = match self.encoding {
            None => return Ok(()),
            Some(TextEncoding::Utf8 | TextEncoding::Utf8WithMark) => utf8(&self.pending, text),
            Some(TextEncoding::Utf16Le) => utf16(&self.pending, u16::from_le_bytes, text),
            Some(TextEncoding::Utf16Be) => utf16(&self.pending, u16::from_be_bytes, text),
        };
        self.position.advance(&text[before..]);
        self.pending.drain(..used);
        match (fault, self.pending.as_slice()) {
            (Some(fault), _) => Err(self.error(fault)),
            (None, []) => Ok(()),
            _ if !at_end => Ok(()),
            // A lone last byte is more often a legacy letter than a cut character.
            (None, &[byte]) if self.encoding == Some(TextEncoding::Utf8) => {
                Err(self.error(Fault::NotUtf8(byte)))
            }
            _ => Err(self.error(Fault::Truncated)),
        }
    }

    fn read_mark(&mut self, at_end: bool) -> Result<(), Fault> {
        const MARKS: [(&[u8], Option<TextEncoding>); 5] = [
            (b"\xFF\xFE\0\0", None),
            (b"\0\0\xFE\xFF", None),
            (b"\xEF\xBB\xBF", Some(TextEncoding::Utf8WithMark)),
            (b"\xFF\xFE", Some(TextEncoding::Utf16Le)),
            (b"\xFE\xFF", Some(TextEncoding::Utf16Be)),
        ];
        for (mark, encoding) in MARKS {
            if self.pending.starts_with(mark) {
                self.encoding = Some(encoding.ok_or(Fault::Utf32)?);
                self.pending.drain(..mark.len());
                return Ok(());
            }
            if !at_end && mark.starts_with(&self.pending) {
                return Ok(());
            }
        }
        self.encoding = Some(TextEncoding::Utf8);
        Ok(())
    }

    fn error(&self, fault: Fault) -> DecodeError {
        DecodeError {
            line: self.position.line + 1,
            column: self.position.column + 1,
            fault,
        }
    }
}

/// Appends the whole characters of `bytes`, and gives the number of bytes that they took.
fn utf8(bytes: &[u8], text: &mut String) -> (usize, Option<Fault>) {
    let (valid, fault) = match str::from_utf8(bytes) {
        Ok(all) => (all, None),
        Err(error) => {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let fault = error.error_len().map(|_| Fault::NotUtf8(rest[0]));
            (str::from_utf8(valid).unwrap_or_default(), fault)
        }
    };
    text.push_str(valid);
    (valid.len(), fault)
}

/// As [`utf8`], for UTF-16 in the byte order of `unit`.
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, text: &mut String) -> (usize, Option<Fault>) {
    let (pairs, _) = bytes.as_chunks::<2>();
    let mut used = 0;
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => {
                text.push(character);
                used += character.len_utf16();
            }
            Err(error) => {
                let surrogate = error.unpaired_surrogate();
                let partner_may_follow = surrogate < 0xDC00 && used + 1 == pairs.len();
                let fault = (!partner_may_follow).then_some(Fault::LoneSurrogate(surrogate));
                return (used * 2, fault);
            }
        }
    }
    (used * 2, None)
}

/// Lines and characters passed so far. LF, CRLF and CR each end a line.
#[derive(Debug, Default)]
struct Position {
    line: u64,
    column: u64,
    after_cr: bool,
}

impl Position {
    fn advance(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let mut breaks = text.bytes().filter(|&byte| byte == b'\n').count();
        breaks += text
            .match_indices('\r')
            .filter(|&(at, _)| text.as_bytes().get(at + 1) != Some(&b'\n'))
            .count();
        breaks -= usize::from(self.after_cr && text.starts_with('\n'));
        self.line += breaks as u64;
        self.after_cr = text.ends_with('\r');
        match text.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            Some(last) => self.column = text[last + 1..].chars().count() as u64,
            None => self.column += text.chars().count() as u64,
        }
    }
}

/// A reader of UTF-8 without a mark, over a reader of any supported encoding.
///
/// It holds one chunk at a time. Bad text is an [`io::ErrorKind::InvalidData`] error that wraps a
/// [`DecodeError`], and comes only after all the text before it has been read.
#[derive(Debug)]
pub struct DecodingReader<R> {
    inner: R,
    decoder: Decoder,
    chunk: Vec<u8>,
    text: String,
    delivered: usize,
    end: Option<Result<(), DecodeError>>,
}

impl<R: Read> DecodingReader<R> {
    pub fn new(inner: R) -> Self {
        Self {
            inner,
            decoder: Decoder::default(),
            chunk: vec![0; 64 * 1024],
            text: String::new(),
            delivered: 0,
            end: None,
        }
    }
}

impl<R: Read> Read for DecodingReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.delivered == self.text.len() {
            match self.end {
                Some(Ok(())) => return Ok(0),
                Some(Err(error)) => return Err(io::Error::new(io::ErrorKind::InvalidData, error)),
                None => {}
            }
            let length = self.inner.read(&mut self.chunk)?;
            self.text.clear();
            self.delivered = 0;
            if length == 0 {
                self.end = Some(self.decoder.finish(&mut self.text));
            } else if let Err(error) = self.decoder.push(&self.chunk[..length], &mut self.text) {
                self.end = Some(Err(error));
            }
        }
        let length = (&self.text.as_bytes()[self.delivered..]).read(buffer)?;
        self.delivered += length;
        Ok(length)
    }
}

/// A place where a file is not text in a supported encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DecodeError {
    /// Counted from 1.
    pub line: u64,
    /// Counted from 1, in characters.
    pub column: u64,
    fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fault {
    NotUtf8(u8),
    LoneSurrogate(u16),
    Truncated,
    Utf32,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: ", self.line, self.column)?;
        match self.fault {
            Fault::NotUtf8(byte) => write!(
                f,
                "byte 0x{byte:02X} is not valid UTF-8; the file is probably in a legacy encoding \
                 such as Windows-1252 or Shift JIS, so save it as UTF-8"
            ),
            Fault::LoneSurrogate(unit) => write!(
                f,
                "the surrogate 0x{unit:04X} has no partner; the file is damaged or is not UTF-16"
            ),
            Fault::Truncated => {
                f.write_str("the file ends inside a character; it may be cut short")
            }
            Fault::Utf32 => f.write_str("the file is in UTF-32; save it as UTF-8"),
        }
    }
}

impl std::error::Error for DecodeError {}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "aé\r\n€\r😀\nz";

    fn in_utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    /// Reads `bytes` split in two at every place, and gives the one result that all must have.
    fn read(bytes: &[u8]) -> (String, Option<String>) {
        let mut results = (0..=bytes.len()).map(|at| {
            let mut text = Vec::new();
            let result =
                DecodingReader::new(bytes[..at].chain(&bytes[at..])).read_to_end(&mut text);
            (
                String::from_utf8(text).unwrap(),
                result.err().map(|error| error.to_string()),
            )
        });
        let first = results.next().unwrap();
        results.for_each(|result| assert_eq!(result, first));
        first
    }

    #[test]
    fn every_encoding_gives_the_same_text_however_it_is_split() {
        let marked = format!("\u{FEFF}{TEXT}");
        for bytes in [
            TEXT.as_bytes(),
            marked.as_bytes(),
            &in_utf16(&marked, u16::to_le_bytes),
            &in_utf16(&marked, u16::to_be_bytes),
        ] {
            assert_eq!(read(bytes), (TEXT.to_owned(), None));
            assert_eq!(decode(bytes).unwrap(), TEXT);
        }
    }

    #[test]
    fn a_file_that_only_begins_like_a_mark_is_utf8() {
        for text in ["", "\0", "\0\0", "\u{FEFE}"] {
            assert_eq!(read(text.as_bytes()), (text.to_owned(), None));
        }
    }

    #[test]
    fn a_source_file_needs_no_mark_and_loses_its_crlf() {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(decode_source(&in_utf16("a\r\nε", order)).unwrap(), "a\nε");
        }
    }

    #[test]
    fn an_error_names_its_place_and_keeps_the_text_before_it() {
        for (bytes, before, message) in [
            (
                &b"a\r\nb\rcaf\xE9 x"[..],
                "a\r\nb\rcaf",
                "line 3, column 4: byte 0xE9",
            ),
            (b"caf\xE9", "caf", "line 1, column 4: byte 0xE9"),
            (
                b"\xC3\xA9\xE2\x82",
                "é",
                "line 1, column 2: the file ends inside",
            ),
            (
                b"\xFF\xFEa\0\0\xD8b\0",
                "a",
                "line 1, column 2: the surrogate 0xD800",
            ),
            (
                b"\xFF\xFEa\0b",
                "a",
                "line 1, column 2: the file ends inside",
            ),
            (
                b"\xFF\xFE\0\0a\0\0\0",
                "",
                "line 1, column 1: the file is in UTF-32",
            ),
        ] {
            let (text, error) = read(bytes);
            assert_eq!(text, before);
            assert!(error.as_ref().unwrap().starts_with(message), "{error:?}");
        }
    }
}
