//! `lexgen tokenize`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r##"
#[derive(Lex)]
#[lexgen(skip r"[ \n]+", skip(r"\(", push = Initial), skip(r"\)", pop))]
enum Token {
    #[token("let")] Let,
    #[regex(r"\pL+")] Ident,
    #[regex(r#""[^"]*""#)] Quoted,
}"##;

fn folder() -> Folder {
    Folder::new().with("spec.rs", SPEC)
}

fn tokenize(options: &[&str], input: impl AsRef<[u8]>) -> Run {
    folder().pipe(&[&["tokenize", "spec.rs"], options].concat(), input)
}

fn with_spec(spec: &str, format: &str, input: &[u8]) -> Run {
    let folder = Folder::new().with("spec.rs", spec);
    folder.pipe(&["tokenize", "spec.rs", "--format", format], input)
}

#[test]
fn text_has_a_line_for_each_token() {
    let run = tokenize(&[], "let é\n  x");
    assert_eq!(run.stderr, "");
    let expected = "1:1\t0..3\tLet\t\"let\"\n1:5\t4..6\tIdent\t\"é\"\n2:3\t9..10\tIdent\t\"x\"\n";
    assert_eq!(run.success(), expected);
    assert_eq!(tokenize(&[], "").success(), "");
}

#[test]
fn jsonl_has_a_null_token_for_an_error_and_goes_on() {
    let run = tokenize(&["--format", "jsonl"], "é ? x");
    assert_eq!(
        run.stderr,
        "error: <stdin>:1:3: unrecognized input: \"?\"\n"
    );
    let expected = r#"{"token":"Ident","start":0,"end":2,"line":1,"column":1,"text":"é"}
{"token":null,"start":3,"end":4,"line":1,"column":3,"text":"?"}
{"token":"Ident","start":5,"end":6,"line":1,"column":5,"text":"x"}
"#;
    assert_eq!(run.negative(), expected);
}

#[test]
fn several_files_are_named_and_lexed_apart() {
    let folder = folder().with("a", "x").with("b", "y");
    let run = |format| folder.run(&["tokenize", "spec.rs", "a", "b", "--format", format]);
    let expected = "a:1:1\t0..1\tIdent\t\"x\"\nb:1:1\t0..1\tIdent\t\"y\"\n";
    assert_eq!(run("text").success(), expected);
    assert_contains(
        &run("jsonl").success(),
        r#"{"file":"b","token":"Ident","start":0,"#,
    );
}

