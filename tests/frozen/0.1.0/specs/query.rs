//! Only plain tokens, with many keywords in any case, which `tokenize` reads in lanes.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip "[ \n]+", skip "--[^\n]*")]
pub enum Token {
    #[token("select", ignore(case))]
    Select,
    #[token("from", ignore(case))]
    From,
    #[token("where", ignore(case))]
    Where,
    #[token("group", ignore(case))]
    Group,
    #[token("order", ignore(case))]
    Order,
    #[token("by", ignore(case))]
    By,
    #[token("having", ignore(case))]
    Having,
    #[token("limit", ignore(case))]
    Limit,
    #[token("insert", ignore(case))]
    Insert,
    #[token("into", ignore(case))]
    Into,
    #[token("values", ignore(case))]
    Values,
    #[token("update", ignore(case))]
    Update,
    #[token("delete", ignore(case))]
    Delete,
    #[token("create", ignore(case))]
    Create,
    #[token("table", ignore(case))]
    Table,
    #[token("index", ignore(case))]
    Index,
    #[token("and", ignore(case))]
    And,
    #[token("or", ignore(case))]
    Or,
    #[token("not", ignore(case))]
    Not,
    #[token("null", ignore(case))]
    Null,
    #[token("between", ignore(case))]
    Between,
    #[token("distinct", ignore(case))]
    Distinct,
    #[token("transaction", ignore(case))]
    Transaction,
    #[token("references", ignore(case))]
    References,
    #[token("current_timestamp", ignore(case))]
    Currenttimestamp,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("'[^'\n]*'")]
    Text,
    #[regex("[<>]=?|=")]
    Comparison,
    #[token(",")]
    Comma,
    #[token("*")]
    Star,
}
