//! Several enums in one file: generics, callbacks that move the lexer, and logos's dialect.

use lexgen::{Lex, Lexer};
use logos::Logos;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(type Text = &str, skip " ")]
pub enum Generic<Text, Number: std::str::FromStr> {
    #[regex("[a-z]+")]
    Word(Text),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Value(Number),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mistake;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(error = Mistake, skip " ")]
pub enum Counted<'s> {
    #[regex("[0-9]", counted)]
    Text(&'s str),
    #[error]
    Other(&'s str),
}

fn counted<'s>(lex: &mut Lexer<'s, Counted<'s>>) -> Option<&'s str> {
    let text = lex.remainder().get(..lex.slice().parse().ok()?)?;
    lex.bump(text.len());
    Some(text)
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " ")]
pub enum Ported<'s> {
    #[token("ab")]
    Keyword,
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Value(u8),
}
