//! The spec for `count.rs`.

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip r"[^\pL\pN]+")]
pub enum Token {
    #[regex(r"\pL+('\pL+)*")]
    Word,
    #[regex(r"\pN+([.,]\pN+)*")]
    Number,
}
