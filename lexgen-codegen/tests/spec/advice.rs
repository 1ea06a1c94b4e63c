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

/// Expects a report on these variants with this part, or no report if the part is empty.
#[track_caller]
fn check_enum(options: &str, variants: &str, part: &str) {
    let report = report(&lexer(options, variants));
    assert_eq!(report.is_empty(), part.is_empty(), "{variants}: {report}");
    assert!(report.contains(part), "{variants}: no {part:?} in {report}");
    assert!(!report.starts_with("error"), "{variants}: {report}");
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
fn a_condition_gives_a_lazy_quantifier_something_to_stop_at() {
    for option in ["followed_by", "not_followed_by", "trailing", "except"] {
        check_enum("", &format!(r##"#[regex("#.*?", {option} = "#")] A"##), "");
    }
}

#[test]
fn a_dead_branch_of_a_lazy_rule_is_named() {
    let numbers = r#"[0-9]+|[0-9]+\.[0-9]+|".*?""#;
    check(
        numbers,
        &[r"its branch `[0-9]+\.[0-9]+`", r#"all of "0.0""#],
    );
    check("<.*?(>|>>)", &["its branch `>>`"]);
    check(r#""(.|\\")*?""#, &[r#"its branch `\\"`"#]);
    check("(?i)in|INT|<.*?>", &["its branch `INT`"]);
    let subpattern = r#"subpattern sign = "=|==""#;
    check_enum(subpattern, r#"#[regex("(?&sign)|<.*?>")] A"#, "branch `==`");
    for harmless in [
        r#"[0-9]+\.[0-9]+|[0-9]+|".*?""#,
        r#"[0-9]+|[0-9]+\.[0-9]+|"[^"]*""#,
        r#""(\\.|.)*?""#,
        r"(?s)<(.|\r\n)*?>",
        "[a-z]+|if|<.*?>",
    ] {
        check(harmless, &[]);
    }
    // Where the condition fails after the first branch, the second is tried.
    check_enum("", r#"#[regex("=|==|<.*?>", followed_by = " ")] A"#, "");
}

#[test]
fn a_token_that_looks_like_a_regex_is_exact_text() {
    let token = |text: &str, part: &str| check_enum("", &format!("#[token({text:?})] A"), part);
    for regex in [
        "[0-9]+",
        "[a-z]",
        r"\d+",
        r"\s*",
        r#""[^"]*""#,
        "//.*",
        "true|false",
        "(?i)if",
        r"\r?\n",
        r"\+\+",
        r"[ \t]",
    ] {
        token(regex, "use `#[regex(...)]`");
    }
    for escapes in [r"\n", r"\r\n", r"\x1B"] {
        token(escapes, &format!(r#"write `#[token("{escapes}")]`"#));
    }
    for meant in [
        "[]",
        "[*]",
        "[x]",
        "[..]",
        ".*",
        ".+=",
        "->*",
        "||",
        "|>",
        "<|end|>",
        "**",
        "(*",
        "\n",
        r"\\",
        r"\(",
        r"\d",
        r"\newline",
        r"\text",
        "<![CDATA[",
        "c++",
        "?.",
        "[[",
    ] {
        token(meant, "");
    }
    check_enum("utf8 = false", r#"#[token(b"\xFF+")] A"#, "");
}

#[test]
fn an_escape_is_meant_as_text_where_the_lexer_reads_escapes() {
    check_enum("", r#"#[token(r"\n")] EscapedNewline"#, "");
    for other in [r#"#[token(r"\\")] B"#, r#"#[regex(r"[^\\]+")] B"#] {
        check_enum("", &format!(r#"#[token(r"\n")] A, {other}"#), "");
    }
    for other in [r#"#[token(r"\t")] B"#, r#"#[regex(r"'(\\.|[^'])'")] B"#] {
        check_enum("", &format!(r#"#[token(r"\n")] A, {other}"#), "`A` matches");
    }
}

#[test]
fn a_range_that_holds_more_than_was_meant_shows_the_rest() {
    check("[A-z]", &[r"each of [\]^_`", "write `A-Za-z`"]);
    check("[0-F]", &["write `0-9A-F`"]);
    check("[+-=]", &["each of ,-./0123456789:;<", r"write `\-`"]);
    check("[*-+]", &["does not match a hyphen"]);
    for regex in ["[*+-/]", "[a-z.-_]+", r"[\w+-.]", "[a-z._-~]", "[ -,]"] {
        check(regex, &["is a range"]);
    }
    for meant in [
        "[ -~]",
        "[!-~]",
        "[+=-]",
        r"[+\-=]",
        "[ -/]",
        "[@-~]",
        "[0-?]",
        "[#-']",
        "[,-.]",
        r"[!-/:-@\[-`{-~]",
        r"[ !#-\[\]-~]",
        r"[\x2B-\x3D]",
        "[À-ÿ]",
        "[\t-\r]",
        "A-z",
        "[*-~]",
    ] {
        check(meant, &[]);
    }
    let subpattern = r#"subpattern letter = "[A-z]""#;
    check_enum(subpattern, r#"#[regex("(?&letter)")] A"#, "`A-z`");
    check_enum("", r#"#[token("a", followed_by = "[A-z]")] A"#, "`A-z`");
}

#[test]
fn a_repeated_dot_is_no_last_resort() {
    let word = r#"#[token("if")] If"#;
    for skip in [r#"skip ".+""#, r#"skip("(?s).+", priority = 0)"#] {
        check_enum(skip, word, "write `.` with `priority = 0`");
    }
    check_enum(r#"invalid(".+", "what?")"#, word, "with any `If` in it");
    let other = format!(r#"{word}, #[regex(".+", priority = 0)] Other"#);
    check_enum("", &other, "`priority = 0, join`");

    check_enum(r#"skip ".""#, word, "");
    check_enum(
        r#"skip ".+""#,
        r#"#[token("\n")] A, #[regex("//.*")] B"#,
        "",
    );
    check_enum(r#"skip "\n""#, r#"#[token("---")] A, #[regex(".+")] B"#, "");
    let in_mode = r#"#[token("rem", push = In)] A, #[token("\n", mode = In, pop)] B"#;
    check_enum(r#"skip(".+", mode = In)"#, in_mode, "");
}

#[test]
fn a_named_group_does_not_fill_an_unnamed_field() {
    let rule = |rest: &str| format!(r#"#[regex("<(?<tag>[a-z]+)>"{rest}"#);
    check_enum("", &rule(")] A(&'static str)"), "write `A { tag: ... }`");
    for meant in [
        ")] A { tag: String }",
        r#", until = "</${tag}>")] A(&'static str)"#,
        ", inner)] A(String)",
    ] {
        check_enum("", &rule(meant), "");
    }
    let subpattern = r#"subpattern name = "(?<name>[a-z]+)""#;
    check_enum(subpattern, r#"#[regex("(?&name)")] A(&'static str)"#, "");
}

#[test]
fn a_back_reference_in_any_spelling_is_offered_until() {
    for regex in [r"(a)\1", r"(?<q>a)\k<q>", "(?P<q>a)(?P=q)", r"(a)\g{1}"] {
        check(regex, &["backreferences", r#"`until = "${name}"`"#]);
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
        r"\</a\>",
        &[r"`\<` is a word boundary", r"`\>` is a word boundary"],
    );
    check(r"=|\<=", &[r"`\<` is a word boundary", "write `<`"]);
    for regex in [r"-\>", r"\<[^>]*\>", r"a\<", r"\<a|\<\<b"] {
        check(regex, &["is a word boundary"]);
    }
    for meant in [
        r"\\<\b{start}a",
        r"\<if\>",
        r"\<(if|do)\>",
        r"\<\w+",
        r"(?i)[a-z]+\>",
    ] {
        check(meant, &[]);
    }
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
