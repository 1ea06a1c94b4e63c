//! JSON's tokens. Callbacks turn numbers and strings into their values.

use lexgen::{Lex, Lexer};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(kind = Kind, skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    #[lexgen(label = "a boolean")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", number)]
    #[lexgen(label = "a number")]
    Number(Number),
    #[regex(r#""([^"\\\x00-\x1f]|\\.)*""#, string)]
    #[lexgen(label = "a string")]
    String(String),
    #[error]
    #[lexgen(label = "an invalid token")]
    Invalid,
    #[eof]
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i128),
    Float(f64),
}

/// The inside of a string.
#[derive(Lex)]
enum Piece<'s> {
    #[regex(r"[^\\]+")]
    Text(&'s str),
    #[regex(r#"\\["\\/]"#, |lexer| &lexer.slice()[1..])]
    #[token(r"\b", |_| "\x08")]
    #[token(r"\f", |_| "\x0c")]
    #[token(r"\n", |_| "\n")]
    #[token(r"\r", |_| "\r")]
    #[token(r"\t", |_| "\t")]
    Escape(&'s str),
    #[regex(r"(\\u[0-9a-fA-F]{4})+", utf16)]
    Utf16(String),
}

fn number(lexer: &mut Lexer<Token>) -> Option<Number> {
    let fits_64_bits = i128::from(i64::MIN)..=i128::from(u64::MAX);
    match lexer.slice().parse() {
        Ok(integer) if fits_64_bits.contains(&integer) && lexer.slice() != "-0" => {
            Some(Number::Integer(integer))
        }
        _ => lexer
            .slice()
            .parse()
            .ok()
            .filter(|float: &f64| float.is_finite())
            .map(Number::Float),
    }
}

fn string(lexer: &mut Lexer<Token>) -> Option<String> {
    let quoted = lexer.slice();
    let mut text = String::new();
    for piece in Piece::lexer(&quoted[1..quoted.len() - 1]) {
        match piece.ok()? {
            Piece::Text(part) | Piece::Escape(part) => text += part,
            Piece::Utf16(part) => text += &part,
        }
    }
    Some(text)
}

/// `None` for a surrogate without its partner.
fn utf16<'s>(lexer: &mut Lexer<'s, Piece<'s>>) -> Option<String> {
    let units = lexer
        .slice()
        .split(r"\u")
        .flat_map(|hex| u16::from_str_radix(hex, 16));
    char::decode_utf16(units).map(Result::ok).collect()
}
