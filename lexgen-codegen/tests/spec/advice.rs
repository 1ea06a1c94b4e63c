//! Help with regexes and modes that are likely mistakes.

use lexgen_codegen::__private::{Dialect, derive};

use crate::support::{lexer, report, titles};

/// Expects a report on this regex with all of these parts, or no report if there are none.
#[track_caller]
fn check(regex: &str, parts: &[&str]) {
    let report = report(&lexer("", &format!("#[regex({regex:?})] A")));
    assert_eq!(report.is_empty(), parts.is_empty(), "{regex}: {report}");
    for part in parts {
        assert!(report.contains(part), "{regex}: no {part:?} in {report}");
    }
}

#[test]
fn a_greedy_dot_shows_two_tokens_as_one() {
    check(r"(?s)/\*.*\*/", &["`/**/x/**/` is one token", "`.*?`"]);
    check(r#"a|"(.+)""#, &[r#"`"a"x"a"`"#, "`.+?`"]);
    check("(?is)<b>.*</b>", &["`<B></B>x<B></B>`"]);
    for harmless in [r"(?s)/\*.*?\*/", "//.*", "//.*\n", "#.*[^ ]", r#""[^"]*""#] {
        check(harmless, &[]);
    }
}

#[test]
fn a_lazy_quantifier_needs_something_after_it() {
    for regex in ["//[^\n]*?\n?", "a+?", "x(y|b{1,3}?)"] {
        check(regex, &["has nothing that must follow it"]);
    }
    for harmless in ["//.*?\n", "(?m)//.*?$", "a{2}?", "(?m)#.*?(\n|$)"] {
        check(harmless, &[]);
    }
}

#[test]
fn no_quantifier_is_possessive() {
    check("a{1,3}+b", &["not possessive", "`(?:a{1,3})+`"]);
    for regex in ["a++b", "a*+b", "ab?+"] {
        check(regex, &["it repeats the repetition"]);
    }
    for harmless in [r"\++", r"\p{Greek}+", "[*+]+", "(?:a{1,3})+"] {
        check(harmless, &[]);
    }
}

#[test]
fn an_escaped_angle_is_a_word_boundary() {
    check(
        r"\<a\>",
        &[r"`\<` is a word boundary", r"`\>` is a word boundary"],
    );
    check(r"=|\<=", &[r"`\<` is a word boundary", "write `<`"]);
    check(r"\\<\b{start}a", &[]);
}

#[test]
fn an_operator_that_matches_nothing_is_offered_as_a_token() {
    for operator in ["||", "|", "|=", "/*", "$", "()"] {
        check(operator, &[&format!("`#[token({operator:?})]`")]);
    }
    assert!(!report(&lexer("", r#"#[regex(".*")] A"#)).contains("#[token"));
}

#[test]
fn octal_is_offered_in_hexadecimal() {
    check(r"[\200-\377]", &["octal", r"`\x80-\xFF`", "byte string"]);
    check(r"\033\[", &["octal", r"`\x1B`"]);
    check(r"[^\0]", &[r"`\x00`"]);
    check(r"(a)\1", &["backreferences"]);
}

#[test]
fn a_pushed_mode_needs_a_way_out() {
    let modes = |rest| {
        titles(&lexer(
            "",
            &format!(r#"#[token("a", push = In)] A, {rest}"#),
        ))
    };
    let warning = ["warning: no rule or callback can leave the mode `In`"];
    assert_eq!(modes(r#"#[token("b", mode = In, push = In)] B"#), warning);
    for way_out in [
        r#"#[token("b", mode = In, pop)] B"#,
        r#"#[token("b", leave, mode = In)] B"#,
        r#"#[token("b", mode = In, switch = Last)] B, #[token("c", mode = Last, pop)] C"#,
    ] {
        assert_eq!(modes(way_out), [""; 0]);
    }
}

#[test]
fn the_derive_gives_advice_only_when_asked() {
    let warns = |options: &str, rule: &str| {
        let spec = format!(r#"#[lexgen({options})] enum T {{ #[regex("a++"{rule})] A }}"#);
        let output = derive(spec.parse().unwrap(), Dialect::Lexgen).to_string();
        assert!(!output.contains("compile_error"), "{output}");
        output.contains("not possessive")
    };
    assert!(!warns("", ""));
    assert!(warns("warn(possessive_quantifier)", ""));
    assert!(!warns("warn(greedy_dot)", ""));
    assert!(!warns(
        "warn(possessive_quantifier)",
        ", allow(possessive_quantifier)"
    ));
}

#[test]
fn a_half_typed_variant_is_one_error_and_the_impl_stays() {
    for half_typed in [r#"#[token("b")]"#, "B C", "B(u8 u8)", "B { x }", "B ="] {
        let spec = format!(
            r#"enum T {{ #[token("a", push = In)] A, {half_typed}, #[token("c", mode = In, pop)] C }}"#
        );
        let output = derive(spec.parse().unwrap(), Dialect::Lexgen).to_string();
        assert_eq!(output.matches("compile_error").count(), 1, "{output}");
        assert!(
            output.contains("for T {") && output.contains("enum TMode"),
            "{output}"
        );
    }
}
