//! Wrong uses of `trailing`, `priority = order` and the options of modes.

use insta::assert_snapshot;

use crate::support::{lexer, report, titles};

#[test]
fn declarations_of_modes() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(mode(A, inherits = B), mode(B, inherits = A))]
#[lexgen(mode(Text, inherits = Inital), mode(Txt))]
#[lexgen(mode(A, inherits = Text))]
enum Token {
    #[token("a", mode = [Initial, A, B, Text])]
    A,
}"#
    ));
}

#[test]
fn trailing_text() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
enum Token {
    #[token("f", trailing = " *\\(")]
    Call,
    #[token("a", trailing = "bc", priority = 6)]
    Head,
    #[token("abc")]
    Tied,
    #[token("x", trailing = "y.", priority = 9)]
    First,
    #[token("xyz")]
    Beaten,
}"#
    ));
}

#[test]
fn a_rule_that_an_earlier_one_hides() {
    let variants = r#"#[regex("[a-z]+")] Name, #[token("if")] If"#;
    assert_snapshot!(report(&lexer("priority = order", variants)));
}

#[test]
fn malformed_options() {
    for (options, title) in [
        ("priority = first", "expected `priority = order`"),
        ("mode()", "expected `mode(Name, inherits = Other)`"),
        (
            "mode(inherits = A)",
            "expected `mode(Name, inherits = Other)`",
        ),
        ("mode(Initial, inherit = A)", "unknown option `inherit`"),
        ("mode = A", "`mode` is an option of a rule, not of the enum"),
        (
            "mode(Initial, inherits = Initial)",
            "the mode `Initial` inherits from itself",
        ),
    ] {
        let spec = lexer(options, r#"#[token("a")] A"#);
        assert_eq!(titles(&spec), [format!("error: {title}")]);
    }
}

#[test]
fn ends_and_invalid_rules() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(invalid("x"), invalid("y", "no", callback = f), mode_depth = endless)]
enum Token {
    #[token("a", push = Text)]
    #[token("a", mode = Text, pop)]
    A,
    #[eof(mode = Txet)]
    Misspelt,
    #[eof(mode = Text)]
    First,
    #[eof(mode = [Initial, Text])]
    Second,
    #[eof(mode = Initial, before = f)]
    Third,
}"#
    ));
}
