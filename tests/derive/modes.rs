use lexgen::{Error, ErrorKind, Lex, Lexer};

use crate::support::check;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(mode_depth = 2)]
#[lexgen(skip("/\\*", mode = [Initial, Comment], push = Comment))]
#[lexgen(skip("\\*/", mode = [Initial, Comment], pop), skip("(?s).", mode = Comment))]
enum Token {
    #[token("a", |lex| lex.mode() == TokenMode::Initial, mode = [Initial, Upper])]
    A(bool),
    #[token("^", |lex| lex.mode(), switch = Upper)]
    Shift(TokenMode),
    #[token("<", enter_raw)]
    Open,
    #[regex("[^>]+", mode = Raw)]
    Raw,
    #[token(">", Lexer::pop_mode, mode = Raw)]
    Close,
}

fn enter_raw(lex: &mut Lexer<Token>) {
    lex.push_mode(TokenMode::Raw);
}

fn fault(kind: ErrorKind, span: lexgen::Span) -> Result<Token, Error> {
    Err(Error::new(kind, span))
}

#[test]
fn skips_nest_through_the_stack() {
    check("/*/*a*/a*/a", &[(Ok(Token::A(true)), "a")]);
}

#[test]
fn a_callback_runs_after_its_rules_change() {
    let shift = Ok(Token::Shift(TokenMode::Upper));
    check("^a", &[(shift, "^"), (Ok(Token::A(false)), "a")]);
}

#[test]
fn callbacks_can_change_the_mode() {
    let expected = [
        (Token::Open, "<"),
        (Token::Raw, "a"),
        (Token::Close, ">"),
        (Token::A(true), "a"),
    ];
    check("<a>a", &expected.map(|(token, text)| (Ok(token), text)));
}

#[test]
fn each_fault_of_the_stack_is_one_error() {
    check("*/", &[(fault(ErrorKind::PoppedLastMode, 0..2), "*/")]);
    check(
        "/*/*/**/*/",
        &[(fault(ErrorKind::ModeStackFull, 4..6), "/*")],
    );
    let unclosed = fault(ErrorKind::UnclosedMode, 1..4);
    check("a/*a", &[(Ok(Token::A(true)), "a"), (unclosed, "")]);
}

#[test]
fn the_default_mode_is_initial() {
    assert_eq!(TokenMode::default(), Token::lexer("").mode());
}
