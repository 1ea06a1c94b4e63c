//! What rustc shows for bad specs. The wording of every message is tested in `lexgen-codegen`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// How Cargo called rustc for this very test.
const OWN_ARGUMENTS: &[&str] = lexgen_rustc_arguments::rustc_arguments!();

/// The arguments that lead rustc to the `lexgen` that this test is linked with.
fn library_arguments() -> impl Iterator<Item = &'static &'static str> {
    let is_needed = |pair: &&[&str]| match pair {
        ["--extern", library] => library.starts_with("lexgen="),
        ["-L" | "--target", _] => true,
        _ => false,
    };
    OWN_ARGUMENTS.windows(2).filter(is_needed).flatten()
}

fn messages_of(source: &str) -> String {
    let folder = std::thread::current().name().unwrap().replace("::", "-");
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args([
            "-",
            "--edition=2021",
            "--crate-type=lib",
            "--emit=metadata",
            "--color=never",
        ])
        .arg("--out-dir")
        .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder))
        .args(library_arguments())
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    rustc
        .stdin
        .take()
        .unwrap()
        .write_all(source.as_bytes())
        .unwrap();
    String::from_utf8(rustc.wait_with_output().unwrap().stderr).unwrap()
}

/// Expects exactly these messages, each as a part of its first line and its `line:column`.
#[track_caller]
fn check(source: &str, expected: &[(&str, &str)]) -> String {
    let output = messages_of(source.trim_start_matches('\n'));
    let mut messages = Vec::new();
    let mut title = None;
    for line in output.lines() {
        if line.starts_with("error") || line.starts_with("warning") {
            title = Some(line);
        } else if let Some(place) = line.trim_start().strip_prefix("--> <anon>:") {
            messages.extend(title.take().map(|title| (title, place)));
        }
    }
    assert_eq!(messages.len(), expected.len(), "{output}");
    for (part, place) in expected {
        let is_it = |(title, at): &(&str, &str)| title.contains(part) && at == place;
        assert!(
            messages.iter().any(is_it),
            "no {part:?} at {place} in:\n{output}"
        );
    }
    output
}

#[test]
fn each_mistake_is_one_error_and_users_of_the_lexer_raise_none() {
    let output = check(
        r#"
use lexgen::Lex;
#[derive(Lex)]
#[lexgen(skp " ")]
pub enum Token<'s> {
    #[regex("\\d+(?=x)")] A(&'s str),
    #[regex("b*", push = Text)] B,
    #[regex("[cd]", mode = Text)] C,
    #[regex("[de]", mode = Text)] D,
}
pub fn first(text: &str) -> Option<Token<'_>> {
    Token::lexer(text).starting_at(0, TokenMode::Text).next()?.ok()
}"#,
        &[
            ("unknown option `skp`", "3:10"),
            ("look-ahead is an option", "5:13"),
            ("`B` can match the empty string", "6:13"),
            ("`C` and `D` both match \"d\"", "8:13"),
        ],
    );
    let lines: Vec<&str> = output.lines().collect();
    let pattern = lines
        .iter()
        .position(|line| line.trim() == r#""\\d+(?=x)""#)
        .unwrap();
    assert_eq!(
        lines[pattern + 1].find("^^^"),
        lines[pattern].find("(?="),
        "{output}"
    );
}

#[test]
fn warnings_show_on_stable_and_can_be_allowed() {
    let spec = r#"
#[derive(lexgen::Lex)]
#[lexgen(subpattern spare = "s")]
pub enum Token {
    #[regex("[a-z]+", priority = 9)] Word,
    #[token("if")] If,
    #[token("1", mode = Lost)] One,
}"#;
    let expected = [
        ("no rule uses the subpattern `spare`", "2:21"),
        ("`If` can never win", "5:13"),
        ("nothing enters the mode `Lost`", "6:25"),
    ];
    assert!(!check(spec, &expected).contains("error"));
    let allow = "#[lexgen(allow(unreachable_rule, unreachable_mode, unused_subpattern))] pub";
    check(&spec.replace("pub", allow), &[]);
}

#[test]
fn a_wrong_type_is_explained_at_the_rule() {
    check(
        r#"
#[derive(lexgen::Lex)]
#[lexgen(skip(" ", |_| true))]
pub enum Token {
    #[token("a")] A(u64),
    #[token("b", |_| "text")] B(u64),
    #[token("c", |_| 1_u8)] C,
    #[token("d", then = |_| true)] D,
}"#,
        &[
            ("a callback for a `skip` rule cannot return `bool`", "2:20"),
            ("a variant that holds `u64` needs a callback", "4:21"),
            ("holds `u64` cannot return `&str`", "5:18"),
            ("without fields cannot return `u8`", "6:18"),
            ("a `then` or `before` function cannot return `bool`", "7:25"),
        ],
    );
}

#[test]
fn a_wrong_error_type_is_explained_at_the_callback() {
    check(
        r#"
pub struct Other;
fn fails(_: &mut lexgen::Lexer<Token>) -> Result<u8, Other> { Err(Other) }
#[derive(lexgen::Lex)]
#[lexgen(skip(" ", |_| Err::<(), _>(Other)))]
pub enum Token {
    #[token("a", |_| Err(Other))] A(u8),
    #[token("b", |lex| if lex.span().start > 0 { Ok(()) } else { Err(Other) })] B,
    #[token("c", fails)] C(u8),
    #[token("d", |_| lexgen::FilterResult::<u8, _>::Error(Other))] D(u8),
    #[token("e", then = |_| Some(Err::<Token, _>(Other)))] E,
}
#[derive(lexgen::Lex)]
#[lexgen(error(String, |_| u8::default()))]
pub enum Second { #[token("a")] A }"#,
        &[
            ("Other", "4:20"),
            ("Other", "6:18"),
            ("Other", "7:18"),
            ("Other", "8:18"),
            ("Other", "9:18"),
            ("Other", "10:25"),
            ("u8", "13:24"),
        ],
    );
}

#[test]
fn deep_nesting_is_refused_without_overflowing_the_macros_stack() {
    let nest = |depth, core| format!("{}{core}{}", "(".repeat(depth), ")".repeat(depth));
    let spec =
        |rule: String| format!("#[derive(lexgen::Lex)] pub enum Token {{\n#[regex({rule})] A }}");
    check(
        &spec(format!("{:?}", nest(50_000, "a"))),
        &[("nesting limit", "2:9")],
    );
    check(&spec(format!("{:?}", nest(250, "a"))), &[]);
    let deepest = spec(format!("\"a\", |_| {}", nest(120, "true")));
    check(&format!("#![allow(unused_parens)] {deepest}"), &[]);
}

#[test]
fn output_for_a_later_contract_says_to_update_or_regenerate() {
    let require = |contract| format!("::lexgen::__private::require_contract!({contract});");
    check(&require(2), &[]);
    check(&require(3), &[]);
    check(&require(4), &[("needs contract 4", "1:1")]);
}

#[test]
fn a_cursor_over_an_enum_that_lacks_a_variant_says_what_to_add() {
    let output = check(
        r#"
#[derive(lexgen::Lex)]
#[lexgen(kind = Kind)]
pub enum Token { #[token("a")] A, #[eof] End }
pub fn parse() { let _ = Token::cursor("a"); }"#,
        &[("lacks something that a cursor needs", "4:26")],
    );
    assert!(output.contains("such as `#[error] Unknown`"), "{output}");
}
