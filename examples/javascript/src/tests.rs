//! The hard cases. `compare/run` checks whole packages against acorn.

use lexgen::{ErrorKind, Lex};

use crate::Token::{self, *};

/// The expected tokens make up the source, with nothing between them.
#[track_caller]
fn check(expected: &[(Token, &str)]) {
    let source: std::string::String = expected.iter().map(|(_, text)| *text).collect();
    let found = Token::lexer(&source).spanned();
    let found = Vec::from_iter(found.map(|(token, span)| (token.unwrap(), &source[span])));
    assert_eq!(found, expected);
}

#[test]
fn the_last_token_tells_a_regex_from_a_division() {
    check(&[
        (Name, "a"),
        (Slash, "/"),
        (Name, "b"),
        (Slash, "/"),
        (Name, "g"),
    ]);
    check(&[
        (Return, "return"),
        (Regex, r"/[/]\/*/g"),
        (SlashAssign, "/="),
        (Regex, "/=/"),
    ]);
    let tokens = Vec::from_iter(Token::lexer("a /* b */ / c // d\n / e").flatten());
    assert_eq!(tokens, [Name, Slash, Name, Slash, Name]);
}

#[test]
fn templates_nest() {
    check(&[
        (OpenTemplate, "`"),
        (TemplateText, r"$a \${ } $"),
        (OpenSubstitution, "${"),
        (OpenBrace, "{"),
        (CloseBrace, "}"),
        (Plus, "+"),
        (OpenTemplate, "`"),
        (CloseTemplate, "`"),
        (CloseBrace, "}"),
        (TemplateText, "/a/"),
        (CloseTemplate, "`"),
        (Slash, "/"),
        (Number, "1_0n"),
    ]);
}

#[test]
fn a_dot_goes_with_what_follows_it() {
    check(&[
        (This, "this"),
        (QuestionDot, "?."),
        (PrivateName, r"#é\u0041"),
    ]);
    check(&[
        (Name, "a"),
        (Question, "?"),
        (Number, ".5e-1"),
        (Colon, ":"),
        (Number, "1."),
    ]);
}

#[test]
fn an_unclosed_template_is_an_error_from_its_opener() {
    let error = Token::lexer("a = `b").find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::UnclosedMode, 4..6)
    );
}
