//! Writes down what a lexer gives, in a form that depends on none of lexgen's own formats.

use std::fmt::{Debug, Write};

use lexgen::Span;

/// An error type whose value can be written down.
pub trait Describe {
    fn describe(&self) -> String;
}

impl Describe for lexgen::Error {
    fn describe(&self) -> String {
        format!("{:?} at {:?}", self.kind(), self.span())
    }
}

impl Describe for String {
    fn describe(&self) -> String {
        self.clone()
    }
}

impl Describe for () {
    fn describe(&self) -> String {
        "()".to_owned()
    }
}

pub fn line<T: Debug, E: Describe>((item, span): (Result<T, E>, Span)) -> String {
    match item {
        Ok(token) => format!("  {span:?} {token:?}\n"),
        Err(error) => format!("  {span:?} error: {}\n", error.describe()),
    }
}

/// Compares the items that `lex` gives for each text with the file `expected/NAME.txt`. A long
/// text's items stand there as a checksum.
#[track_caller]
pub fn check(name: &str, texts: Vec<Vec<u8>>, lex: impl Fn(&[u8]) -> String) {
    let mut found = String::new();
    for text in texts {
        let items = lex(&text);
        if text.len() < 1000 {
            write!(found, "\"{}\"\n{items}", text.escape_ascii()).unwrap();
        } else {
            let (count, checksum) = (items.lines().count(), sha1_smol::Sha1::from(&items).digest());
            writeln!(found, "{} bytes: {count} items, SHA-1 {checksum}", text.len()).unwrap();
        }
    }
    let path = format!("{}/0.1.0/expected/{name}.txt", env!("CARGO_MANIFEST_DIR"));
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
