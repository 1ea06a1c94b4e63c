//! Bytes, an error type with a callback, and a rule that can read far past its last match.

use lexgen::Lex;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(utf8 = false, skip b"[\x00 ]+")]
#[lexgen(error(String, |lex| format!("{:?} at {:?}", lex.error().kind(), lex.span())))]
pub enum Token<'s> {
    #[token(b"\x89PNG")]
    Magic,
    #[regex(b"(?s)\x02.{2}")]
    Pair(&'s [u8]),
    #[regex(br"(?-u)\x03(?<key>[\x80-\xFF]+)=(?<value>[0-9]+)")]
    Entry { key: &'s [u8], value: u8 },
    #[regex("[α-ω]+")]
    Greek,
    #[regex(b"[0-9]", |lex| if lex.slice() == b"0" { Err("zero") } else { Ok(lex.slice()[0]) })]
    Digit(u8),
    #[token("a")]
    A,
    #[regex("a+b")]
    ManyThenB,
    #[regex(r"x(?-u:\b)")]
    LastX,
    #[regex(b"(?s)\x7f\x7f\x7f.*")]
    Rest,
}
