//! C's tokens.

use std::ops::Range;

use crate::error::{Parsed, mistake};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a keyword or a number.
    Word,
    Character,
    String,
    Sign,
    Comment,
    LineEnd,
    /// A whole line for the preprocessor, with a text such as `#if`. Only [`Code`] makes these.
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

impl Token {
    /// Whether it is a word other than a number.
    pub(super) fn is_name(&self) -> bool {
        self.kind == Kind::Word && !self.text.starts_with(|it: char| it.is_ascii_digit())
    }
}

/// The operators of more than one character. Each stands before those that it begins with.
const OPERATORS: [&str; 24] = [
    "<<=", ">>=", "...", "::", "->", "==", "!=", "<=", ">=", "##", "++", "--", "&&", "||", "<<",
    ">>", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=",
];

/// What follows `yy` in the names that `%option prefix` changes, as far as they bear on the tokens.
const PREFIXED: [&str; 18] = [
    "text",
    "leng",
    "in",
    "lex",
    "parse",
    "wrap",
    "restart",
    "get_in",
    "set_in",
    "lex_destroy",
    "push_buffer_state",
    "pop_buffer_state",
    "_scan_string",
    "_scan_bytes",
    "_scan_buffer",
    "_switch_to_buffer",
    "_flush_buffer",
    "_delete_buffer",
];

/// A literal that is not closed ends with its line, as it does for flex, and a comment with `text`.
fn scan(text: &[u8], mut at: usize) -> impl Iterator<Item = (Kind, Range<usize>)> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let (kind, length) = match rest {
                [] => return None,
                [b'\n', ..] => (Some(Kind::LineEnd), 1),
                // A backslash that joins two halves of a word stays, so that no statement has it.
                [b'\\', b'\n', next, ..]
                    if is_word(next) && text[..at].last().is_some_and(is_word) =>
                {
                    (Some(Kind::Sign), 2)
                }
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
                _ => {
                    let operator = OPERATORS.iter().find(|it| rest.starts_with(it.as_bytes()));
                    (Some(Kind::Sign), operator.map_or(1, |it| it.len()))
                }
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

/// A text with C in it.
#[derive(Clone, Copy)]
pub(crate) struct Code<'a> {
    pub(crate) text: &'a [u8],
    /// The value of `%option prefix`. Its tokens have `yy` in place of that.
    pub(crate) prefix: Option<&'a str>,
}

impl Code<'_> {
    /// The tokens of `range`, less comments and line ends.
    pub(super) fn tokens(self, range: Range<usize>) -> Vec<Token> {
        let mut tokens = Vec::<Token>::new();
        let mut starts_line = true;
        let mut in_directive = false;
        for (kind, range) in scan(&self.text[..range.end], range.start) {
            match (kind, tokens.last_mut().filter(|_| in_directive)) {
                // C continues such a comment on the next line, which is seldom what was meant.
                // The backslash stays, so that the action is reported.
                (Kind::Comment, None) if self.text[range.end - 1] == b'\\' => {
                    tokens.push(self.token(Kind::Sign, range.end - 1..range.end));
                }
                (Kind::Comment, _) => continue,
                (Kind::LineEnd, _) => in_directive = false,
                (_, Some(directive)) => {
                    if directive.text == "#" {
                        directive.text += &self.token(kind, range.clone()).text;
                    }
                    directive.range.end = range.end;
                }
                _ => {
                    in_directive = starts_line && self.text[range.start] == b'#';
                    let kind = if in_directive { Kind::Directive } else { kind };
                    tokens.push(self.token(kind, range));
                }
            }
            starts_line = kind == Kind::LineEnd;
        }
        tokens
    }

    /// The tokens of a directive after its keyword.
    pub(super) fn operands(self, directive: &Token) -> Vec<Token> {
        let all = self.tokens(directive.range.start + 1..directive.range.end);
        all.into_iter().skip(1).collect()
    }

    fn token(self, kind: Kind, range: Range<usize>) -> Token {
        let text = String::from_iter(self.text[range.clone()].iter().map(|&it| char::from(it)));
        let ending = self.prefix.and_then(|prefix| text.strip_prefix(prefix));
        let text = match ending {
            Some(ending) if PREFIXED.contains(&ending) => format!("yy{ending}"),
            _ => text,
        };
        Token { kind, text, range }
    }
}

/// The text of the token at `index`, which is empty if there is none.
pub(super) fn text_at(tokens: &[Token], index: usize) -> &str {
    tokens.get(index).map_or("", |token| &token.text)
}

pub(super) fn text_before(tokens: &[Token], index: usize) -> &str {
    index.checked_sub(1).map_or("", |it| text_at(tokens, it))
}

