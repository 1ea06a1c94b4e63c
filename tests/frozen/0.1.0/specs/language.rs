//! Keywords, Unicode, captures, bounded look-ahead, callbacks and extras.

use std::borrow::Cow;

use lexgen::{Filter, FilterResult, Lex, Lexer, Skip};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, subpattern digits = "[0-9][0-9_]*")]
#[lexgen(skip r"[ \t\r\n]+", skip(r"(?s)/\*.*?\*/", |lex| lex.extras += 1))]
pub enum Token<'s> {
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("return")]
    Return,
    #[token("while")]
    While,
    #[token("continue")]
    Continue,
    #[token("thread_local")]
    ThreadLocal,
    #[token("a_keyword_of_many_bytes")]
    Long,
    #[token("über")]
    Over,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("(?&digits)", |lex| lex.slice().parse())]
    Integer(u32),
    #[regex(r"(?&digits)\.[0-9]*(e[+-]?[0-9]+)?", not_followed_by = r"\.")]
    Float,
    #[regex("#(?<value>[0-9]+)(?<unit>[a-zµ]+)?")]
    Size { value: u8, unit: Option<&'s str> },
    #[regex(r"@(?<user>[a-z.]+)\.(?<host>[a-z]+)")]
    Address { user: Cow<'s, str>, host: String },
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    Text,
    #[regex("//[^\n]*", documentation)]
    Documentation(&'s str),
    #[regex("<!--[ a-z-]*-->", except = "<!--.*--.*-->")]
    Remark,
    #[regex("'.'", |lex| if lex.slice().is_ascii() { FilterResult::Emit(lex.slice().as_bytes()[1]) } else { FilterResult::Error(()) })]
    Byte(u8),
    #[regex("~+", |lex| lex.slice().len() < 3)]
    Tildes,
    #[token("\\\n", |_| Skip)]
    #[token("\\\r\n", lexgen::skip)]
    Continuation,
    #[regex("%{30}")]
    Ruler,
    #[token("→")]
    #[token("->")]
    Arrow,
    #[token("..")]
    Range,
    #[token(".")]
    Dot,
    #[token("=")]
    Assign,
    #[token("===")]
    Same,
    #[regex("[-+*/<>]")]
    Operator,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
}

fn documentation<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<&'s str> {
    lex.slice().strip_prefix("///").map_or(Filter::Skip, Filter::Emit)
}