#[test]
fn control_characters_are_escaped() {
    let input = "\"\x1b[2J\t\\\u{7f}\u{9b}\u{202e}\r\n\"";
    let text = r#""\"\u{1b}[2J\t\\\u{7f}\u{9b}\u{202e}\r\n\"""#;
    assert_contains(&tokenize(&["--crlf", "keep"], input).success(), text);
    let json = r#""\"\u001b[2J\t\\\u007f\u009b\u202e\r\n\"""#;
    assert_contains(
        &tokenize(&["--crlf", "keep", "--format", "jsonl"], input).success(),
        json,
    );
    assert_contains(&tokenize(&["--crlf", "keep"], "\x1b").stderr, r#""\u{1b}""#);
}

#[test]
fn marked_utf8_and_utf16_give_the_same_output() {
    let text = "let é\n\"😀\" x";
    let marked = format!("\u{feff}{text}");
    let utf16 = |order: fn(u16) -> [u8; 2]| Vec::from_iter(marked.encode_utf16().flat_map(order));
    let expected = tokenize(&[], text).success();
    for input in [
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(tokenize(&[], input).success(), expected);
    }
}

#[test]
fn rules_written_for_lf_read_crlf_the_same() {
    let (lf, crlf) = (tokenize(&[], "a\n\"b\nc\""), "a\r\n\"b\r\nc\"");
    assert_eq!(lf.stderr, "");
    let guessed = tokenize(&[], crlf);
    assert_contains(&guessed.stderr, "--crlf keep");
    assert_eq!(guessed.stdout, lf.stdout);
    assert_eq!(tokenize(&["--crlf", "lf"], crlf).success(), lf.stdout);
    let kept = tokenize(&["--crlf", "keep"], crlf);
    assert_contains(&kept.stdout, "1..2\t<error>");
    assert_contains(&kept.stderr, "no rule matches a CR");
}

#[test]
fn rules_that_name_a_cr_see_it() {
    for end in [r"\r?\n", r"\s+", r"(?mR)$[^a]+"] {
        let spec = format!(r#"#[derive(Lex)] enum T {{ #[regex(r"{end}")] End }}"#);
        let tokens = with_spec(&spec, "text", b"\r\n").success();
        assert_eq!(tokens, "1:1\t0..2\tEnd\t\"\\r\\n\"\n");
    }
}

#[test]
fn a_legacy_encoding_is_named_with_its_place_after_the_earlier_tokens() {
    let run = tokenize(&[], b"a\nb caf\xe9 c");
    assert_eq!(run.stdout.lines().count(), 3);
    let message = run.failure();
    assert_contains(&message, "line 2, column 6: byte 0xE9");
    assert_contains(&message, "Windows-1252");
    assert_contains(
        &tokenize(&[], b"a\0b\0").stderr,
        "UTF-16 without a byte-order mark",
    );
}

#[test]
fn a_lexer_of_bytes_gets_the_file_as_it_is() {
    let spec = r#"#[derive(Lex)] #[lexgen(utf8 = false)] enum T { #[regex(b"(?s-u).+")] All }"#;
    let text = with_spec(spec, "text", b"\xff\xfea\0").success();
    assert_eq!(text, "1:1\t0..4\tAll\t\"\\xff\\xfea\\u{0}\"\n");
    let json = with_spec(spec, "jsonl", b"\xffa").success();
    assert_contains(&json, r#""text":"\ufffda","hex":"ff61"}"#);
}

#[test]
fn an_unclosed_mode_is_reported_at_its_opener() {
    let run = tokenize(&[], "a\n (b (c)\nd");
    assert_contains(
        &run.stderr,
        "<stdin>:2:2: the input ends inside what was opened here",
    );
    assert_contains(
        &tokenize(&[], "a)").stderr,
        "1:2: nothing is open to be closed",
    );
}

#[test]
fn eof_and_error_variants_are_named_and_so_is_one_called_skip() {
    let spec = r#"#[derive(Lex)] enum T { #[token("a", pop)] #[token("b", switch = Initial)] skip,
                                          #[error] Bad, #[eof] End }"#;
    let output = with_spec(spec, "text", b"b?").negative();
    let names = Vec::from_iter(output.lines().map(|line| line.split('\t').nth(2).unwrap()));
    assert_eq!(names, ["skip", "Bad", "End"]);
}

#[test]
fn says_that_callbacks_are_not_run() {
    let spec = r#"#[derive(Lex)] enum T { #[token("a", |_| false)] A }"#;
    let run = with_spec(spec, "text", b"a");
    assert_contains(&run.stderr, "has callbacks, which are not run");
    assert_contains(&run.success(), "\tA\t");
}

#[test]
fn many_errors_are_counted_but_not_all_listed() {
    let run = tokenize(&[], "?".repeat(500));
    assert_eq!(run.stderr.lines().count(), 11);
    assert_contains(&run.stderr, "500 errors in all");
    assert_eq!(run.negative().lines().count(), 500);
}

#[test]
fn a_token_over_the_limit_says_how_to_raise_it() {
    let input = format!("a\n \"{}\"", "x".repeat(2000));
    let message = tokenize(&["--token-limit", "1K"], &input).failure();
    assert_contains(
        &message,
        "<stdin>:2:2: the token that starts here does not end within 1024",
    );
    assert_contains(&message, "--token-limit");
    assert_eq!(
        tokenize(&["--token-limit", "2K"], &input)
            .success()
            .lines()
            .count(),
        2
    );
    assert_contains(
        &tokenize(&["--token-limit", "1T"], "").failure(),
        "such as 4096",
    );
}

#[test]
fn offsets_and_lines_go_on_across_chunks() {
    let output = tokenize(&[], "éé \"a\nb\"\n".repeat(30_000)).success();
    assert_eq!(output.lines().count(), 60_000);
    assert_contains(
        output.lines().last().unwrap(),
        "59999:4\t329994..329999\tQuoted",
    );
}

#[test]
fn a_token_is_printed_before_the_input_ends() {
    let folder = folder();
    let mut command = folder.command(&["tokenize", "spec.rs"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.as_mut().unwrap().write_all(b"let ").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap())
        .read_line(&mut line)
        .unwrap();
    assert_contains(&line, "\tLet\t");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_wrong_call_names_its_cause() {
    assert_contains(
        &tokenize(&["missing.txt"], "").failure(),
        "cannot read missing.txt",
    );
    assert_contains(&tokenize(&["."], "").failure(), "cannot read .");
    assert_contains(
        &folder().pipe(&["tokenize", "-"], SPEC).failure(),
        "cannot both be",
    );
}
