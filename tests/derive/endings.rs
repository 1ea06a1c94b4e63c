//! `may_end`, `#[eof(mode = ...)]`, `mode_depth = unlimited` and `invalid`.

use lexgen::{Error, ErrorKind, Lex};

use crate::support::check;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(kind = Kind, mode(Remark, may_end), mode_depth = unlimited)]
#[lexgen(skip("#", push = Remark), skip(".+", mode = Remark), skip("\n", mode = Remark, pop))]
enum Token {
    #[token("(", push = Initial)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[eof(mode = Text)]
    OpenText,
    #[eof]
    End,
    #[error]
    Bad(Error),
}
use Token::{Bad, Close, End, Open, OpenText, Quote};

#[test]
fn the_input_may_end_in_a_mode_but_not_in_one_around_it() {
    check("#a", &[(Ok(End), "")]);
    let unclosed = Bad(Error::new(ErrorKind::UnclosedMode, 0..3));
    check("(#a", &[(Ok(Open), "("), (Ok(unclosed), ""), (Ok(End), "")]);
}

#[test]
fn a_modes_own_last_token_replaces_the_error_and_the_plain_one() {
    check(
        "('",
        &[(Ok(Open), "("), (Ok(Quote), "'"), (Ok(OpenText), "")],
    );
    check("''", &[(Ok(Quote), "'"), (Ok(Quote), "'"), (Ok(End), "")]);

    let cursor = &mut Token::cursor("'");
    let kinds = [0, 1, 2].map(|ahead| cursor.nth(ahead));
    assert_eq!(kinds, [Kind::Quote, Kind::OpenText, Kind::End]);
}

#[test]
fn an_unlimited_stack_grows_and_a_snapshot_holds_all_of_it() {
    const DEPTH: usize = 10_000;
    let text = "(".repeat(DEPTH) + &")".repeat(DEPTH);
    let mut lexer = Token::lexer(&text);
    assert!(lexer.by_ref().take(DEPTH).all(|it| it == Ok(Open)));
    let mut rest = Token::lexer(&text).resume(DEPTH, &lexer.snapshot());
    assert!(rest.by_ref().take(DEPTH).all(|it| it == Ok(Close)));
    assert_eq!(rest.next(), Some(Ok(End)));
}

#[test]
fn an_invalid_rule_gives_an_error_with_its_message() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(
        invalid("0[0-9]+", "leading \"zero\"", priority = 5),
        invalid("'[^']*", "unclosed")
    )]
    enum Token {
        #[regex("[0-9]+")]
        Number,
        #[regex("'[^']*'")]
        Text,
    }

    let text = "07'a'?'b";
    let shown = |item: Result<Token, Error>| item.map_err(|error| error.to_string());
    let items = Vec::from_iter(Token::lexer(text).map(shown));
    assert_eq!(
        items,
        [
            Err("leading \"zero\" at bytes 0..2".into()),
            Ok(Token::Text),
            Err("unrecognized input at bytes 5..6".into()),
            Err("unclosed at bytes 6..8".into()),
        ]
    );
    let tokens = Token::tokenize(text).into_iter();
    assert_eq!(Vec::from_iter(tokens.map(|(item, _)| shown(item))), items);
}

#[test]
fn a_custom_errors_callback_reads_the_message() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(error(Option<&'static str>, |lex| lex.error().message()))]
    #[lexgen(invalid("\t", "use spaces", switch = After))]
    enum Token {
        #[token("a", mode = After)]
        A,
    }

    check(
        "a\ta",
        &[
            (Err(None), "a"),
            (Err(Some("use spaces")), "\t"),
            (Ok(Token::A), "a"),
        ],
    );
}
