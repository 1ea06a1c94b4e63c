//! The tokens of the Redis protocol, RESP2 and RESP3, without its streamed strings and aggregates.
//!
//! A token is a type byte and a line. A bulk string's line is a length, and that many bytes and a
//! CRLF follow it. No token can begin another, so a stream gives each as soon as its last byte is in.

use std::str::FromStr;

use lexgen::{Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(utf8 = false, subpattern line = br"[^\r\n]*\r\n", subpattern count = r"[0-9]+\r\n")]
pub enum Token<'s> {
    #[regex(r"\+(?&line)", line)]
    Simple(&'s [u8]),
    #[regex(r"\$(?&count)", bulk, take = bulk_length)]
    Bulk(&'s [u8]),
    #[regex("=(?&count)", bulk, take = bulk_length)]
    Verbatim(&'s [u8]),
    #[regex("-(?&line)", line)]
    #[regex("!(?&count)", bulk, take = bulk_length)]
    Error(&'s [u8]),

    #[regex(":[+-]?(?&count)", number)]
    Integer(i64),
    #[regex(r"\([+-]?(?&count)", line)]
    BigInteger(&'s [u8]),
    #[regex(r",([+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?|-?inf|nan)\r\n", number)]
    Double(f64),
    #[token("#t\r\n", |_| true)]
    #[token("#f\r\n", |_| false)]
    Boolean(bool),
    #[regex(r"(_|[$*]-1)\r\n")]
    Null,

    /// So many values follow.
    #[regex(r"\*(?&count)", number)]
    Array(usize),
    #[regex("~(?&count)", number)]
    Set(usize),
    #[regex(">(?&count)", number)]
    Push(usize),
    /// So many pairs follow.
    #[regex("%(?&count)", number)]
    Map(usize),
    #[regex(r"\|(?&count)", number)]
    Attributes(usize),
}

/// What stands between the type byte and the last CRLF.
fn line<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> &'s [u8] {
    let token = lexer.slice();
    &token[1..token.len() - 2]
}

fn number<'s, N: FromStr>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<N> {
    str::from_utf8(line(lexer)).ok()?.parse().ok()
}

fn bulk_length<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<usize> {
    number::<usize>(lexer)?.checked_add("\r\n".len())
}

/// This sees the whole token: the first line, the data and a CRLF.
fn bulk<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<&'s [u8]> {
    let after_first_line = lexer.slice().splitn(2, |&byte| byte == b'\n').nth(1)?;
    after_first_line.strip_suffix(b"\r\n")
}
