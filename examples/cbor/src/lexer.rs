//! The tokens of CBOR (RFC 8949).
//!
//! A token's first byte holds a major type in its top three bits. The other five are a number
//! below 24, or say that the number follows in 1, 2, 4 or 8 bytes.

use lexgen::{Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(utf8 = false)]
pub enum Token<'s> {
    #[regex(br"(?s-u)[\x00-\x17]|\x18.|\x19..|\x1a.{4}|\x1b.{8}", |lexer| i128::from(number(lexer)))]
    #[regex(br"(?s-u)[\x20-\x37]|\x38.|\x39..|\x3a.{4}|\x3b.{8}", |lexer| -1 - i128::from(number(lexer)))]
    Integer(i128),
    #[regex(br"(?s-u)[\x40-\x57]|\x58.|\x59..|\x5a.{4}|\x5b.{8}", payload, take = length)]
    Bytes(&'s [u8]),
    #[regex(br"(?s-u)[\x60-\x77]|\x78.|\x79..|\x7a.{4}|\x7b.{8}", |lexer| str::from_utf8(payload(lexer)).ok(), take = length)]
    Text(&'s str),
    #[regex(br"(?s-u)[\x80-\x97]|\x98.|\x99..|\x9a.{4}|\x9b.{8}", number)]
    Array(u64),
    #[regex(br"(?s-u)[\xa0-\xb7]|\xb8.|\xb9..|\xba.{4}|\xbb.{8}", number)]
    Map(u64),
    #[regex(br"(?s-u)[\xc0-\xd7]|\xd8.|\xd9..|\xda.{4}|\xdb.{8}", number)]
    Tag(u64),
    #[regex(br"(?s-u)[\xe0-\xf3]|\xf8[\x20-\xff]", number)]
    Simple(u64),
    #[regex(br"(?s-u)\xf9..", |lexer| half_precision(number(lexer)))]
    #[regex(br"(?s-u)\xfa.{4}", |lexer| f64::from(f32::from_bits(number(lexer) as u32)))]
    #[regex(br"(?s-u)\xfb.{8}", |lexer| f64::from_bits(number(lexer)))]
    Float(f64),
    #[token(b"\xf4", |_| false)]
    #[token(b"\xf5", |_| true)]
    Bool(bool),
    #[token(b"\xf6")]
    Null,
    #[token(b"\xf7")]
    Undefined,
    #[token(b"\x5f")]
    BeginBytes,
    #[token(b"\x7f")]
    BeginText,
    #[token(b"\x9f")]
    BeginArray,
    #[token(b"\xbf")]
    BeginMap,
    #[token(b"\xff")]
    Break,
}

fn number<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> u64 {
    match lexer.slice() {
        [first] => u64::from(first & 0x1f),
        bytes => bytes[1..]
            .iter()
            .fold(0, |number, &byte| number << 8 | u64::from(byte)),
    }
}

/// The head of a string says how many bytes follow it.
fn length<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<usize> {
    usize::try_from(number(lexer)).ok()
}

/// A string less its head.
fn payload<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> &'s [u8] {
    let token = lexer.slice();
    let number_len = (token[0] & 0x1f).checked_sub(24).map_or(0, |log| 1 << log);
    &token[1 + number_len..]
}

fn half_precision(bits: u64) -> f64 {
    let fraction = (bits & 0x3ff) as f64 / 1024.0;
    let magnitude = match (bits >> 10 & 0x1f) as i32 {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits & 0x8000 == 0 {
        magnitude
    } else {
        -magnitude
    }
}
