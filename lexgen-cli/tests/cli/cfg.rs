//! `cfg` and `cfg_attr` in a spec mean what they mean to the derive.

use std::process::Command;

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r##"
#[derive(Lex, Debug)]
#[cfg_attr(feature = "spaces", lexgen(skip " "), derive(Clone))]
pub enum Token<'s> {
    #[cfg(all(feature = "x", not(level = "low")))]
    #[token("x")]
    X,
    #[regex("[a-z]", priority = 1)]
    #[cfg_attr(unix, cfg_attr(true, token("!"), doc = "token"))]
    Letter,
    #[regex("#(?<name>[a-z])(?<count>[0-9])?")]
    Tag { name: &'s str, #[cfg(feature = "x")] count: Option<u8> },
    #[cfg(free)]
    NoRule,
    #[cfg_attr(feature = "x", error)]
    #[cfg_attr(free, doc = "regex")]
    Other,
}"##;

/// The names of the tokens of `text`.
fn names(spec: &str, options: &[&str], text: &str) -> String {
    let folder = Folder::new().with("spec.rs", spec);
    let run = folder.pipe(&[&["tokenize", "spec.rs"], options].concat(), text);
    let names = run
        .stdout
        .lines()
        .filter_map(|line| line.split('\t').nth(2));
    Vec::from_iter(names).join(" ")
}

#[test]
fn options_say_which_conditions_hold() {
    let check = |options: &[&str], expected| assert_eq!(names(SPEC, options, "x !"), expected);
    check(&[], "Letter <error> <error>");
    check(&["--features", "x"], "X Other Other");
    check(&["--features", "spaces,x", "--cfg", "unix"], "X Letter");
    check(
        &["--features", "spaces x", "--cfg", "level=low"],
        "Letter Other",
    );
    check(&["--cfg", "feature=\"spaces\""], "Letter <error>");
}

#[test]
fn what_is_assumed_without_options_is_said() {
    let run = Folder::new().pipe(&["explain", "-"], SPEC);
    assert_contains(&run.stderr, r#"not(feature = "x") and not(unix)"#);
    assert!(!run.stderr.contains("free"), "{run:?}");
    run.success();
}

#[test]
fn a_generated_file_builds_only_where_its_conditions_hold() {
    let main = r##"#![allow(dead_code)] mod lexer; use lexer::*;
        fn main() { print!("{:?}", Vec::from_iter(Token::lexer("x#a1?").flatten())); }"##;
    let folder = Folder::new()
        .with("spec.rs", SPEC.replace("unix", "bang"))
        .with("main.rs", main);
    let generate = ["generate", "spec.rs", "--standalone", "-o", "lexer.rs"];
    folder
        .run(&[&generate[..], &["--features=x"]].concat())
        .success();

    let rustc =
        |options: &[&str]| folder.rustc(&[&["--edition=2024", "main.rs"], options].concat());
    // No rule depends on `free`.
    rustc(&["--cfg", "feature=\"x\"", "--cfg", "free"]).success();
    let printed = Run::of(&mut Command::new(folder.path("main")), b"").success();
    assert_eq!(printed, r#"[X, Tag { name: "a", count: Some(1) }, Other]"#);
    let refused = rustc(&["--cfg", "feature=\"x\"", "--cfg", "bang", "--emit=metadata"]);
    assert_contains(&refused.stderr, "generated for `cfg(not(bang))`");
}

#[test]
fn the_derive_itself_may_be_conditional() {
    let spec = r#"#[cfg_attr(feature = "lex", derive(Debug, lexgen::Lex))]
        enum Token { #[cfg_attr(feature = "lex", token("a"))] A }"#;
    assert_eq!(names(spec, &["--features", "lex"], "a"), "A");
    let folder = Folder::new().with("spec.rs", spec);
    assert_contains(&folder.run(&["explain", "spec.rs"]).failure(), "--features");
    let plain = folder.run(&["generate", "spec.rs"]).success();
    assert_contains(&plain, r#"#[cfg_attr(feature = "lex", derive(Debug))]"#);
    assert!(
        !plain.contains("impl") && !plain.contains("token("),
        "{plain}"
    );
}

#[test]
fn options_choose_among_enums_of_one_name() {
    let spec = r#"#[cfg(old)] #[derive(Lex)] enum Token { #[token("a")] Old }
        #[cfg_attr(old, cfg(false))] #[derive(Lex)] enum Token { #[token("a")] New }"#;
    assert_eq!(names(spec, &["--cfg", "old"], "a"), "Old");
    assert_eq!(names(spec, &["--cfg", "new"], "a"), "New");
}

#[test]
fn another_derives_conditional_attributes_are_left_alone() {
    let attribute = r#"#[cfg_attr(feature = "serde", serde(rename = "a", token, regex))]"#;
    let spec = format!(
        r#"{attribute} enum Plain {{}}
        #[derive(Lex)] #[cfg_attr(feature = "e", derive(thiserror::Error, Tokens))]
        enum Token {{ #[token("a")] #[tokens] {attribute} #[cfg_attr(e, error("a"))] A }}"#
    );
    let code = Folder::new().pipe(&["generate", "-"], spec).success();
    assert_eq!(code.matches(attribute).count(), 2);
    assert!(
        code.contains(r#"error("a")"#) && !code.contains("cfg(not"),
        "{code}"
    );
}

#[test]
fn malformed_conditions_are_errors() {
    let spec = r#"#[derive(Lex)] enum Token { #[cfg(none(a))] #[token("a")] A }"#;
    let check = |args: &[&str]| Folder::new().pipe(args, spec).failure();
    assert_contains(&check(&["check", "-"]), "invalid `cfg` predicate");
    assert_contains(&check(&["check", "-", "--cfg", "a b"]), "neither NAME nor");
}
