//! The status is the answer even if nobody reads the output, as behind `head`.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::support::Folder;

const SPEC: &str = r#"#[derive(Lex)] #[lexgen(skip " ")] enum Token { #[token("a")] A }"#;

fn unread(folder: &Folder, args: &[&str]) -> Command {
    let (_, writer) = std::io::pipe().unwrap();
    let mut command = folder.command(args);
    command.stdout(writer).stderr(Stdio::piped());
    command
}

#[test]
fn every_command_keeps_its_status() {
    // More output than any buffer holds.
    let good = "a ".repeat(20_000);
    let (early, late) = (format!("?{good}"), format!("{good}?"));
    let folder = Folder::new()
        .with("spec.rs", SPEC)
        .with("good", &good)
        .with("early", &early)
        .with("late", good.repeat(8) + "?");
    for (args, status) in [
        (&["completions", "bash"][..], 0),
        (&["tokenize", "spec.rs", "good"], 0),
        (&["tokenize", "spec.rs", "early"], 1),
        (&["tokenize", "spec.rs", "late"], 1),
        (&["tokenize", "spec.rs", "good", "early"], 1),
        (&["tokenize", "spec.rs", "good", "missing"], 2),
        (&["explain", "spec.rs", &late[30_000..]], 1),
        (&["fa", "run", "[a ]*", &good, "--trace"], 0),
        (&["fa", "run", "[a ]*", &late, "--trace"], 1),
        (&["fa", "equiv", "a", "b"], 1),
    ] {
        let output = unread(&folder, args).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{:.80}", args.join(" "));
        assert!(status != 0 || output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn endless_input_is_given_up_quietly_and_without_success() {
    let folder = Folder::new().with("spec.rs", SPEC);
    let mut command = unread(&folder, &["tokenize", "spec.rs"]);
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    while input.write_all(b"a ").is_ok() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(141), vec![]));
}