pub(super) fn texts(tokens: &[Token]) -> Vec<&str> {
    tokens.iter().map(|token| token.text.as_str()).collect()
}

pub(super) fn is_call(tokens: &[Token], index: usize) -> bool {
    text_at(tokens, index + 1) == "("
}

pub(super) fn is_member(tokens: &[Token], index: usize) -> bool {
    matches!(text_before(tokens, index), "." | "->")
}

/// Whether `name` is written as C writes the names of macros and constants.
pub(super) fn is_in_capitals(name: &str) -> bool {
    name.contains(|it: char| it.is_ascii_uppercase())
        && !name.contains(|it: char| it.is_ascii_lowercase())
}

/// By token, the index of the bracket that closes it; its own if it opens nothing.
/// The last token stands in for a bracket that is missing.
pub(super) fn closers(tokens: &[Token]) -> Vec<usize> {
    let mut closers = Vec::from_iter(0..tokens.len());
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.text.as_str() {
            "(" | "[" | "{" => {
                closers[index] = tokens.len() - 1;
                open.push(index);
            }
            ")" | "]" | "}" => open.pop().into_iter().for_each(|it| closers[it] = index),
            _ => {}
        }
    }
    closers
}

/// Whether each bracket has a partner of its own shape.
pub(super) fn is_balanced(tokens: &[Token]) -> bool {
    let mut expected = Vec::new();
    for token in tokens {
        match token.text.as_str() {
            "(" => expected.push(")"),
            "[" => expected.push("]"),
            "{" => expected.push("}"),
            closer @ (")" | "]" | "}") if expected.pop() != Some(closer) => return false,
            _ => {}
        }
    }
    expected.is_empty()
}

/// The parts between the uses of `separator` that are outside all brackets.
pub(super) fn split<'t>(tokens: &'t [Token], separator: &str) -> Vec<&'t [Token]> {
    let closers = closers(tokens);
    let mut parts = Vec::new();
    let mut start = 0;
    let mut at = 0;
    while at < tokens.len() {
        if tokens[at].text == separator {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
        at = closers[at] + 1;
    }
    parts.push(&tokens[start..]);
    parts
}

/// What is inside the parentheses, if `tokens` is one pair of them.
pub(super) fn parenthesized(tokens: &[Token]) -> Option<&[Token]> {
    let [open, inside @ .., close] = tokens else {
        return None;
    };
    (open.text == "(" && close.text == ")" && is_balanced(inside)).then_some(inside)
}

pub(crate) fn has_code(text: &[u8], range: Range<usize>) -> bool {
    scan(&text[..range.end], range.start).any(|(it, _)| it != Kind::Comment && it != Kind::LineEnd)
}

pub(crate) fn comments(text: &[u8], range: Range<usize>) -> Vec<Range<usize>> {
    let all = scan(&text[..range.end], range.start);
    Vec::from_iter(all.filter(|it| it.0 == Kind::Comment).map(|it| it.1))
}

/// The comments before any code.
pub(crate) fn opening_comments(text: &[u8], range: Range<usize>) -> Vec<Range<usize>> {
    let all = scan(&text[..range.end], range.start).filter(|it| it.0 != Kind::LineEnd);
    Vec::from_iter(all.take_while(|it| it.0 == Kind::Comment).map(|it| it.1))
}

/// The end of the comment that starts at `at`.
pub(crate) fn comment_end(text: &[u8], at: usize) -> Parsed<usize> {
    let end = scan(text, at).next().map_or(at, |(_, range)| range.end);
    if text[at + 1] == b'*' && !text[at + 2..end].ends_with(b"*/") {
        return mistake(at, "this comment does not end");
    }
    Ok(end)
}

/// The first line end from `at` on that is in no comment.
pub(crate) fn line_end(text: &[u8], at: usize) -> usize {
    let end = scan(text, at).find(|it| it.0 == Kind::LineEnd);
    end.map_or(text.len(), |(_, range)| range.start)
}

/// The first line end from `at` on that is outside all braces.
pub(crate) fn action_end(text: &[u8], mut at: usize) -> Parsed<usize> {
    loop {
        let blanks = text[at..].iter().take_while(|it| b" \t".contains(it));
        let next = at + blanks.count();
        // flex does not continue a line after a backslash.
        if text[next..].starts_with(b"\\\n") {
            return Ok(next + 1);
        }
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
pub(crate) fn block_end(text: &[u8], at: usize) -> Parsed<usize> {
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
pub(crate) fn escape(text: &[u8], at: usize) -> (u8, usize) {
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
