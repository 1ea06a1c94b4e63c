//! A small language of lists. One enum names its tokens and the nodes of its tree.

use lexgen::Lex;

/// No token goes past a line end or looks past one, which the highlighter relies on.
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexgen(kind = Self)]
pub enum SyntaxKind {
    #[regex("[ \t\r]+\n?|\n")]
    #[lexgen(trivia)]
    Space,
    /// A piece of a comment. Comments nest.
    #[token("/*", mode = [Initial, Comment], push = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[regex("[^*/\n]+\n?|[*/\n]", mode = Comment)]
    #[lexgen(trivia)]
    Comment,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[regex(r"\p{Alphabetic}\w*")]
    #[lexgen(label = "a name")]
    Name,
    #[regex("[0-9]+")]
    #[lexgen(label = "a number")]
    Number,
    #[regex("\"[^\"\n]*\"")]
    #[lexgen(label = "a string")]
    String,
    #[error]
    #[lexgen(label = "an invalid token")]
    Invalid,
    #[eof]
    End,

    Root,
    /// `(name argument ...)`
    Call,
    /// `[element ...]`
    List,
    /// What the parser passed over.
    Error,
}
