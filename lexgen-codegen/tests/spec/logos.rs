//! Where the dialect of `#[derive(Logos)]` differs.

use lexgen_codegen::__private::{Dialect, derive};
use lexgen_compiler::rules::{Encoding, ModeChange};

use crate::support::{lexer, report, rules, titles};

fn logos(options: &str, variants: &str) -> String {
    lexer(options, variants)
        .replace("Lex", "Logos")
        .replace("lexgen", "logos")
}

#[test]
fn older_ways_to_ask_for_bytes() {
    let encoding = |options, variants| rules(&logos(options, variants)).encoding;
    assert_eq!(
        encoding("source = [u8]", r#"#[token("a")] A"#),
        Encoding::Bytes
    );
    assert_eq!(encoding("", r#"#[token(b"\xFF")] A"#), Encoding::Bytes);
    assert_eq!(
        encoding(r#"export_dir = "x""#, r#"#[token(b"a")] A"#),
        Encoding::Utf8
    );
    assert_eq!(
        titles(&logos("utf8 = true", r#"#[token(b"\xFF")] A"#)).len(),
        1
    );
}

#[test]
fn errors_name_the_logos_attribute_but_quote_patterns_as_they_are() {
    let variants = r##"#[token("#[lexgen(")] A, #[token("#[lexgen(")] B, #[regex("a{200000}")] C"##;
    let shown = report(&format!(
        "#[derive(Logos)] #[logos] enum T {{ {variants} }}"
    ));
    for part in [
        "expected `#[logos(option, ...)]`",
        "raise the limits with `#[logos(state_limit = 400000)]`",
        r##"`A` and `B` both match "#[lexgen(""##,
    ] {
        assert!(shown.contains(part), "{shown}");
    }
}

#[test]
fn ascii_case_folds_only_ascii() {
    let hir = |rule: &str| {
        rules(&logos("", &format!("#[{rule}] A")))
            .rules
            .remove(0)
            .pattern
            .hir
    };
    assert_eq!(
        hir(r#"token("ké", ignore(ascii_case))"#),
        hir(r#"regex("[Kk]é")"#)
    );
    assert_eq!(
        hir(r#"regex("[k-lé]+s", ignore(ascii_case))"#),
        hir(r#"regex("[KLklé]+[Ss]")"#)
    );
}

#[test]
fn pop_is_a_callback_unless_the_enum_has_modes() {
    let change = |variants| rules(&logos("", variants)).rules[0].mode_change;
    assert_eq!(change(r#"#[token(")", pop)] A"#), None);
    let with_modes = r#"#[token(")", pop)] A, #[token("(", push = Initial)] B"#;
    assert_eq!(change(with_modes), Some(ModeChange::Pop));
}

#[test]
fn the_derive_does_not_warn() {
    let (options, variants) = (r#"subpattern unused = "u""#, r#"#[token("a")] A"#);
    let warns = |spec: String, dialect| {
        derive(spec.parse().unwrap(), dialect)
            .to_string()
            .contains("deprecated")
    };
    assert!(warns(lexer(options, variants), Dialect::Lexgen));
    assert!(!warns(logos(options, variants), Dialect::Logos));
}

fn expansion(options: &str, variants: &str) -> String {
    derive(logos(options, variants).parse().unwrap(), Dialect::Logos).to_string()
}

const TIES: &str = r#"#[token("a")] A, #[token("b")] B, #[regex("[ab]+")] Name"#;

#[test]
fn a_tie_names_the_rule_that_won_in_0_13() {
    for (options, variants, winner) in [
        (r#"skip r"[ \n]+""#, r#"#[token("\n")] A"#, "`A`"),
        (r#"skip "\n""#, r#"#[regex(r"\s+")] A"#, "`skip`"),
        ("", r#"#[regex("[a-z]+")] A, #[regex("e|E")] B"#, "`B`"),
        ("", r#"#[regex("[a]{2}")] A, #[regex("a.")] B"#, "`B`"),
        (
            "",
            r#"#[regex("a.")] A, #[token("ab", ignore(case))] B"#,
            "`A`",
        ),
        ("", r#"#[regex("(?i)ab")] A, #[regex("(?i:a)b")] B"#, "`B`"),
        (
            "",
            r#"#[regex("[ab]", priority = 2)] A, #[regex(".")] B"#,
            "`A`",
        ),
        (
            r#"subpattern x = "[ab]""#,
            r#"#[regex("(?&x)")] A, #[token("a")] B"#,
            "`B`",
        ),
        (
            "",
            r#"#[regex(".", f)] #[token("a")] A"#,
            r#"the rule \"a\""#,
        ),
    ] {
        let derived = expansion(options, variants);
        let help = format!("; in logos 0.13 {winner} won");
        assert!(derived.contains(&help), "{variants}: {derived}");
    }
}

#[test]
fn other_ties_do_not_mention_0_13() {
    let always_tied = expansion("", r#"#[regex("[ab]")] A, #[regex("[bc]")] B"#);
    let ours = derive(lexer("", TIES).parse().unwrap(), Dialect::Lexgen).to_string();
    for derived in [always_tied, ours] {
        assert!(derived.contains("`priority = 3`") && !derived.contains("0.13"));
    }
}

#[test]
fn an_enum_for_0_12_gets_one_error() {
    let one =
        ["error: this enum is written for logos 0.12 or earlier, and lexgen reads it as 0.16 does"];
    for rules in [
        TIES,
        r#"#[regex("a*")] A"#,
        r#"#[token = "a"] A, #[regex = "b"] B"#,
    ] {
        assert_eq!(titles(&logos("", &format!("#[error] Error, {rules}"))), one);
    }
    let derived = expansion("", &format!("#[error] Error, {TIES}"));
    assert_eq!(derived.matches("compile_error").count(), 1);
    assert!(derived.contains("type Error = [() ; compile_error"));
    // With an option that 0.12 does not have, `#[error]` is ours.
    let with_skip = logos(r#"skip " ""#, &format!("#[error] Error, {TIES}"));
    assert_eq!(titles(&with_skip).len(), 2);
}

#[test]
fn repetitions_of_bytes_do_not_double_without_bound() {
    let regex = format!("{}[^a]{}", "(b".repeat(40), ")+".repeat(40));
    let rules = rules(&logos("source = [u8]", &format!("#[regex({regex:?})] A")));
    assert!(rules.rules[0].pattern.hir.to_string().len() < 20_000);
}
