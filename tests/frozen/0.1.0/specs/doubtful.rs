//! Patterns that may be slips, but of which this release does not warn.

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq)]
pub enum Doubtful {
    #[regex(r"(?s)/\*.*\*/")]
    Comment,
    #[regex("a{1,3}+b")]
    Repeated,
    #[regex(r"\<c\>")]
    Bounded,
    #[regex(r"//[^\n]*?\n?")]
    Lazy,
    #[token("'", push = Inside)]
    Quote,
    #[regex(".", mode = Inside)]
    Trapped,
}
