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
        (&["nfa", "a", "--steps"], "--construction textbook"),
        (
            &["nfa", "@bad.txt", "--construction", "textbook"],
            "starts from a regex",
        ),
        (
            &["minimize", "a{1000}", "--algorithm", "table-filling"],
            "limit of 1000 states",
        ),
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

#[test]
fn a_textbooks_regex_gets_one_hint_unless_a_syntax_is_named() {
    let run = fa(&["equiv", "(0+1)*", "(0+1)*(0+1)*"]);
    assert_eq!(run.stderr.matches("--syntax textbook").count(), 1);
    assert_eq!(run.success(), "equal\n");
    for (syntax, verdict) in [("textbook", "accepted\n"), ("regex", "rejected\n")] {
        let run = fa(&["run", "(0+1)*", "10", "--syntax", syntax]);
        assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (verdict, ""));
    }
    assert_eq!(fa(&["run", "(a|b)+", "ab"]).stderr, "");
}

#[test]
fn a_jflap_file_is_known_by_its_text_or_its_name() {
    let jflap = fa(&["nfa", "@-", "--format", "jflap"]).success();
    assert_eq!(piped(&jflap, &["nfa", "@-"]).success(), LEAKY);
    let comma = piped(jflap.replace(">a<", ">a,b<"), &["run", "@-", "a,b"]);
    assert_contains(&comma.stderr, "`a,b` reads 3 symbols in a row");
    comma.success();

    let folder = Folder::new().with("empty.jff", "");
    assert_contains(
        &folder.run(&["fa", "nfa", "@empty.jff"]).failure(),
        "empty.jff: line 1: the XML is broken",
    );
    let like_a_tag = "<structure> a t\nstart: <structure>\naccept: t\n";
    piped(like_a_tag, &["run", "@-", "a"]).success();
}

#[test]
fn a_note_goes_to_standard_error_and_changes_no_answer() {
    let slip = "start: p\naccept: {r}\np a r\n";
    let run = piped(slip, &["empty", "@-"]);
    assert_contains(&run.stderr, "note: <stdin>: line 2: `{r}` is read as");
    assert_eq!(run.success(), "empty\n");

    let run = fa(&["equiv", "(0 U 1)*", "a+φ", "--syntax", "textbook"]);
    assert_contains(&run.stderr, "`U` is read as a plain symbol");
    assert_contains(&run.stderr, "`φ` is read as a plain symbol");
    run.negative();

    let run = fa(&[
        "nfa",
        "a+∈",
        "--syntax",
        "textbook",
        "--construction",
        "textbook",
    ]);
    assert_contains(&run.stderr, "for the empty string, write `ε`");
    run.success();
}

#[test]
fn a_printed_table_is_an_operand_even_after_its_steps() {
    let table = fa(&["nfa", "@-", "--format", "table"]).success();
    let run = piped(table, &["nfa", "@-"]);
    assert_eq!(run.stderr, "");
    assert_eq!(run.success(), LEAKY);

    let minimal = fa(&["minimize", "@-"]).success();
    for algorithm in ["hopcroft", "brzozowski", "table-filling"] {
        let args = [
            "minimize",
            "@-",
            "--steps",
            "--format",
            "table",
            "--algorithm",
            algorithm,
        ];
        assert_eq!(
            piped(fa(&args).success(), &["nfa", "@-"]).success(),
            minimal
        );
    }
}

#[test]
fn a_result_too_large_to_hold_is_refused_before_any_of_it_is_written() {
    let symbols: String = ('一'..).take(10_000).collect();
    let repeated = r"\w{90000}";
    for args in [
        &["nfa", &symbols, "--format", "table"][..],
        &["nfa", &symbols, "--complete"],
        &["nfa", repeated, "--format", "json"],
    ] {
        let run = fa(args);
        assert_eq!(run.stdout, "");
        assert_contains(&run.failure(), "would pass the limit of 300000000 bytes");
    }
}

#[test]
fn a_file_gets_what_standard_output_would_in_the_format_of_its_extension() {
    let folder = Folder::new().with("leaky.txt", LEAKY);
    for (call, file, format) in [
        ("fa dfa @leaky.txt --steps", "out.txt", ""),
        ("fa star @leaky.txt", "out.SVG", " --format svg"),
        ("fa concat @leaky.txt a", "out.jff", " --format jflap"),
        ("fa minimize @leaky.txt", "out.tex", " --format tikz"),
        ("fa nfa a --format dot", "out.json", ""),
        ("fa regex @leaky.txt", "out", ""),
        ("fa emit a", "out.rs", ""),
        ("completions bash", "out.bash", ""),
    ] {
        let run = |more: &str| {
            folder
                .run(&format!("{call}{more}").split(' ').collect::<Vec<_>>())
                .success()
        };
        assert_eq!(run(&format!(" -o {file}")), "");
        assert_eq!(
            std::fs::read_to_string(folder.path(file)).unwrap(),
            run(format)
        );
    }
    for (args, message) in [
        (
            ["nfa", "@leaky.txt", "-o", "./leaky.txt"],
            "would replace leaky.txt",
        ),
        (["nfa", ".", "-o", "new.jff"], "--alphabet"),
        (["nfa", "a", "-o", "no/folder"], "cannot write no/folder"),
    ] {
        assert_contains(
            &folder.run(&[&["fa"], &args[..]].concat()).failure(),
            message,
        );
    }
    assert!(!folder.path("new.jff").exists());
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
    let (_, table) = page.split_once("## Transition tables").unwrap();
    let folder = Folder::new().with(
        "table.txt",
        table
            .split("```")
            .nth(1)
            .unwrap()
            .trim_start_matches("text"),
    );
    std::fs::create_dir(folder.path("pictures")).unwrap();
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        let printed = line.split(" | ").fold(String::new(), |stdin, command| {
            // The odd parts stand between quotes.
            let parts = command.split('\'').enumerate();
            let args: Vec<&str> = parts
                .flat_map(|(index, part)| part.split(move |it| it == ' ' && index % 2 == 0))
                .filter(|word| !word.is_empty())
                .collect();
            let run = folder.pipe(&args[1..], stdin);
            assert_ne!(run.status, Some(2), "{run:#?}");
            run.stdout
        });
        assert_eq!(printed.trim_end(), shown, "{line}");
        if let Some((_, name)) = line.split_once(" -o pictures/") {
            let name = format!("pictures/{name}");
            assert_eq!(
                std::fs::read_to_string(folder.path(&name)).unwrap(),
                read(&name)
            );
        }
    }
}
