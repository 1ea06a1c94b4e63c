//! A spec that uses every feature, among names that hide the prelude's.

use lexgen::{Lex, Lexer};

macro_rules! shadow {
    ($($name:ident)*) => {$(
        /// Not the prelude's.
        #[derive(Debug)]
        pub struct $name;
    )*};
}

shadow!(Option Result Some None Ok Err From Into Default Iterator);

/// A user's error.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fault(pub usize);

/// The tokens.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip "[ \n]+", skip r"(?s)/\*.*?\*/", subpattern digits = "[0-9]+")]
#[lexgen(kind = Kind, extras = bool, error(Fault, |lex| Fault(lex.span().start)))]
pub enum Token<'s> {
    /// A hashed keyword.
    #[token("let")]
    #[token("var", ignore(case))]
    Let,
    /// A payload.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", except = "goto")]
    #[lexgen(label = "a name")]
    Name(&'s str),
    /// A callback.
    #[regex("(?&digits)", |lex| lex.slice().parse().ok())]
    Byte(u8),
    /// Groups and look-ahead.
    #[regex(r"(?<whole>(?&digits))\.(?<part>(?&digits))?", not_followed_by = r"\.")]
    Decimal {
        /// Before the point.
        whole: u32,
        /// After it.
        part: core::option::Option<&'s str>,
    },
    /// An anchor and a follow-up.
    #[regex("(?m)^#", then = echo)]
    #[lexgen(trivia)]
    Hash,
    /// A change of mode.
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Quote,
    /// The text between quotes.
    #[regex("[^`]+", mode = Text)]
    Text,
    /// The end.
    #[eof]
    End,
}

fn echo<'s>(lex: &mut Lexer<'s, Token<'s>>) -> core::option::Option<Token<'s>> {
    lex.extras = !lex.extras;
    lex.extras.then_some(Token::Hash)
}

/// Rules that look at the last token, or go on past their pattern.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip(" ", join))]
pub enum Extended<'s> {
    /// A closer with a group that is no field.
    #[regex(r"(?<kind>[a-z])\[(?<level>=*)\[", until = "]${level}]")]
    Long {
        /// From the pattern.
        kind: char,
    },
    /// A length in front.
    #[regex("[0-9]", take = |lex| lex.slice().parse().ok())]
    Field(&'s str),
    /// It depends on the last token, and is shortened.
    #[regex("-+", |lex| lex.shorten(1), after = [Long, Field])]
    Minus,
    /// The rest.
    #[regex("[^ ]", join, priority = 0)]
    Text(&'s str),
}

/// The smallest lexer: bytes, with one action and no plain token.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(utf8 = false)]
pub enum Raw<'s> {
    /// High bytes.
    #[regex(b"[\x80-\xFF]+")]
    High(&'s [u8]),
    /// Anything else.
    #[error]
    Error,
}

/// An enum that is its own kind, with all that a cursor needs.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self)]
pub enum Syntax {
    /// A token.
    #[token("a")]
    Letter = 3,
    /// Anything else.
    #[error]
    Error,
    /// The end.
    #[eof]
    End,
}

/// Rules as flex has them, and all that can be said of modes.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(priority = order, ignore(case), mode_depth = unlimited)]
#[lexgen(skip(" ", mode = any), invalid("!", "a \"bang\" | no token"))]
#[lexgen(mode(IN_GROUP, inherits = Initial, may_end))]
pub enum Ordered {
    /// Trailing text.
    #[token("do", trailing = "[a-z]=")]
    Do,
    /// What it competes with.
    #[regex("[a-z]+=?")]
    Name,
    /// Into a mode that inherits.
    #[token("(", push = IN_GROUP)]
    Open,
    /// Into one with a last token.
    #[token("'", push = Text)]
    Quote,
    /// Out of it.
    #[token("'", mode = Text, pop)]
    Unquote,
    /// That token.
    #[eof(mode = Text)]
    OpenText,
}
