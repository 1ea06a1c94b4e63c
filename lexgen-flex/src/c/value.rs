//! The token that the operand of a `return` always gives, if there is one.

use super::helpers::Helpers;
use super::integers;
use super::tokens::{Kind, Token, closers, is_in_capitals, parenthesized, split, text_at, texts};

/// Real code has few layers of parentheses and casts, and each costs a pass.
pub(super) const MOST_LAYERS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Returned {
    Name(String),
    Character(u8),
    /// `yytext[0]`.
    FirstByte,
    /// 0, which ends the input for the parser.
    End,
}

/// `has_end_token` tells that the scanner marks the end of the input by a token other than 0. The
/// first name of an `enum` is then a token like the rest.
pub(super) fn of(
    expression: &[Token],
    helpers: &Helpers<'_>,
    has_end_token: bool,
) -> Option<Returned> {
    if expression.is_empty() {
        return Some(Returned::End);
    }
    let operand = plain(assigned(plain(expression, helpers))?, helpers);
    let (qualifier, last) = unqualified(operand);
    let texts = texts(last);
    let is_ordinary = has_end_token && helpers.declarations.is_first_enumerator(text_at(last, 0));
    if !is_ordinary && helpers.evaluate(last) == Some(0) {
        return Some(Returned::End);
    }
    match texts[..] {
        _ if is_first_byte(operand, helpers) => Some(Returned::FirstByte),
        ["-", number] if number.parse::<u32>().is_ok() => {
            Some(Returned::Name(format!("Minus{number}")))
        }
        [text] if last[0].kind == Kind::Character => {
            integers::character(text).map(Returned::Character)
        }
        [name] if last[0].is_name() => {
            let is_constant = !helpers.declarations.is_variable(name)
                && !helpers.is_active_macro(name)
                && helpers.macros.expand(last, |_| true).is_some();
            is_constant.then(|| Returned::Name(name.to_owned()))
        }
        [number] => integers::literal(&last[0]).map(|_| Returned::Name(format!("Code{number}"))),
        // Bison's C++ parsers have such a function for each token. `std::make_pair` is none of them.
        [function, ..] if parenthesized(&last[1..]).is_some() => {
            let name = function.strip_prefix("make_")?;
            let is_of_bison = name.starts_with(|it: char| it.is_ascii_uppercase())
                || qualifier.to_ascii_lowercase().contains("parser");
            let is_replaced = qualifier.is_empty()
                && (helpers.chooses_token(function) || helpers.is_macro(function));
            (is_of_bison && !is_replaced).then(|| Returned::Name(name.to_owned()))
        }
        _ => None,
    }
}

/// The `NAME` of `last = NAME`, or the whole of an expression that assigns nothing.
fn assigned(expression: &[Token]) -> Option<&[Token]> {
    let mut parts = split(expression, "=");
    let value = parts.pop()?;
    let is_place = |part: &&[Token]| ["?", ","].iter().all(|it| split(part, it).len() == 1);
    parts.iter().all(is_place).then_some(value)
}

/// `token` and `NAME` for `yy::parser::token::NAME`.
fn unqualified(mut tokens: &[Token]) -> (&str, &[Token]) {
    let mut qualifier = "";
    loop {
        tokens = match tokens {
            [sign, rest @ ..] if sign.text == "::" => rest,
            [name, sign, rest @ ..] if name.is_name() && sign.text == "::" => {
                qualifier = &name.text;
                rest
            }
            _ => return (qualifier, tokens),
        };
    }
}

fn is_first_byte(expression: &[Token], helpers: &Helpers<'_>) -> bool {
    let is_mask = |part: &[Token]| matches!(part, [it] if integers::literal(it) == Some(0xFF));
    let byte = match split(expression, "&")[..] {
        [byte, mask] | [mask, byte] if is_mask(mask) => plain(byte, helpers),
        _ => expression,
    };
    matches!(
        texts(byte)[..],
        ["yytext", "[", "0", "]"]
            | ["*", "yytext"]
            | ["YYText", "(", ")", "[", "0", "]"]
            | ["*", "YYText", "(", ")"]
    )
}

/// An expression without the parentheses and casts around it.
pub(super) fn plain<'t>(mut tokens: &'t [Token], helpers: &Helpers<'_>) -> &'t [Token] {
    for _ in 0..MOST_LAYERS {
        match parenthesized(tokens).or_else(|| cast_operand(tokens, helpers)) {
            Some(inner) => tokens = inner,
            None => break,
        }
    }
    tokens
}

/// What follows `(int)`, or is inside `int(...)` or `static_cast<int>(...)`.
fn cast_operand<'t>(tokens: &'t [Token], helpers: &Helpers<'_>) -> Option<&'t [Token]> {
    // `(lookup)(A)` is a call, and a cast to `bool` makes all tokens the same. Bison's types begin
    // with `yy`, as flex's variables do.
    let is_no_type = |name: &str| {
        let is_variable = helpers.declarations.is_variable(name) && !name.starts_with("yy");
        is_variable || helpers.is_function(name) || ["bool", "_Bool", "yyleng"].contains(&name)
    };
    let is_type = |name: &[Token]| {
        let is_part = |it: &Token| it.is_name() && !is_no_type(&it.text) || it.text == "::";
        name.iter().all(is_part)
    };
    match text_at(tokens, 0) {
        "int" | "unsigned" | "long" | "char" => parenthesized(&tokens[1..]),
        "static_cast" if text_at(tokens, 1) == "<" => {
            let close = tokens.iter().position(|it| it.text == ">")?;
            parenthesized(&tokens[close + 1..]).filter(|_| is_type(&tokens[2..close]))
        }
        "(" => {
            let close = closers(tokens)[0];
            let operand = &tokens[close + 1..];
            let next = operand.first()?;
            let is_operand = next.kind != Kind::Sign
                || next.text == "("
                || next.text == "*" && text_at(operand, 1) == "yytext";
            (is_operand && is_type(&tokens[1..close])).then_some(operand)
        }
        _ => None,
    }
}

/// A name for a token that C computes: the last constant in the expression, or else its first word
/// that is neither flex's nor a structure.
pub(super) fn stand_in(expression: &[Token]) -> Returned {
    let is_constant = |it: &&Token| {
        it.is_name() && is_in_capitals(&it.text) && !it.text.starts_with("YY") && it.text != "NULL"
    };
    let is_telling = |&(index, it): &(usize, &Token)| {
        let next = text_at(expression, index + 1);
        it.is_name() && !it.text.starts_with("yy") && !["->", "."].contains(&next)
    };
    let first = || Some(expression.iter().enumerate().find(is_telling)?.1);
    let name = expression.iter().rfind(is_constant).or_else(first);
    Returned::Name(name.map_or("Computed".to_owned(), |it| it.text.clone()))
}

/// A message for the error that a `throw` gives: the start of its first string, or else its type.
pub(super) fn message(thrown: &[Token]) -> String {
    let string = thrown.iter().find(|it| it.kind == Kind::String);
    let start = string.and_then(|it| {
        let is_plain = |it: char| (' '..='~').contains(&it) && !"\"\\%{".contains(it);
        it.text[1..].split(|it| !is_plain(it)).next()
    });
    let start = start.map(|it| it.trim_end_matches([' ', ':', '\'', '`']));
    let head = thrown.split(|it| it.text == "(" || it.text == "{").next();
    let name = head.and_then(|it| it.iter().rfind(|token| token.is_name()));
    let name = name.map(|it| it.text.as_str()).filter(|it| it.is_ascii());
    let message = start.filter(|it| !it.is_empty()).or(name);
    message.unwrap_or("invalid token").to_owned()
}
