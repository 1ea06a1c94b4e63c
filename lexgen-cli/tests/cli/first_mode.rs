//! `--mode` on the commands that lex a text.

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r#"
#[derive(Lex)]
enum Token {
    #[token("'", push = Quoted)] Open,
    #[regex("[a-z]+", mode = Quoted)] Text,
    #[token("'", mode = Quoted, pop)] #[token(")", pop)] Close,
    #[regex("[a-z]+")] Name,
}"#;

fn run(mode: &str, text: &str) -> [Run; 2] {
    let folder = Folder::new().with("spec.rs", SPEC);
    [
        folder.pipe(&["tokenize", "spec.rs", "--mode", mode], text),
        folder.run(&["explain", "spec.rs", "--mode", mode, text]),
    ]
}

#[test]
fn the_text_starts_in_the_mode_and_may_pop_it_once() {
    let [tokens, explained] = run("Quoted", "a'b").map(Run::success);
    let names = tokens.lines().map(|line| line.split('\t').nth(2).unwrap());
    assert_eq!(Vec::from_iter(names), ["Text", "Close", "Name"]);
    assert_contains(&explained, "0..1 \"a\" Text\n");
    assert_contains(&explained, "Close, which pops to Initial");
    let [tokens, explained] = run("Quoted", "')").map(Run::negative);
    assert_contains(&tokens, "1..2\t<error>");
    assert_contains(&explained, "pops the last mode");
}

#[test]
fn the_text_may_end_in_the_mode() {
    for output in run("Quoted", "a").map(Run::success) {
        assert_contains(&output, "Text");
    }
}

#[test]
fn an_unknown_mode_is_refused_with_the_known_ones() {
    for message in run("quoted", "a").map(Run::failure) {
        assert_contains(
            &message,
            "no mode named `quoted`; there are Initial, Quoted",
        );
    }
}
