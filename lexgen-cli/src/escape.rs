//! Quotes any bytes so that they stay on one line and cannot command a terminal.

use std::io::{self, Write};

/// Whose string syntax to use. They differ only in characters without a short escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    Rust,
    Json,
}

/// Writes `text` between double quotes. JSON has no way to write bytes that are not UTF-8, so
/// there they become U+FFFD.
pub(crate) fn quote(text: &[u8], syntax: Syntax, output: &mut impl Write) -> io::Result<()> {
    output.write_all(b"\"")?;
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    let (plain, rest) = text.split_at(text.iter().take_while(|byte| is_plain(byte)).count());
    output.write_all(plain)?;
    for chunk in rest.utf8_chunks() {
        escape(chunk.valid(), syntax, output)?;
        match (chunk.invalid(), syntax) {
            ([], _) => {}
            (_, Syntax::Json) => output.write_all(br"\ufffd")?,
            (bytes, Syntax::Rust) => write!(output, "{}", bytes.escape_ascii())?,
        }
    }
    output.write_all(b"\"")
}

/// [`quote`], as a string.
pub(crate) fn quoted(text: &[u8], syntax: Syntax) -> String {
    let mut output = Vec::new();
    quote(text, syntax, &mut output).expect("a vector takes any write");
    String::from_utf8_lossy(&output).into_owned()
}

/// Writes `text` as a JSON value. If it is not UTF-8, a member `hex` follows with its bytes.
pub(crate) fn json_text(text: &[u8], output: &mut impl Write) -> io::Result<()> {
    quote(text, Syntax::Json, output)?;
    if str::from_utf8(text).is_err() {
        output.write_all(br#","hex":""#)?;
        (text.iter()).try_for_each(|byte| write!(output, "{byte:02x}"))?;
        output.write_all(b"\"")?;
    }
    Ok(())
}

/// A file's name, in quotes only if it needs them.
pub(crate) fn file_name(name: &str) -> String {
    if name.contains(is_hidden) {
        quoted(name.as_bytes(), Syntax::Rust)
    } else {
        name.to_owned()
    }
}

fn escape(text: &str, syntax: Syntax, output: &mut impl Write) -> io::Result<()> {
    let mut written = 0;
    let needs_escape = |&(_, c): &(usize, char)| matches!(c, '"' | '\\') || is_hidden(c);
    for (at, character) in text.char_indices().filter(needs_escape) {
        output.write_all(&text.as_bytes()[written..at])?;
        written = at + character.len_utf8();
        match (character, syntax) {
            ('"' | '\\', _) => output.write_all(&[b'\\', character as u8])?,
            ('\n', _) => output.write_all(br"\n")?,
            ('\r', _) => output.write_all(br"\r")?,
            ('\t', _) => output.write_all(br"\t")?,
            (_, Syntax::Rust) => write!(output, "{}", character.escape_unicode())?,
            (_, Syntax::Json) => write!(output, r"\u{:04x}", u32::from(character))?,
        }
    }
    output.write_all(&text.as_bytes()[written..])
}

/// Controls, and the invisible characters that break a line or reorder it. All are below U+10000.
fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}' | '\u{feff}'
        )
}
