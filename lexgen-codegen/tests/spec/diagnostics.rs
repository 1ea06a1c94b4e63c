use insta::assert_snapshot;

use crate::support::{lexer, report, titles};

#[test]
fn enum_options() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(skp " ", backend = "tbl")]
#[lexgen(skip "x", priority = 3)]
#[lexgen(extras = , utf8 = 1)]
#[lexgen(error = A, error = B)]
#[lexgen(state_limit = 0, mode_depth = 9999)]
#[lexgen(allow(unreachable), source = str)]
#[lexgen(type U = u8)]
#[lexgen]
#[token("a")]
enum Token<'a, 'b> {
    #[lexgen(skip "a")]
    A(#[regex("a")] &'a &'b str),
}"#
    ));
}

#[test]
fn rule_options() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
enum Token {
    #[token] A,
    #[token()] B,
    #[token('c')] C,
    #[token("d" "e")] D,
    #[token("e", "f")] E,
    #[token("f", |a, b| 1)] F,
    #[token("g", priorty = 3, ignore(cas))] G,
    #[token("h", priority = -1, mode = [])] H,
    #[token("i", pop, push = Initial)] I,
    #[token("j", priority = 1, late)] J,
    #[token("k", priority = 1, popp)] K,
    #[token("l", pop = Initial)] L,
}"#
    ));
}

#[test]
fn regexes() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
enum Token {
    #[regex("\\d\u{e9}[a-z")] Class,
    #[regex(r"é\p{Nope}")] Property,
    #[regex("a(?=b)")] Ahead,
    #[regex("a(?!b)")] NotAhead,
    #[regex("(?<!b)c")] Behind,
    #[regex(r"(a)\1")] Twin,
    #[regex("e", followed_by = "+", except = "[z-a]")] Conditions,
    #[regex(r"q(?-u:\xFF)")] Binary,
    #[token(b"\xFF")] Byte,
    #[regex(b"\xFF\\pL")] Letter,
}"#
    ));
}

#[test]
fn subpatterns() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(subpattern a = "(?&b)", subpattern b = "x(?&a)")]
#[lexgen(subpattern digit = "[0-9]", subpattern digit = "0")]
#[lexgen(subpattern broken = "(")]
enum Token {
    #[regex("(?&a)(?&broken)")] Quiet,
    #[regex("(?&digt)(?&other)")] Unknown,
    #[regex("[(?&digit)_]")] InClass,
    #[regex("(?&a-b)")] Malformed,
}"#
    ));
}

#[test]
fn variants() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
enum Token<'s> {
    #[regex("a(?<maybe>a)?(?<valeu>b)")]
    Groups { maybe: &'s str, value: u8, absent: Option<u8> },
    #[regex("(?<x>c)", callback)] Both { x: char },
    #[token("d")] Pair(u8, u8),
    #[eof] Holds(u8),
    #[eof(after = f)] End,
    #[eof] Again,
    #[error] Wide { x: u8 },
}"#
    ));
}

#[test]
fn warnings() {
    assert_snapshot!(report(
        r#"
#[derive(Lex)]
#[lexgen(subpattern inner = "i", subpattern outer = "(?&inner)")]
enum Token {
    #[token("a")] A,
    #[token("b", mode = Lost, push = Beyond)] B,
    #[token("c", mode = Beyond)] C,
}"#
    ));
}

#[test]
fn files() {
    let specs = [
        "",
        "// Tokens.\r#[derive(Lex)]\renum Token {}\r",
        "#[derive(Lex)]\nstruct Token;",
        "#[derive(Lex)]\nenum Token {}",
        "#[derive(Lex)]\nenum Token { #[token(\"a)] A }",
        "#[derive(Lex)]\nenum",
    ];
    assert_snapshot!(specs.map(report).concat());
}

