//! C's integer constants, and the expressions that are made of them.

use super::tokens::{Kind, Token, escape, text_at};

/// The binary operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// The evaluation recurses into parentheses and prefix operators.
const DEPTH_LIMIT: usize = 50;

/// The value of a number such as `010` or `0xFFu`, or of a character such as `'\n'`.
pub(super) fn literal(token: &Token) -> Option<i64> {
    if token.kind == Kind::Character {
        return character(&token.text).map(i64::from);
    }
    let text = token.text.to_ascii_lowercase();
    let digits = text.trim_end_matches(['u', 'l']);
    match digits.as_bytes() {
        [b'0', b'x', ..] => i64::from_str_radix(&digits[2..], 16).ok(),
        [b'0', b'b', ..] => i64::from_str_radix(&digits[2..], 2).ok(),
        [b'0', ..] => i64::from_str_radix(digits, 8).ok(),
        _ => digits.parse().ok(),
    }
}

/// The byte of a character constant, if standard C gives it one.
pub(super) fn character(literal: &str) -> Option<u8> {
    let bytes = Vec::from_iter(literal.chars().map(|it| it as u8));
    let (byte, end) = match bytes[..] {
        [_, b'\\', letter, ..] if b"01234567xabtnvfr\\'\"?".contains(&letter) => escape(&bytes, 1),
        [_, byte, ..] if byte != b'\\' => (byte, 2),
        _ => return None,
    };
    (bytes[end..] == *b"'").then_some(byte)
}

/// The value of a constant expression, if it can be told. `lookup` gives the values of names.
pub(super) fn evaluate(tokens: &[Token], lookup: &dyn Fn(&str) -> Option<i64>) -> Option<i64> {
    let mut evaluation = Evaluation {
        tokens,
        lookup,
        at: 0,
    };
    let value = evaluation.binary(0, 0).ok()?;
    value.filter(|_| evaluation.at == tokens.len())
}

struct Evaluation<'a> {
    tokens: &'a [Token],
    lookup: &'a dyn Fn(&str) -> Option<i64>,
    at: usize,
}

/// The tokens are no expression that this module reads.
struct Unreadable;

/// A part whose value is unknown is `Ok(None)`, since `0 && unknown` still has a value.
type Value = Result<Option<i64>, Unreadable>;

impl Evaluation<'_> {
    /// Reads operands, and the operators between them that are at least as tight as `loosest`.
    fn binary(&mut self, loosest: usize, depth: usize) -> Value {
        let mut left = self.operand(depth)?;
        loop {
            let operator = text_at(self.tokens, self.at);
            let level = LEVELS.iter().position(|it| it.contains(&operator));
            let Some(level) = level.filter(|&level| level >= loosest) else {
                return Ok(left);
            };
            self.at += 1;
            left = apply(operator, left, self.binary(level + 1, depth)?);
        }
    }

    fn operand(&mut self, depth: usize) -> Value {
        let token = self.tokens.get(self.at).filter(|_| depth < DEPTH_LIMIT);
        let token = token.ok_or(Unreadable)?;
        self.at += 1;
        Ok(match token.text.as_str() {
            "+" => self.operand(depth + 1)?,
            "-" => self.operand(depth + 1)?.and_then(i64::checked_neg),
            "~" => self.operand(depth + 1)?.map(|it| !it),
            "!" => self.operand(depth + 1)?.map(|it| i64::from(it == 0)),
            "(" if self.skip_cast() => self.operand(depth + 1)?,
            "(" => {
                let value = self.binary(0, depth + 1)?;
                if text_at(self.tokens, self.at) != ")" {
                    return Err(Unreadable);
                }
                self.at += 1;
                value
            }
            _ if token.is_name() && text_at(self.tokens, self.at) == "::" => {
                self.at += 1;
                self.operand(depth + 1)?
            }
            name if token.is_name() => (self.lookup)(name),
            _ => Some(literal(token).ok_or(Unreadable)?),
        })
    }

    /// After a `(`, passes over the rest of a cast such as `(unsigned int)`, if there is one.
    fn skip_cast(&mut self) -> bool {
        let rest = &self.tokens[self.at..];
        let length = rest.iter().take_while(|it| it.is_name()).count();
        let is_operand = |it: &Token| it.kind != Kind::Sign || it.text == "(";
        let is_cast = text_at(rest, length) == ")" && rest.get(length + 1).is_some_and(is_operand);
        if is_cast {
            self.at += length + 1;
        }
        is_cast
    }
}

fn apply(operator: &str, left: Option<i64>, right: Option<i64>) -> Option<i64> {
    let known = [left, right].into_iter().flatten();
    match operator {
        "&&" if known.clone().any(|it| it == 0) => return Some(0),
        "||" if known.clone().any(|it| it != 0) => return Some(1),
        _ => {}
    }
    let (left, right) = left.zip(right)?;
    match operator {
        "&&" => Some(1),
        "||" => Some(0),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "&" => Some(left & right),
        "==" => Some(i64::from(left == right)),
        "!=" => Some(i64::from(left != right)),
        "<" => Some(i64::from(left < right)),
        ">" => Some(i64::from(left > right)),
        "<=" => Some(i64::from(left <= right)),
        ">=" => Some(i64::from(left >= right)),
        "<<" => left.checked_shl(right.try_into().ok()?),
        ">>" => left.checked_shr(right.try_into().ok()?),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}
