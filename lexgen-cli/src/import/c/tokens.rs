//! C's tokens.

use std::ops::Range;

use crate::import::source::{Parsed, mistake};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a keyword or a number.
    Word,
    Character,
    String,
    Sign,
    Comment,
    LineEnd,
    /// A whole line for the preprocessor. Only [`code`] makes these, with the keyword as their text.
    Directive,
}

/// A token that is no comment.
#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// A character for each byte.
    pub(super) text: String,
    pub(super) range: Range<usize>,
}

const PAIRS: [&[u8]; 7] = [b"::", b"->", b"==", b"!=", b"<=", b">=", b"##"];

/// A literal that is not closed ends with its line, as it does for flex, and a comment with `text`.
fn scan(text: &[u8], mut at: usize) -> impl Iterator<Item = (Kind, Range<usize>)> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let (kind, length) = match rest {
                [] => return None,
                [b'\n', ..] => (Some(Kind::LineEnd), 1),
                [b'\\', b'\n', ..] => (None, 2),
                [..=b' ', ..] => (None, 1),
                [b'/', b'*', inside @ ..] => {
                    let length = inside.windows(2).position(|it| it == b"*/");
                    (Some(Kind::Comment), length.map_or(rest.len(), |it| it + 4))
                }
                [b'/', b'/', ..] => {
                    let length = rest.iter().take_while(|&&it| it != b'\n').count();
                    (Some(Kind::Comment), length)
                }
                [b'"', ..] => (Some(Kind::String), literal_length(rest)),
                [b'\'', ..] => (Some(Kind::Character), literal_length(rest)),
                [first, ..] if is_word(first) => (
                    Some(Kind::Word),
                    rest.iter().take_while(|it| is_word(it)).count(),
                ),
                _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Some(Kind::Sign), 2),
                _ => (Some(Kind::Sign), 1),
            };
            at += length;
            if let Some(kind) = kind {
                return Some((kind, at - length..at));
            }
        }
    })
}

fn literal_length(text: &[u8]) -> usize {
    let mut at = 1;
    while at < text.len() && text[at] != text[0] && text[at] != b'\n' {
        at += 1 + usize::from(text[at] == b'\\');
    }
    text.len()
        .min(at + usize::from(text.get(at) == Some(&text[0])))
}

/// The tokens of `range`, less comments and line ends.
pub(super) fn code(text: &[u8], range: Range<usize>) -> Vec<Token> {
    let (mut tokens, mut starts_line) = (Vec::<Token>::new(), true);
    let mut in_directive = false;
    for (kind, range) in scan(&text[..range.end], range.start) {
        let written = || {
            text[range.clone()]
                .iter()
                .map(|&it| char::from(it))
                .collect()
        };
        match (kind, tokens.last_mut().filter(|_| in_directive)) {
            (Kind::Comment, _) => continue,
            (Kind::LineEnd, _) => in_directive = false,
            (_, Some(directive)) => {
                if directive.text.is_empty() {
                    directive.text = written();
                }
                directive.range.end = range.end;
            }
            _ => {
                in_directive = starts_line && text[range.start] == b'#';
                let (kind, text) = match in_directive {
                    true => (Kind::Directive, String::new()),
                    false => (kind, written()),
                };
                tokens.push(Token { kind, text, range });
            }
        }
        starts_line = kind == Kind::LineEnd;
    }
    tokens
}

pub(in crate::import) fn has_code(text: &[u8], range: Range<usize>) -> bool {
    scan(&text[..range.end], range.start).any(|(it, _)| it != Kind::Comment && it != Kind::LineEnd)
}

pub(in crate::import) fn comments(text: &[u8], range: Range<usize>) -> Vec<Range<usize>> {
    let all = scan(&text[..range.end], range.start);
    Vec::from_iter(all.filter(|it| it.0 == Kind::Comment).map(|it| it.1))
}

/// The comments before any code.
pub(in crate::import) fn opening_comments(text: &[u8], range: Range<usize>) -> Vec<Range<usize>> {
    let all = scan(&text[..range.end], range.start).filter(|it| it.0 != Kind::LineEnd);
    Vec::from_iter(all.take_while(|it| it.0 == Kind::Comment).map(|it| it.1))
}

/// The end of the comment that starts at `at`.
pub(in crate::import) fn comment_end(text: &[u8], at: usize) -> Parsed<usize> {
    let end = scan(text, at).next().map_or(at, |(_, range)| range.end);
    if text[at + 1] == b'*' && !text[at + 2..end].ends_with(b"*/") {
        return mistake(at, "this comment does not end");
    }
    Ok(end)
}

/// The first line end from `at` on that is in no comment.
pub(in crate::import) fn line_end(text: &[u8], at: usize) -> usize {
    let end = scan(text, at).find(|it| it.0 == Kind::LineEnd);
    end.map_or(text.len(), |(_, range)| range.start)
}

/// The first line end from `at` on that is outside all braces.
pub(in crate::import) fn action_end(text: &[u8], mut at: usize) -> Parsed<usize> {
    loop {
        at = match scan(text, at).next() {
            None => return Ok(text.len()),
            Some((Kind::LineEnd, range)) => return Ok(range.start),
            Some((Kind::Comment, range)) => comment_end(text, range.start)?,
            Some((_, range)) if text[range.start] == b'{' => block_end(text, range.start)?,
            Some((_, range)) => range.end,
        };
    }
}

/// Just after the `}` for the `{` at `at`.
pub(in crate::import) fn block_end(text: &[u8], at: usize) -> Parsed<usize> {
    let mut depth = 0;
    for (kind, range) in scan(text, at) {
        match (kind, text[range.start]) {
            (Kind::Comment, _) => drop(comment_end(text, range.start)?),
            (_, b'{') => depth += 1,
            (_, b'}') if depth == 1 => return Ok(range.end),
            (_, b'}') => depth -= 1,
            _ => {}
        }
    }
    mistake(at, "this `{` has no `}`")
}

/// The byte that the `\` at `at` stands for, and the end of the escape. flex has C's escapes.
pub(in crate::import) fn escape(text: &[u8], at: usize) -> (u8, usize) {
    let number = |start: usize, radix: u32, most: usize| {
        let digits = text[start..].iter().take(most);
        let digits = digits.map_while(|&byte| char::from(byte).to_digit(radix));
        let (value, end) =
            digits.fold((0, start), |(value, end), it| (value * radix + it, end + 1));
        (value as u8, end)
    };
    let byte = match text[at + 1..] {
        [] | [b'\n', ..] => return (b'\\', at + 1),
        [b'0'..=b'7', ..] => return number(at + 1, 8, 3),
        [b'x', digit, ..] if digit.is_ascii_hexdigit() => return number(at + 2, 16, 2),
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b't', ..] => b'\t',
        [b'n', ..] => b'\n',
        [b'v', ..] => 0x0b,
        [b'f', ..] => 0x0c,
        [b'r', ..] => b'\r',
        [other, ..] => other,
    };
    (byte, at + 2)
}
