use crate::check;

#[test]
fn a_tie_shows_a_shortest_readable_input() {
    let found = check(
        "",
        r#"#[regex("[0-9a-f]+")] Hex, #[regex("[a-z]+")] Word"#,
        &[r#"`Hex` and `Word` both match "a" with priority 2"#],
    );
    assert_eq!(
        found[0].help.as_ref().unwrap().to_string(),
        "give one of them `priority = 3`"
    );
    let notes = Vec::from_iter(found[0].notes.iter().map(ToString::to_string));
    assert_eq!(notes, ["what they both match is `[a-f]+`"]);
    check(
        "utf8 = false",
        r#"#[regex(b"[\x80-\x90]x")] A, #[regex(b"[\x90-\xff]x")] B"#,
        &[r#"`A` and `B` both match b"\x90x" with priority 4"#],
    );
}

#[test]
fn a_tie_says_where_it_happens() {
    check(
        "",
        r#"#[token("a", followed_by = "b|cd")] A, #[token("a", not_followed_by = "b")] B"#,
        &[r#"`A` and `B` both match "a" before "cd" with priority 2"#],
    );
    check(
        "",
        r#"#[regex(r"\b-")] A, #[regex("[+-]")] B"#,
        &[r#"`A` and `B` both match "-" after "a" with priority 2"#],
    );
    check(
        "",
        r#"#[token("a", push = M)] Open, #[token("a", mode = M)] A, #[regex("[ab]", mode = M)] B"#,
        &[r#"`A` and `B` both match "a" in mode `M` with priority 2"#],
    );
}

#[test]
fn rules_that_never_compete_do_not_tie() {
    for variants in [
        r#"#[regex("[ab]")] #[regex("[bc]")] A"#,
        r#"#[token("a", followed_by = "b+c")] A, #[token("a", not_followed_by = "b")] B"#,
        r#"#[regex(r"a\b")] A, #[regex(r"a\B")] B"#,
        r#"#[regex(r"\ba")] A, #[regex(r"\Ba")] B"#,
        r#"#[regex("[ab]")] A, #[regex("[bc]")] B, #[token("b", priority = 3)] C"#,
        r#"#[regex("[ab]", except = "b")] A, #[regex("[bc]")] B"#,
        r#"#[regex("[a-]", followed_by = r"\b-")] A, #[regex("[b-]")] B"#,
    ] {
        check("", variants, &[]);
    }
}

#[test]
fn an_empty_match_is_found_in_every_kind_of_rule() {
    for pattern in [
        "a*",
        "a|",
        "a*?",
        r"\b",
        r"a?$",
        r"[^\s\S]*",
        r"[^\s\S]|",
        "",
    ] {
        let variants = format!("#[regex({pattern:?})] A");
        check("", &variants, &["`A` can match the empty string"]);
    }
    check("", r#"#[regex("a*", except = "")] A"#, &[]);
}

#[test]
fn one_pass_finds_every_mistake() {
    let found = check(
        "",
        r#"#[regex("x*")] X, #[regex("y{200000}")] Y, #[token("a")] A, #[regex("[ab]")] B,
           #[token("b", priority = 1)] C"#,
        &[
            "`X` can match the empty string",
            "`Y` is too large: a repetition count passes the limit of 100000",
            r#"`A` and `B` both match "a" with priority 2"#,
            r#"`C` can never win: `B` beats it on "b""#,
        ],
    );
    assert!(found[0].help.as_ref().unwrap().to_string().contains("`+`"));
}

#[test]
fn a_rule_that_never_wins_gets_a_warning() {
    check(
        "",
        r#"#[token("if")] If, #[regex("[a-z]+", priority = 9)] Name"#,
        &[r#"`If` can never win: `Name` beats it on "if""#],
    );
    check(
        "",
        r#"#[token("a", followed_by = "b")] A, #[token("ab")] B"#,
        &[r#"`A` can never win: where it matches "a" before "b", `B` matches more"#],
    );
    for rule in [
        r#""a^b""#,
        r#""a", except = "[a-z]""#,
        r#""a$", followed_by = "b""#,
        r#"r"[^\s\S]""#,
    ] {
        check(
            "",
            &format!("#[regex({rule})] A"),
            &["`A` can never win: no input matches it"],
        );
    }
}

#[test]
fn a_rule_that_wins_somewhere_gets_none() {
    for variants in [
        r#"#[token("a", followed_by = "[bc]")] A, #[token("ab")] B"#,
        r#"#[token("a", followed_by = "b")] A, #[token("ab", followed_by = "c")] B"#,
        r#"#[token("a")] A, #[regex("^a", priority = 9)] First"#,
        r#"#[token("a", mode = [Initial, M])] A, #[token("a", priority = 9, push = M)] B"#,
        r#"#[token("a", allow(unreachable_rule))] A, #[token("a", priority = 9)] B"#,
    ] {
        check("", variants, &[]);
    }
}

#[test]
fn a_byte_lexer_needs_the_ascii_word_boundary() {
    let message = "`A` cannot be built: a Unicode word boundary cannot be matched in bytes";
    check("utf8 = false", r#"#[regex(r"a\b")] A"#, &[message]);
    check("utf8 = false", r#"#[regex(r"a(?-u:\b)")] A"#, &[]);
}
