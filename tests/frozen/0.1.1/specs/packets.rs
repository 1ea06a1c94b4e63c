//! Bytes, an error type of the user's, and a stack of modes that needs no allocator.

use lexgen::Lex;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(utf8 = false, mode_depth = 2, skip(b"\x00+", mode = any), mode(List, inherits = Initial))]
#[lexgen(invalid(b"\xFF\xFF", "reserved"))]
#[lexgen(error(String, |lex| format!("{:?} at {:?}", lex.error().kind(), lex.span())))]
pub enum Token<'s> {
    #[regex(b"\x01[\x00-\x07]", take = |lex| Some(usize::from(lex.slice()[1])))]
    Blob(&'s [u8]),
    #[regex(br"\x02(?<key>[\x80-\x8F]+)=(?<value>[0-9]{1,2})")]
    Entry { key: &'s [u8], value: u8 },
    #[token(b"\x03", until = b"\r\n")]
    Line,
    #[token("[", push = List)]
    Open,
    #[token("]", mode = List, pop)]
    Close,
    #[token("a")]
    A,
    #[regex("a+b")]
    ManyThenB,
}
