//! Wrong uses of `after`, `until`, `take` and `join`.

use insta::assert_snapshot;

use crate::support::{lexer, report, titles};

#[test]
fn each_mistake_names_its_place_and_its_fix() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(skip(" ", after = [Nmae]))]
enum Token<'s> {
    #[token("a", not_after = [Name, Space])] Name,
    #[token("b")] #[lexgen(trivia)] Space,
    #[token("c", after = [])] Empty,
    #[token("d", after = Name, not_after = Empty)] Both,
    #[regex("e(?<level>=*)", until = "]${levle}]")] Misspelt,
    #[token("f", until = "${tag}")] NoGroup,
    #[token("g", until = "US$5")] Dollar,
    #[token("h", until = "")] Nothing,
    #[token("i", until = b"\xFF")] NotText,
    #[token("j", until = "!", take = length)] Two,
    #[token("k", join = true)] Value,
    #[regex("l(?<n>[0-9])", join)] Fields { n: u8 },
    #[token("m", take)] Bare,
    #[token("n", priority = 2, untill = "!")] Unknown,
}"#
    ));
}

#[test]
fn a_tie_names_the_last_token_that_it_needs() {
    let variants = r#"#[token("a")] A, #[token("b")] B,
        #[token("-", after = [A, B])] Minus, #[token("-", not_after = A)] Negate"#;
    assert_eq!(
        titles(&lexer("", variants)),
        ["error: `Minus` and `Negate` both match \"-\" after `B` with priority 2"]
    );
}

#[test]
fn rules_with_different_closers_tie() {
    let variants = r#"#[token("a", until = "b")] #[token("a", until = "c")] A"#;
    assert_eq!(
        titles(&lexer("", variants)),
        ["error: `A` and `A` both match \"a\" with priority 2"]
    );
}
