use crate::support::{Folder, Run, assert_contains};

const GOOD: &str = r#"#[derive(Lex)] enum Good { #[token("a")] A }"#;
const BAD: &str = r#"#[derive(Lex)] enum Bad { #[regex("a(")] A, #[regex("b*")] B }"#;
const DOUBTFUL: &str = r#"#[derive(Lex)] #[lexgen(subpattern x = "x")] enum T { #[token("a")] A }"#;

#[test]
fn a_good_spec_is_silent() {
    let run = Folder::new().pipe(&["check", "-", "--deny-warnings"], GOOD);
    assert_eq!(run.stderr, "");
    assert_eq!(run.success(), "");
}

#[test]
fn all_errors_are_shown_with_their_places() {
    let stderr = Folder::new()
        .with("bad.rs", BAD)
        .run(&["check", "bad.rs"])
        .failure();
    assert_contains(&stderr, "--> bad.rs:1:37");
    assert_contains(&stderr, "`B` can match the empty string");
    assert!(stderr.ends_with("error: bad.rs has 2 errors\n"), "{stderr}");
}

#[test]
fn warnings_fail_only_if_denied() {
    let folder = Folder::new().with("spec.rs", DOUBTFUL);
    let run = folder.run(&["check", "spec.rs"]);
    assert_contains(&run.stderr, "warning: no rule uses the subpattern `x`");
    run.success();
    folder
        .run(&["check", "spec.rs", "--deny-warnings"])
        .negative();
}

#[test]
fn advice_is_shown_but_denied_only_if_the_spec_asks() {
    let check = |options: &str| {
        let spec =
            format!(r#"#[derive(Lex)] #[lexgen({options})] enum T {{ #[regex("<.*>")] A }}"#);
        let run = Folder::new().pipe(&["check", "-", "--deny-warnings"], &spec);
        assert_contains(&run.stderr, "`<>x<>` is one token");
        run
    };
    check("").success();
    check("warn(greedy_dot)").negative();
}

#[test]
fn one_enum_can_be_picked() {
    let folder = Folder::new().with("spec.rs", format!("{GOOD}\n{BAD}"));
    folder.run(&["check", "spec.rs"]).failure();
    folder
        .run(&["check", "spec.rs", "--enum", "Good"])
        .success();
    let stderr = folder
        .run(&["check", "spec.rs", "--enum", "good"])
        .failure();
    assert_contains(&stderr, "did you mean `Good`?");
}

#[test]
fn colours_are_for_terminals() {
    let folder = Folder::new().with("bad.rs", BAD);
    let is_coloured = |variables: &[&str]| {
        let mut command = folder.command(&["check", "bad.rs"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        Run::of(&mut command, b"").failure().contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn what_logos_overlooks_is_no_mistake() {
    let spec = r#"#[derive(Logos)] #[logos(subpattern x = "x")]
        enum T { #[logos(skip "y")] #[regex("[(?&x)z]")] A }"#;
    let folder = Folder::new().with("spec.rs", spec);
    assert_eq!(folder.run(&["check", "spec.rs"]).stderr, "");
    assert_contains(
        &folder.run(&["generate", "spec.rs"]).success(),
        "enum T { A }",
    );
}

#[test]
fn pasting_subpatterns_as_text_is_limited() {
    let doubling = |n| format!("#[logos(subpattern s{} = \"(?x)(?&s{n})(?&s{n})\")]", n + 1);
    let subpatterns: String = (0..60).map(doubling).collect();
    let spec = format!(
        r#"#[derive(Logos)] #[logos(subpattern s0 = "a")] {subpatterns}
        enum T {{ #[regex("(?&s60)")] A }}"#
    );
    let stderr = Folder::new().pipe(&["check", "-"], &spec).failure();
    assert_contains(&stderr, "passes the size limit");
}
