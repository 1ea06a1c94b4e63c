//! Text with `${expressions}`, which may hold templates in backquotes, as in JavaScript.
//!
//! The mode stack matches each `}` and each backquote with its opener, so there is no code here.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(skip(r"\s+", mode = Code))]
pub enum Token<'s> {
    /// All the text up to the next token, or an escaped character.
    #[regex("(?s).", priority = 0, join, mode = [Initial, Quoted])]
    #[regex(r"\\(?s:.)", |lexer| &lexer.slice()[1..], mode = [Initial, Quoted])]
    Text(&'s str),

    #[token("${", push = Code, mode = [Initial, Quoted])]
    OpenCode,
    #[token("}", pop, mode = Code)]
    CloseCode,

    #[token("`", push = Quoted, mode = Code)]
    OpenQuote,
    #[token("`", pop, mode = Quoted)]
    CloseQuote,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = Code)]
    Name(&'s str),
    #[token("?", mode = Code)]
    Question,
    #[token(":", mode = Code)]
    Colon,

    #[eof]
    End,
}
