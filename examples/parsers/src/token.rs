//! The tokens of a calculator.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

impl Token {
    /// `left operator right`.
    pub fn apply(left: f64, (operator, right): (Self, f64)) -> f64 {
        match operator {
            Self::Plus => left + right,
            Self::Minus => left - right,
            Self::Star => left * right,
            Self::Slash => left / right,
            _ => unreachable!("{operator:?} is not an operator"),
        }
    }
}
