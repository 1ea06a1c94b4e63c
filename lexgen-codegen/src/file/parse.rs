//! Parses a spec as Rust, and explains why when it is not.

use proc_macro2::{Span, TokenStream};

use crate::syntax::nesting;
use lexgen_compiler::diagnostic::Diagnostic;

/// What is safe on the stack of `with_large_stack`.
const NESTING_LIMIT: usize = 2048;
/// Each bad string costs another pass over the file.
const MOST_BAD_STRINGS: usize = 20;

/// `text` with blanks for what a script has before its Rust: a `#!` line, and a manifest between
/// lines of dashes. All offsets stay as they were.
pub(super) fn without_script_header(text: &str) -> String {
    let mut lines = text.split_inclusive('\n').peekable();
    let starts_attribute = |rest: &str| rest.trim_start().starts_with('[');
    let has_shebang = text
        .strip_prefix("#!")
        .is_some_and(|it| !starts_attribute(it));
    let mut end = lines.next_if(|_| has_shebang).map_or(0, str::len);

    let mut at = end;
    let mut fence = None;
    for line in lines {
        at += line.len();
        let dashes = line.len() - line.trim_start_matches('-').len();
        match fence {
            None if line.trim().is_empty() => {}
            None if dashes >= 3 => fence = Some(dashes),
            None => break,
            Some(opening) if opening == dashes => {
                end = at;
                break;
            }
            Some(_) => {}
        }
    }
    let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
    text[..end].bytes().map(blank).collect::<String>() + &text[end..]
}

/// `None` means that `diagnostics` has gained an error.
pub(super) fn parse_rust(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<syn::File> {
    // To Rust, the first comment of such a file would run to its end.
    if !text.contains('\n') && text.trim_end().contains('\r') {
        let message = "the lines of this file end in CR alone, which Rust does not accept";
        let error = Diagnostic::error(Span::call_site(), message);
        diagnostics.push(error.with_help("save it with LF or CRLF line ends"));
        return None;
    }
    let Ok(tokens) = text.parse::<TokenStream>() else {
        explain_bad_tokens(text.to_owned(), diagnostics);
        return None;
    };
    if let Some(error) = nesting::check(&tokens, NESTING_LIMIT) {
        diagnostics.push(error);
        return None;
    }
    let last = tokens.clone().into_iter().last().map(|token| token.span());
    let report = |errors: syn::Error| {
        diagnostics.extend(errors.into_iter().map(|error| {
            // An error at the end of the file has no span of its own.
            let span = last.filter(|_| error.span().byte_range().is_empty());
            Diagnostic::error(
                span.unwrap_or(error.span()),
                format!("invalid Rust: {error}"),
            )
        }));
    };
    syn::parse2(tokens).map_err(report).ok()
}

/// The tokenizer only says where it stopped. If that is at a string with a regex's escapes, the
/// string is blanked and the search goes on, as a spec with one such string has others.
fn explain_bad_tokens(mut text: String, diagnostics: &mut Vec<Diagnostic>) {
    for _ in 0..MOST_BAD_STRINGS {
        let Err(error) = text.parse::<TokenStream>() else {
            return;
        };
        let start = error.span().byte_range().start;
        let Some(string) = text.get(start..).and_then(BadString::at_start_of) else {
            let message = "this is not Rust: a bracket, string or comment is not closed here, \
                           or a character is out of place";
            return diagnostics.push(Diagnostic::error(error.span(), message));
        };
        let message = format!("`{}` is not an escape in a Rust string", string.escape);
        let help = format!("a raw string keeps its backslashes: {}", string.raw);
        diagnostics.push(Diagnostic::error(error.span(), message).with_help(help));
        text.replace_range(start..start + string.len, &" ".repeat(string.len));
    }
}

/// A string or a byte string on one line, with an escape that Rust does not know.
struct BadString {
    len: usize,
    escape: String,
    /// The same pattern as a raw string.
    raw: String,
}

impl BadString {
    fn at_start_of(text: &str) -> Option<Self> {
        let prefix = if text.starts_with('b') { "b" } else { "" };
        let mut rest = text.lines().next()?[prefix.len()..].strip_prefix('"')?;
        let (mut len, mut pattern, mut escape) = (prefix.len() + 2, String::new(), None);
        while !rest.starts_with('"') {
            let (piece, after) = rest.split_at(piece_len(rest)?);
            let is_valid = || {
                format!("{prefix}\"{piece}\"")
                    .parse::<TokenStream>()
                    .is_ok()
            };
            if piece.starts_with('\\') && !is_valid() {
                escape.get_or_insert(piece);
            }
            pattern += match piece {
                r"\\" | r#"\""# | r"\'" => &piece[1..],
                r"\0" => r"\x00",
                _ => piece,
            };
            (len, rest) = (len + piece.len(), after);
        }
        let mut fences = (0..).map(|count| "#".repeat(count));
        let hashes = fences.find(|hashes| !pattern.contains(&format!("\"{hashes}")))?;
        Some(Self {
            len,
            escape: escape?.to_owned(),
            raw: format!("{prefix}r{hashes}\"{pattern}\"{hashes}"),
        })
    }
}

/// The length of the character or the escape that `text` starts with.
fn piece_len(text: &str) -> Option<usize> {
    let digits = |from: usize| {
        text[from..]
            .bytes()
            .take_while(u8::is_ascii_hexdigit)
            .count()
    };
    let mut characters = text.chars();
    Some(match (characters.next()?, characters.next()?) {
        ('\\', 'x') => 2 + digits(2).min(2),
        ('\\', 'u') if text[2..].starts_with('{') && text[3 + digits(3)..].starts_with('}') => {
            4 + digits(3)
        }
        ('\\', escaped) => 1 + escaped.len_utf8(),
        (character, _) => character.len_utf8(),
    })
}
