//! Modes, anchors, unbounded look-ahead, `then`, `#[eof]` and `#[error]`.

use lexgen::{Lex, Lexer};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, mode_depth = 4)]
#[lexgen(skip " +", skip("\n\t*", then = change_depth))]
#[lexgen(skip(r"/\*", mode = [Initial, Comment], push = Comment))]
#[lexgen(skip(r"\*/", mode = Comment, pop), skip("[^*/]+|[*/]", mode = Comment))]
pub enum Token<'s> {
    #[token("`", push = Template)]
    #[token("`", mode = Template, pop)]
    Quote,
    #[regex("[^`{]+", mode = Template)]
    Text(&'s str),
    #[token("{", mode = [Initial, Template], push = Initial)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("<?", switch = Raw)]
    #[token("?>", mode = Raw, switch = Initial)]
    Switch,
    #[regex(r"[^?]+|\?", mode = Raw)]
    Raw,
    #[token("!", |lex| lex.push_mode(TokenMode::Remark))]
    Bang,
    #[regex("[^\n]*\n", mode = Remark, pop)]
    Remark,
    #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
    Call(&'s str),
    #[regex("[a-z]+")]
    Name,
    #[regex(r"\A%", priority = 5)]
    First,
    #[regex("(?m)^#", priority = 3)]
    Heading,
    #[regex("(?m);$", priority = 3)]
    LastOnLine,
    #[regex(r"\b(?<number>[0-9]+)\b", priority = 3)]
    Number { number: u16 },
    #[regex("[0-9]")]
    Digit,
    #[regex("[#%;()]")]
    Mark,
    Indent,
    Dedent,
    #[error]
    Unknown(Cause),
    #[eof(before = change_depth)]
    End,
}

fn change_depth<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Token<'s>> {
    let depth = lex.slice().matches('\t').count();
    if lex.extras < depth {
        lex.extras += 1;
        Some(Token::Indent)
    } else if lex.extras > depth {
        lex.extras -= 1;
        Some(Token::Dedent)
    } else {
        None
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cause(lexgen::ErrorKind, lexgen::Span);

impl From<lexgen::Error> for Cause {
    fn from(error: lexgen::Error) -> Self {
        Self(error.kind(), error.span())
    }
}
