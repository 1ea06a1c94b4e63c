//! A small spec, with an inner attribute and a condition on a whole enum.
#![allow(dead_code)]

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip "[ \n]+")]
pub enum Word {
    #[token("let")]
    Let,
    #[regex("[a-zé]+")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token(".")]
    Dot,
    #[cfg(any())]
    NeverCompiled,
}

#[cfg(any())]
#[derive(Lex)]
pub enum Absent {
    #[token("a")]
    A,
}
