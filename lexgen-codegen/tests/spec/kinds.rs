use insta::assert_snapshot;
use lexgen_codegen::__private::Settings;

use crate::support::{lexer, output, report, rules};

#[test]
fn mistakes() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(kind = Self, trivia)]
enum Own {
    #[token("a")] #[lexgen(trivai, label = 1, priority = 2)] A(u8),
    #[token("b", label = "b")] B,
    #[eof] #[lexgen(trivia)] End,
}
#[derive(Lex)]
#[lexgen(kind = Same)]
enum Same { #[token("a")] A }
#[derive(Lex)]
#[lexgen(kind)]
enum Bare { #[token("a")] A }
#[derive(Lex)]
enum Without { #[token("a")] #[lexgen(label = "an a")] A }"#
    ));
}

const MARKED: &str = r#"#[lexgen(trivia, label = "a blank")] #[token(" ")] A, #[token("b")] B,"#;

#[test]
fn the_compiler_knows_which_rules_are_trivia() {
    let rules = rules(&lexer("kind = Kind", MARKED)).rules;
    assert_eq!(
        Vec::from_iter(rules.iter().map(|it| it.is_trivia)),
        [true, false]
    );
}

#[test]
fn a_generated_file_has_the_kinds_and_not_the_marks() {
    let code = output(&lexer("kind = Kind", MARKED), Settings::default());
    assert!(
        code.contains("enum Kind {") && !code.contains("#[lexgen"),
        "{code}"
    );
}