#[test]
fn one_pass_finds_the_mistakes_of_every_stage_and_every_enum() {
    let first = r#"#[regex("(")] A, #[regex("b*")] B, #[regex("[cd]")] C, #[regex("[de]")] D"#;
    let spec = lexer("skp", first) + &lexer("", r#"#[token("")] Empty"#);
    let expected = [
        "`skp`",
        "unclosed group",
        "`B` can match the empty",
        "`C` and `D`",
        "`Empty`",
    ];
    let found = titles(&spec);
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (title, part) in found.iter().zip(expected) {
        assert!(title.contains(part), "{title}");
    }
}

#[test]
fn a_refused_option_causes_no_tie() {
    let spec = lexer("", r#"#[token("a")] A, #[token("a", priorty = 3)] B"#);
    assert_eq!(titles(&spec), ["error: unknown option `priorty`"]);
}

#[test]
fn a_mode_that_is_misspelt_or_has_no_rules_is_one_error() {
    let check = |variants, expected: &str| assert_eq!(titles(&lexer("", variants)), [expected]);
    check(
        r#"#[token("a", push = Txet)] A, #[token("b", mode = Text)] B"#,
        "error: the mode `Txet` has no rules",
    );
    check(
        r#"#[token("a", f, push = Text)] A, #[token("b", mode = Text)] B, #[token("c", mode = Txet)] C"#,
        "error: nothing enters the mode `Txet`",
    );
    check(
        r#"#[token("a", mode = Text)] A"#,
        "error: the mode `Initial`, where lexing starts, has no rules",
    );
}

#[test]
fn a_mode_that_a_callback_could_enter_is_not_warned_of() {
    let warnings = |option: &str| {
        let variants = format!(r#"#[token("a", {option})] A, #[token("b", mode = Raw)] B"#);
        titles(&lexer("", &variants)).len()
    };
    assert_eq!(warnings("enter"), 0);
    assert_eq!(warnings("|lex| enter(lex)"), 0);
    assert_eq!(warnings("|lex| lex.push_mode(TokenMode::Raw)"), 0);
    assert_eq!(warnings("|lex| lex.slice().len() > 1"), 1);
    assert_eq!(warnings("|_| true"), 1);
}

#[test]
fn modes_that_differ_in_a_number_are_not_misspellings() {
    let variants = r#"#[token("a", f, push = Raw1)] A, #[token("b", mode = [Raw1, Raw2])] B"#;
    assert_eq!(report(&lexer("", variants)), "");
}

#[test]
fn a_warning_can_be_allowed_on_one_rule() {
    let variants = r#"
        #[regex("[a-z]", priority = 9)] Letter,
        #[token("a", allow(unreachable_rule))] A,
        #[token("b")] B,
        #[token("1", mode = Editor, allow(unreachable_mode))] One"#;
    let found = titles(&lexer("", variants));
    assert!(
        matches!(&found[..], [only] if only.contains("`B` can never win")),
        "{found:?}"
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let variants = "#[token(\"\x1b[2J\")] A, #[token(\"\x1b[2J\")] B, #[regex(\"\x1b(\")] C";
    let report = report(&lexer("", variants));
    assert!(
        report.contains("both match") && !report.contains('\x1b'),
        "{report:?}"
    );
}

#[test]
fn a_bad_option_does_not_hide_an_empty_match() {
    for option in ["priorty = 3", "push = Nowhere", r#"followed_by = "(""#] {
        let found = titles(&lexer("", &format!(r#"#[regex("a*", {option})] A"#)));
        assert_eq!(found.len(), 2, "{found:?}");
        assert!(found.contains(&"error: `A` can match the empty string".to_owned()));
    }
}

#[test]
fn a_misspelt_attribute_is_refused_unless_another_derive_may_own_it() {
    let spec = r#"
        #[derive(Lex, Debug)]
        #[logos(skip " ")]
        #[repr(u8)]
        enum Token { #[token("a")] A, #[regexp("b")] B, #[doc(hidden)] #[end] C }"#;
    let unknown = ["logos", "regexp", "end"].map(|it| format!("error: unknown attribute `{it}`"));
    assert_eq!(titles(spec), unknown);
    assert_eq!(report(&spec.replace("Debug", "Other")), "");
}
