//! lexgen's own options, through `#[derive(Logos)]`.

use logos::Logos;

use crate::support::check;

#[test]
fn modes_nest() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(r"\(\*", mode = [Initial, Comment], push = Comment))]
    #[logos(skip(r"\*\)", mode = Comment, pop), skip(".", mode = Comment))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }

    check(
        "a(*b(*c*)d*)e",
        &[(Ok(Token::Word), 0..1), (Ok(Token::Word), 12..13)],
    );
    check::<Token>("(*b", &[(Err(()), 3..3)]);
}

#[test]
fn rules_take_conditions() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(backend = "table", skip "[ (]")]
    enum Token {
        #[regex("[a-z]+", followed_by = r"\(", except = "if", priority = 3)]
        Call,
        #[regex("[a-z]+")]
        Word,
        #[error]
        Unknown,
        #[eof]
        End,
    }

    use Token::{Call, End, Unknown, Word};
    check(
        "f(if(?",
        &[
            (Ok(Call), 0..1),
            (Ok(Word), 2..4),
            (Ok(Unknown), 5..6),
            (Ok(End), 6..6),
        ],
    );
}

#[test]
fn groups_fill_fields() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
        Length { value: u32, unit: Option<&'s str> },
    }

    check(
        "12px",
        &[(
            Ok(Token::Length {
                value: 12,
                unit: Some("px"),
            }),
            0..4,
        )],
    );
}
