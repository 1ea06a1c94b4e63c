//! Writes down what a lexer gives, in a form that depends on none of lexgen's own formats.

use std::fmt::{Debug, Write};
use std::ops::Range;

pub fn line(item: Result<&dyn Debug, &dyn Debug>, span: Range<usize>) -> String {
    match item {
        Ok(token) => format!("  {span:?} {token:?}\n"),
        Err(error) => format!("  {span:?} error: {error:?}\n"),
    }
}

/// Compares the items that `lex` gives for each text with the file `expected/NAME.txt`. A long
/// text's items stand there as a checksum.
#[track_caller]
pub fn check(name: &str, texts: Vec<Vec<u8>>, lex: &dyn Fn(&[u8]) -> String) {
    let mut found = String::new();
    for text in texts {
        let items = lex(&text);
        if text.len() < 1000 {
            write!(found, "\"{}\"\n{items}", text.escape_ascii()).unwrap();
        } else {
            let count = items.lines().count();
            let checksum = sha1_smol::Sha1::from(&items).digest();
            writeln!(found, "{} bytes: {count} items, SHA-1 {checksum}", text.len()).unwrap();
        }
    }
    let path = format!("{}/0.1.1/expected/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let expected = std::fs::read_to_string(&path).unwrap();
    for (index, (found, expected)) in found.lines().zip(expected.lines()).enumerate() {
        assert_eq!(found, expected, "{path}:{}", index + 1);
    }
    assert_eq!(found.len(), expected.len(), "the length of {path}");
}

pub fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

pub fn bytes(bytes: &[u8]) -> &[u8] {
    bytes
}
