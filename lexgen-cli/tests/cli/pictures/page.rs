//! The lexer of the report page, run under Node, against `explain` and `tokenize`.
//!
//! `LEXGEN_PAGES` is the number of random grammars.

use std::io::Write;
use std::process::Command;

use lexgen_oracle::{Dice, Features, Grammar, Inputs};
use serde_json::{Value, json};

use crate::support::{Folder, Run};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../.ci/report/grammars.cjs");

fn has_node() -> bool {
    // This method is the newest one that the page uses.
    let probe = Command::new("node")
        .args(["-e", "''.toWellFormed()"])
        .output();
    probe.is_ok_and(|it| it.status.success())
}

#[test]
fn the_page_agrees_with_explain_on_random_grammars() {
    if !has_node() {
        let message = "skipped the page's lexer: Node 20 or later is not installed";
        assert!(std::env::var("CI").as_deref() != Ok("true"), "{message}");
        // The test harness would hide what `eprintln!` says.
        return writeln!(std::io::stderr(), "{message}").unwrap();
    }
    let count = std::env::var("LEXGEN_PAGES").map_or(20, |it| it.parse().unwrap());
    let mut folder = Folder::new();
    let mut cases = Vec::new();
    for seed in 0..count {
        let dice = &mut Dice::seeded(seed);
        let features = Features::mixture(dice).without(Features::CALLBACKS);
        let grammar = Grammar::random(dice, features);
        let file = format!("{seed}.rs");
        folder = folder.with(&file, grammar.spec(None));
        let inputs = Inputs::new(&grammar);
        // `explain` takes its text as an argument, which must be UTF-8 and have no NUL.
        let texts = [inputs.short(dice, 200), inputs.short(dice, 100)];
        let texts = texts.map(|it| String::from_utf8_lossy(&it).replace('\0', ""));
        let mut sample = inputs.short(dice, 300);
        sample.extend(inputs.repetitive(dice, 200));
        cases.push(json!({ "file": file, "sample": sample, "texts": texts }));
    }
    let mut node = Command::new("node");
    node.arg(SCRIPT).current_dir(folder.path(""));
    node.env("LEXGEN", env!("CARGO_BIN_EXE_lexgen"));
    let run = Run::of(&mut node, Value::from(cases).to_string().as_bytes());
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}
