//! `lexgen fa`. The algorithms have their own tests in automata-core.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, Run, assert_contains, lexgen};

const LEAKY: &str = "start: 1\naccept: 2\n1 ε 2\n1 a 1\n1 b 3\n2 a 3\n3 a 1\n3 b 2\n";

/// Runs `lexgen fa` with the leaky automaton as its standard input.
fn fa(args: &[&str]) -> Run {
    piped(LEAKY, args)
}

fn piped(stdin: impl AsRef<[u8]>, args: &[&str]) -> Run {
    Folder::new().pipe(&[&["fa"], args].concat(), stdin)
}

#[test]
fn a_question_gives_one_line_and_a_status() {
    for (args, line, status) in [
        (&["closure", "@-", "1", "3"][..], "{1,2,3}", 0),
        (&["move", "@-", "b", "2"], "∅", 0),
        (&["dead", "@-"], "\"bbb\"", 0),
        (
            &["dead", "[ab]*", "--alphabet", "ab"],
            "none: no string is dead",
            1,
        ),
        (&["equiv", "(ab)*a", "a(ba)*"], "equal", 0),
        (&["equiv", "@-", "@-"], "equal", 0),
        (
            &["equiv", "a", "a|\\n"],
            r#"different: only the second accepts "\n""#,
            1,
        ),
        (&["included", "a+", "a*"], "included", 0),
        (
            &["included", "a*", "a+"],
            r#"not included: only the first accepts "" (ε, the empty string)"#,
            1,
        ),
        (&["empty", "a∅"], "empty", 0),
        (&["empty", "b{2,}"], r#"not empty: it accepts "bb""#, 1),
        (&["run", "-?[0-9]+", "-5"], "accepted", 0),
        (&["run", "@-", "b", "--engine", "dfa"], "rejected", 1),
        (&["run", "a*", "", "--engine", "nfa"], "accepted", 0),
        (&["regex", "a|aa+", "--algorithm", "k-paths"], "a+", 0),
    ] {
        let run = fa(args);
        assert_eq!(
            (run.stdout.trim_end(), run.status),
            (line, Some(status)),
            "{args:?}"
        );
    }
}

#[test]
fn a_trace_shows_the_set_after_each_symbol() {
    assert_eq!(
        fa(&["run", "@-", "bb", "--trace"]).success(),
        "start * {1,2}\n'b'     {3}\n'b'   * {2}\naccepted\n"
    );
}

#[test]
fn the_text_can_come_from_standard_input() {
    let text = format!("1{}\r\n", "0".repeat(63));
    assert_eq!(
        piped(text, &["run", "[01]*1[01]{63}", "-"]).success(),
        "accepted\n"
    );
    assert_contains(&fa(&["run", "@-", "-"]).failure(), "cannot hold both");
}

#[test]
fn operations_chain_with_their_alphabet_and_their_steps() {
    let mut text = fa(&["nfa", "ab+"]).success();
    for args in [
        &["remove-epsilon", "@-"][..],
        &["reverse", "@-"],
        &["dfa", "@-", "--steps", "--complete"],
        &["trim", "@-"],
        &["complement", "@-"],
        &["intersect", "@-", "[a-c]*a"],
        &["union", "@-", "x"],
        &["difference", "@-", ".{3,}"],
        &["minimize", "@-", "--steps", "--algorithm", "brzozowski"],
    ] {
        text = piped(text, args).success();
    }
    assert_eq!(
        piped(text, &["equiv", "@-", "x|[ac]?a"]).success(),
        "equal\n"
    );
}

#[test]
fn the_dead_state_shows_only_with_complete() {
    let table = fa(&["minimize", "ab", "--alphabet", "ab", "--format", "table"]).success();
    assert_eq!(
        table,
        "    state  a  b\n→   0      1  ∅\n    1      ∅  2\n *  2      ∅  ∅\n"
    );
    let json = fa(&[
        "minimize",
        "ab",
        "--format",
        "json",
        "--complete",
        "--steps",
    ])
    .success();
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["states"].as_array().unwrap().len(), 4);
}

