//! The rule options of 0.1.1, with modes, captures, callbacks and a separate enum of kinds.

use lexgen::{Filter, Lex, Lexer};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(kind = Kind, extras = usize, mode_depth = unlimited)]
#[lexgen(skip(" +", mode = [Initial, Comment]), skip("\t", |lex| lex.extras += 1))]
#[lexgen(mode(Type, inherits = Initial, may_end))]
#[lexgen(invalid("'[a-z]*", "unclosed quote"))]
pub enum Token<'s> {
    #[token("\n", mode = any)]
    #[lexgen(trivia)]
    Newline,
    #[token("(*", mode = [Initial, Comment], push = Comment)]
    #[token("*)", mode = Comment, pop)]
    #[regex("[^ \n]", mode = Comment, priority = 0, join)]
    #[lexgen(trivia)]
    Comment,
    #[token("break")]
    #[token("continue")]
    #[token("else")]
    #[token("for")]
    #[token("function")]
    #[token("if")]
    #[token("let")]
    #[token("return")]
    #[token("while")]
    #[token("implementation")]
    Keyword,
    #[token("do", trailing = "[0-9]=[0-9],")]
    Do,
    #[regex("[a-z][a-z0-9]*")]
    #[lexgen(label = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| Ok(lex.slice().parse::<u8>()? / 2))]
    Half(u8),
    #[regex("[0-9]:", take = |lex| lex.slice()[..1].parse().ok())]
    Field(&'s str),
    #[regex("#(?<value>[0-9]{1,3})(?<unit>px|µm)?")]
    Size { value: u16, unit: Option<&'s str> },
    #[regex("'[a-z]*'")]
    Quoted,
    #[regex(r"\[(?<level>=*)\[", until = "]${level}]")]
    LongString { level: &'s str },
    #[token("/", after = [Name, Half])]
    Divide,
    #[regex("/[a-z ]+/", not_after = [Name, Half])]
    Regex,
    #[regex(r"\p{Greek}", join)]
    Greek(&'s str),
    #[token("_", join)]
    Underscores,
    #[regex("![a-z]*", flag)]
    Flag(&'s str),
    #[regex("~+", |lex| lex.shorten(1))]
    Tilde,
    #[regex("(?m)^%", followed_by = "[a-z ]*;")]
    Directive,
    #[token(":", push = Type)]
    Colon,
    #[regex("[a-z][a-z0-9]*", mode = Type, pop)]
    TypeName,
    #[token(";", then = count_tab)]
    Semicolon,
    Tab,
    #[regex("[=,]")]
    Punctuation,
    #[error]
    Unknown(Cause),
    #[eof(mode = Comment)]
    UnclosedComment,
    #[eof(before = count_tab)]
    End,
}

fn flag<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<&'s str> {
    match &lex.slice()[1..] {
        "" => Filter::Skip,
        name => Filter::Emit(name),
    }
}

fn count_tab<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Token<'s>> {
    lex.extras = lex.extras.checked_sub(1)?;
    Some(Token::Tab)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cause(lexgen::ErrorKind, lexgen::Span);

impl From<lexgen::Error> for Cause {
    fn from(error: lexgen::Error) -> Self {
        Self(error.kind(), error.span())
    }
}
