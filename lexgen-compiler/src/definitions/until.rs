//! Checks the text of an `until`, and splits it into the pieces of a closer.

use automata_core::hashed::Interner;

use crate::diagnostic::{Diagnostic, Parsed};
use crate::extension::{Closer, Piece};
use crate::pattern::{Literal, group_names};
use crate::rules::{Encoding, Pattern};
use crate::suggest;
use crate::text::Phrase;

/// Reads the value of `until`, in which `${name}` is a group of `pattern` and `$$` is `$`.
pub(super) fn parse(literal: &Literal, pattern: &Pattern, encoding: Encoding) -> Parsed<Closer> {
    let error = |message: &str| Diagnostic::error(literal.origin.clone(), message);
    if literal.value.is_empty() {
        let error = error("`until` has no text");
        return Err(error.with_help("write the text that ends the token").into());
    }
    if encoding == Encoding::Utf8 && str::from_utf8(&literal.value).is_err() {
        let help = "to lex bytes, add " + Phrase::BytesAttribute;
        let error = error("this text is not UTF-8, so no `str` can hold it");
        return Err(error.with_help(help).into());
    }
    let mut groups = Interner::default();
    for name in group_names(&pattern.hir) {
        groups.insert(name.to_owned());
    }
    let (mut pieces, mut at) = (Vec::new(), 0);
    while let Some(&byte) = literal.value.get(at) {
        if byte == b'$' && literal.value.get(at + 1) != Some(&b'$') {
            let name = group_at(literal, at, pattern, &groups)?;
            at += "${}".len() + name.len();
            pieces.push(Piece::Group(name));
            continue;
        }
        match pieces.last_mut() {
            Some(Piece::Text(text)) => text.push(byte),
            _ => pieces.push(Piece::Text(vec![byte])),
        }
        at += if byte == b'$' { 2 } else { 1 };
    }
    let text = literal.text();
    Ok(Closer { pieces, text })
}

/// The name in the `${name}` that must stand at offset `at` of the literal's value.
fn group_at(
    literal: &Literal,
    at: usize,
    pattern: &Pattern,
    groups: &Interner<String>,
) -> Parsed<String> {
    let (before, rest) = literal.value.split_at(at);
    let place = |len: usize| {
        let before = Literal {
            value: before.to_vec(),
            ..literal.clone()
        };
        let start = before.text().len();
        literal.place(start..start + len)
    };
    let inside = rest.strip_prefix(b"${").and_then(|inside| {
        let close = inside.iter().position(|&byte| byte == b'}')?;
        str::from_utf8(&inside[..close]).ok()
    });
    let Some(name) = inside.filter(|name| !name.is_empty()) else {
        let error = Diagnostic::error(place(1), "this `$` does not start a `${name}`");
        let help = "write `${name}` for the text of a group, or `$$` for a dollar sign";
        return Err(error.with_help(help).into());
    };
    if groups.find(name).is_some() {
        return Ok(name.to_owned());
    }
    let help = match suggest::nearest(name, &group_names(&pattern.hir)) {
        Some(meant) => suggest::did_you_mean(&format!("${{{meant}}}")),
        None => format!("mark that text in a regex with `(?<{name}>...)`"),
    };
    let message = format!("the pattern has no group `{name}`");
    let error = Diagnostic::error(place("${}".len() + name.len()), message);
    let error = error.with_related(pattern.origin.clone(), "the pattern");
    Err(error.with_help(help).into())
}