#[test]
fn names_and_symbols_stay_text_in_every_format() {
    let file =
        "start: \"<b>\\n&amp;\naccept:\n\"<b>\\n&amp; \" t\nt \\ u\nu < v\nv [a-m] t\nv [n-z] t\n";
    let print = |format| piped(file, &["nfa", "@-", "--format", format]).success();
    for (format, parts) in [
        ("table", &[r#""<b>\n&amp;"#, "[a-z]"][..]),
        (
            "dot",
            &[
                r#"label="\"<b>\\n&amp;amp;""#,
                r#"label="\"""#,
                r#"label="\\""#,
                "[a-z]",
            ],
        ),
        (
            "mermaid",
            &[
                r##"(("#34;#60;b#62;#92;n#38;amp#59;"))"##,
                r##"|"#60;"|"##,
                "[a-z]",
            ],
        ),
        (
            "svg",
            &[
                r">&quot;&lt;b&gt;\n&amp;amp;</text>",
                ">&lt;</text>",
                r">\</text>",
                ">[a-z]<",
            ],
        ),
    ] {
        let output = print(format);
        parts.iter().for_each(|part| assert_contains(&output, part));
    }
    let json: Value = serde_json::from_str(&print("json")).unwrap();
    assert_eq!(json["start"], r#""<b>\n&amp;"#);
    assert_eq!(
        json["states"][1]["transitions"],
        json!([{"label": "\\", "symbols": [["\\", "\\"]], "to": "u"}])
    );
}

#[test]
fn a_picture_has_every_state_and_edge_however_tangled() {
    for (pattern, states, edges) in [
        ("∅", 1, 0),
        ("[01]*1[01]{2}", 8, 16),
        ("[01]*1[01]{6}", 128, 256),
    ] {
        let svg = fa(&["minimize", pattern, "--format", "svg"]).success();
        let count = |part| svg.matches(part).count();
        assert_eq!(
            (count("data-state"), count("data-edge"), count("NaN")),
            (states, edges, 0)
        );
    }
    assert_contains(
        &fa(&["nfa", "a{2000}", "--format", "svg"]).failure(),
        "--format dot",
    );
}

#[test]
fn a_file_may_be_in_utf16_but_not_in_a_legacy_encoding() {
    let windows = format!("\u{feff}{}", LEAKY.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(piped(utf16, &["nfa", "@-"]).success(), LEAKY);
    let legacy = piped(b"start: 1\naccept: 1\n1 \xE9 1\n", &["nfa", "@-"]).failure();
    assert_contains(&legacy, "line 3, column 3: byte 0xE9");
}

#[test]
fn a_mistake_is_named_with_its_place_or_its_way_out() {
    let folder = Folder::new().with("bad.txt", "start: 1\naccept: 2\n1 a\n");
    for (args, message) in [
        (
            &["nfa", "@bad.txt"][..],
            "bad.txt: line 3: a transition has three fields",
        ),
        (&["nfa", "@missing.txt"], "cannot read missing.txt"),
        (&["nfa", "é[z-a]"], "\n  é[z-a]\n    ^^^\n"),
        (&["closure", "a", "7"], "there is no state named `7`"),
        (
            &["dfa", "[01]*1[01]{63}", "--state-limit", "100"],
            "run --engine lazy",
        ),
        (
            &["regex", "abcdef", "--regex-limit", "3"],
            "limit of 3 characters",
        ),
    ] {
        let run = folder.run(&[&["fa"], args].concat());
        assert_eq!(run.stdout, "");
        assert_contains(&run.failure(), message);
    }
}

#[test]
fn an_emitted_program_builds_with_rustc_alone() {
    for (pattern, backend, verdicts) in [
        (r"\w*'\\|[^a]", "match", "ararra"),
        (r"\w*'\\|[^a]", "table", "ararra"),
        ("(?s).*", "match", "aaaara"),
        ("∅", "table", "rrrrrr"),
    ] {
        let program = lexgen(&["fa", "emit", pattern, "--backend", backend]).success();
        let folder = Folder::new().with("main.rs", program);
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc
            .arg(folder.path("main.rs"))
            .arg("-Dwarnings")
            .arg("--out-dir")
            .arg(folder.path(""));
        Run::of(&mut rustc, b"").success();
        let input = ["né'\\\r\na\n😀\n\n".as_bytes(), b"\xFF\nb"].concat();
        let output = Run::of(&mut Command::new(folder.path("main")), &input).success();
        assert_eq!(
            output.lines().map(|line| &line[..1]).collect::<String>(),
            verdicts
        );
    }
}

/// Each `$` line of a console block in the page is run, and must print the lines after it.
#[test]
fn the_manual_shows_what_the_command_prints() {
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
    let read = |name: &str| {
        std::fs::read_to_string(format!("{docs}/{name}"))
            .unwrap()
            .replace("\r\n", "\n")
    };
    let page = read("automata.md");
    let blocks = page
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("\n```").next().unwrap());
    let examples: Vec<&str> = blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .collect();
    assert!(examples.len() > 5);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        let (pipeline, expected) = match line.split_once(" > ") {
            Some((pipeline, file)) => (pipeline, read(file)),
            None => (line, format!("{shown}\n")),
        };
        let printed = pipeline.split(" | ").fold(String::new(), |stdin, command| {
            let args: Vec<&str> = command
                .split(' ')
                .skip(2)
                .map(|it| it.trim_matches('\''))
                .collect();
            piped(stdin, &args).stdout
        });
        assert_eq!(printed, expected, "{line}");
    }
}
