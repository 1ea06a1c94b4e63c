//! `after`, `until`, `take` and `join`, in each command that shows them.

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r#"
#[derive(Lex)]
#[lexgen(skip " ")]
enum Token {
    #[token("x")] Name,
    #[token("/", after = Name)] Divide,
    #[regex("/[^/]+/", not_after = Name)] Regex,
    #[regex(r"\[(?<level>=*)\[", until = "]${level}]")] Long,
    #[regex("[0-9]:", take = length)] Field,
    #[regex("[a-c]", join)] Text,
}"#;

fn run(args: &[&str], input: &str) -> Run {
    Folder::new().with("spec.rs", SPEC).pipe(args, input)
}

#[test]
fn tokenize_runs_all_but_take_and_says_so() {
    let run = run(&["tokenize", "spec.rs"], "x / /x/abc[=[]]]=][[x");
    assert_contains(
        &run.stderr,
        "the `take` of `Field` is Rust code, which cannot be run here",
    );
    assert_contains(&run.stderr, "1:19: unterminated token: \"[[x\"");
    let tokens = run.negative();
    for text in ["Divide", "\"/x/\"", "\"abc\"", "\"[=[]]]=]\""] {
        assert_contains(&tokens, text);
    }
}

#[test]
fn explain_says_why_a_token_ends_where_it_does() {
    let text = "/x/x/x/ab[=[]]]=]1:[[x";
    let trace = run(&["explain", "spec.rs", text], "").negative();
    for line in [
        "is not active at the start",
        "4..5 \"/\" Divide",
        "is not active after Name",
        "7..9 \"ab\" Text, joined from 2 matches",
        "9..17 \"[=[]]]=]\" Long, through the first \"]=]\"",
        "17..19 \"1:\" Field, less what its `take` adds, which is Rust code",
        "19..22 \"[[x\" error: Long is unterminated, as no \"]]\" follows",
    ] {
        assert_contains(&trace, line);
    }
}

#[test]
fn explain_lists_the_options() {
    let overview = run(&["explain", "spec.rs"], "").success();
    for option in [
        "`/`, after Name",
        "not after Name",
        "until \"]${level}]\"",
        "takes more",
        "joins adjacent",
    ] {
        assert_contains(&overview, option);
    }
}

#[test]
fn a_picture_has_a_start_for_each_history() {
    let picture = run(&["graph", "spec.rs", "--format", "dot"], "").success();
    for label in ["\"after Name\"", "\"not after Name\"", "Divide", "Regex"] {
        assert_contains(&picture, label);
    }
}
