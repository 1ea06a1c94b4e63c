//! Patterns in lexgen's syntax, as Rust's byte strings.

use regex_syntax::hir::ClassBytes;

use crate::regex::{Regex, bytes_of, set_of};

/// How tightly the text around a part holds it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
}

#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    /// By definition, its name as a subpattern.
    pub(crate) names: &'a [String],
    /// Whether `ignore(case)` is in force. The pattern must then be one that [`ignores_case`].
    pub(crate) folds: bool,
}

/// Whether `ignore(case)` would change nothing.
pub(crate) fn ignores_case(regex: &Regex) -> bool {
    !regex.has(&mut |part| {
        part.children().is_empty() && {
            let mut folded = part.single_bytes();
            folded.case_fold_simple();
            folded != part.single_bytes()
        }
    })
}

pub(crate) fn has_caseless_letter(regex: &Regex) -> bool {
    regex.has(&mut is_caseless_letter)
}

fn is_caseless_letter(part: &Regex) -> bool {
    matches!(part, Regex::Byte { byte, is_caseless: true } if byte.is_ascii_alphabetic())
}

impl Printer<'_> {
    /// The literal for a `#[token]`, if the pattern is plain text.
    pub(crate) fn token(self, regex: &Regex) -> Option<String> {
        let parts = match regex {
            Regex::Sequence(parts) if !parts.is_empty() => &parts[..],
            other => std::slice::from_ref(other),
        };
        let byte = |part: &Regex| match part {
            Regex::Byte { byte: b'\'', .. } => Some("'".to_owned()),
            Regex::Byte { byte, .. } if self.folds || !is_caseless_letter(part) => {
                Some(byte.escape_ascii().to_string())
            }
            _ => None,
        };
        let text: String = parts.iter().map(byte).collect::<Option<_>>()?;
        Some(format!("b\"{text}\""))
    }

    pub(crate) fn literal(self, regex: &Regex, at_line_start: bool) -> String {
        let text = match at_line_start {
            true => format!("(?m)^{}", self.regex(regex, Binding::Sequence)),
            false => self.regex(regex, Binding::Choice),
        };
        if !text.contains(['"', '\\']) {
            return format!("b\"{text}\"");
        }
        let mut hashes = String::new();
        while text.contains(&format!("\"{hashes}")) && hashes.len() < 200 {
            hashes.push('#');
        }
        match text.contains(&format!("\"{hashes}")) {
            true => format!("b\"{}\"", text.as_bytes().escape_ascii()),
            false => format!("br{hashes}\"{text}\"{hashes}"),
        }
    }

    fn regex(self, regex: &Regex, outer: Binding) -> String {
        let (own, text) = match regex {
            Regex::Byte { .. } => return self.sequence(std::slice::from_ref(regex)),
            Regex::Set(set) => return class(set),
            Regex::Named(definition) => return format!("(?&{})", self.names[definition.index]),
            Regex::Sequence(parts) => (Binding::Sequence, self.sequence(parts)),
            Regex::Choice(parts) => {
                let parts = parts.iter().map(|it| self.regex(it, Binding::Choice));
                (Binding::Choice, Vec::from_iter(parts).join("|"))
            }
            Regex::Repeat { body, min, max } => {
                let counts = match (min, max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                // A second quantifier needs parentheses, or `a+?` would be lazy.
                (
                    Binding::Sequence,
                    self.regex(body, Binding::Repeat) + &counts,
                )
            }
        };
        if own < outer {
            format!("({text})")
        } else {
            text
        }
    }

    fn sequence(self, parts: &[Regex]) -> String {
        let is_caseless = |it: &Regex| {
            matches!(
                it,
                Regex::Byte {
                    is_caseless: true,
                    ..
                }
            )
        };
        let mut text = String::new();
        for run in parts.chunk_by(|a, b| is_caseless(a) && is_caseless(b)) {
            let part = |part: &Regex| match part {
                Regex::Byte { byte, .. } => escaped(*byte, b"\\.+*?()|[]{}^$"),
                other => self.regex(other, Binding::Sequence),
            };
            let written: String = run.iter().map(part).collect();
            text += &match !self.folds && run.iter().any(is_caseless_letter) {
                true => format!("(?i:{written})"),
                false => written,
            };
        }
        text
    }
}

fn escaped(byte: u8, special: &[u8]) -> String {
    match byte {
        _ if special.contains(&byte) => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        0x0b => "\\v".to_owned(),
        0x0c => "\\f".to_owned(),
        _ => format!("\\x{byte:02X}"),
    }
}

fn class(set: &ClassBytes) -> String {
    let mut outside = set.clone();
    outside.negate();
    let (caret, listed) = match bytes_of(set).count() {
        256 => return "(?s:.)".to_owned(),
        _ if outside == set_of([(b'\n', b'\n')]) => return ".".to_owned(),
        1..=128 => ("", set),
        // Names often take every byte beyond ASCII, and are still easier to read as a list.
        1.. if bytes_of(set).filter(u8::is_ascii).count() <= 72 => ("", set),
        _ => ("^", &outside),
    };
    // People write letters first, then digits, then the rest.
    let mut ranges = listed.ranges().to_vec();
    ranges.sort_by_key(|it| {
        (
            !it.start().is_ascii_alphabetic(),
            !it.start().is_ascii_digit(),
        )
    });
    let member = |byte| escaped(byte, b"\\[]^-");
    let range = |range: &regex_syntax::hir::ClassBytesRange| {
        let bytes = range.start()..=range.end();
        let is_short = range.len() < 3 || range.len() < 6 && !range.start().is_ascii_alphanumeric();
        match is_short {
            true => bytes.map(member).collect(),
            false => format!("{}-{}", member(range.start()), member(range.end())),
        }
    };
    format!("[{caret}{}]", ranges.iter().map(range).collect::<String>())
}
