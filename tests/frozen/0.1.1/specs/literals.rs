//! For command lines: each rule has only one shortest text, and one rule depends on a feature.

use lexgen::Lex;

#[derive(Lex)]
#[lexgen(skip " ", mode(Quoted, may_end))]
pub enum Token {
    #[token("let")]
    Let,
    #[regex("x+")]
    Name,
    #[token("<", push = Quoted)]
    Open,
    #[token(">", mode = Quoted, pop)]
    Close,
    #[regex("y+", mode = Quoted)]
    Text,
    #[cfg(feature = "extensions")]
    #[token("@")]
    At,
    #[cfg_attr(target_os = "linux", token("$"))]
    Dollar,
}
