//! Only plain tokens, with keywords in any case. The enum is its own kind.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, priority = order, ignore(case))]
#[lexgen(skip "[ \n]+", skip r"(?s)/\*.*?\*/")]
pub enum Token {
    #[token("select")]
    Select,
    #[token("from")]
    From,
    #[token("where")]
    Where,
    #[token("group")]
    Group,
    #[token("order")]
    Order,
    #[token("by")]
    By,
    #[token("having")]
    Having,
    #[token("limit")]
    Limit,
    #[token("insert")]
    Insert,
    #[token("into")]
    Into,
    #[token("values")]
    Values,
    #[token("update")]
    Update,
    #[token("delete")]
    Delete,
    #[token("create")]
    Create,
    #[token("table")]
    Table,
    #[token("and")]
    And,
    #[token("or")]
    Or,
    #[token("not")]
    Not,
    #[token("null")]
    Null,
    #[token("distinct")]
    Distinct,
    #[token("transaction")]
    Transaction,
    #[token("references")]
    References,
    #[token("current_timestamp")]
    CurrentTimestamp,
    #[regex("(?-i:[a-zA-Z_][a-zA-Z0-9_]*)")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("'[^'\n]*'")]
    Text,
    #[regex("--[^\n]*")]
    #[lexgen(trivia)]
    Comment,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token(",")]
    Comma,
    #[error]
    Unknown,
    #[eof]
    End,
}
