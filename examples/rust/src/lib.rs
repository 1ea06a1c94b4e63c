//! Rust's tokens, cut as rustc's lexer cuts them: white space and comments are tokens, keywords are
//! identifiers, and each punctuation mark stands alone.

#[cfg(test)]
mod tests;

use lexgen::{Error, Lex, Span};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(subpattern ident = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexgen(skip(r"[^/*]+|[/*]", mode = Comment))]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,

    #[regex("//.*")]
    LineComment,

    /// The mode stack counts the nesting.
    #[token("/*", push = Comment, mode = [Initial, Comment])]
    #[token("*/", pop, mode = Comment)]
    BlockComment,

    #[regex("(r#)?(?&ident)")]
    Ident,

    #[regex("'(r#)?(?&ident)")]
    Lifetime,

    /// The `x1f` of `0x1f` passes for a suffix, as `u8` does.
    #[regex("(?&digits)(?&ident)?")]
    Int,

    /// In `1..2` and `1.max(2)` the dot is not part of the number.
    #[regex(r"(?&digits)\.", not_followed_by = r"\.|(?&ident)")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&ident)?")]
    Float,

    #[regex(r"b?'([^\\]|\\.[^'\n]*)'(?&ident)?")]
    Char,

    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&ident)?"#)]
    Str,

    /// It ends with as many `#` as it starts with. Then comes a suffix, or else text to give back.
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = "\"${hashes}", switch = Suffix)]
    #[regex("(?&ident)", mode = Suffix, switch = Initial)]
    #[regex("(?s).", |lexer| lexer.shorten(0), priority = 0, mode = Suffix, switch = Initial)]
    RawStr,

    /// Reserved since the 2024 edition.
    #[regex(r##"#["#]"##)]
    GuardedPrefix,

    #[regex(r"[;,.(){}\[\]@#~?:$=!<>&|+*/^%-]")]
    Punct,
}

/// The tokens of `source`. All that is read inside a mode joins the token that opened it.
pub fn tokens(source: &str) -> impl Iterator<Item = (Result<Token, Error>, Span)> {
    let mut lexer = Token::lexer(source);
    std::iter::from_fn(move || {
        let mut item = lexer.next()?;
        let start = lexer.span().start;
        while lexer.mode() != TokenMode::Initial {
            let Some(part) = lexer.next() else { break };
            item = item.and(part);
        }
        Some((item, start..lexer.span().end))
    })
}
