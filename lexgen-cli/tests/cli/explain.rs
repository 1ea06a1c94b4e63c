use lexgen_oracle::{Dice, Features, Grammar, Inputs};

use crate::support::{Folder, Run, assert_contains};

const SPEC: &str = r#"
#[derive(Lex)]
#[lexgen(skip " +", skip r"(?s)/\*.*?\*/")]
enum Token {
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Int,
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")] Float,
    #[token("..")] Range,
    #[token("/")] Slash,
}"#;

const MODES: &str = r#"
#[derive(Lex)]
#[lexgen(mode_depth = 1)]
enum Token {
    #[token("<", mode = [Initial, Tag], push = Tag)] Open,
    #[token(">", mode = [Initial, Tag], pop)] Close,
    #[regex("[a-z]+", mode = Tag)] Name,
}"#;

fn explain(spec: &str, args: &[&str]) -> Run {
    Folder::new()
        .with("spec.rs", spec)
        .run(&[&["explain", "spec.rs"], args].concat())
}

/// Compares lines whatever the width of their columns.
#[track_caller]
fn assert_lines(output: &str, expected: &[&str]) {
    let words = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ");
    let lines = Vec::from_iter(output.lines().map(words)).join("\n");
    assert_contains(&lines, &expected.join("\n"));
}

#[test]
fn an_anchor_does_not_count_keywords_twice() {
    for anchored in ["(?m)^#", r"\\b[0-9]", "^i[0-9]", "(?m)^e[0-9]|^;"] {
        let spec = format!(
            r#"#[derive(Lex)] enum T {{ #[token("if")] If, #[token("else")] Else,
                #[regex("[a-z]+")] Name, #[regex("{anchored}")] Anchored }}"#
        );
        assert_lines(&explain(&spec, &[]).success(), &["hashed 2 keywords"]);
    }
}

#[test]
fn keywords_of_one_variant_are_each_counted() {
    let spec = r#"#[derive(Lex)] enum T { #[regex("do|if|for")] Key, #[regex("[a-z]+")] Name }"#;
    assert_lines(&explain(spec, &[]).success(), &["hashed 3 keywords"]);
}

#[test]
fn a_keyword_that_ignores_case_is_counted_once() {
    // Unicode folds the long s with `s` and the Kelvin sign with `k`, and `ß` has two cases.
    let spec = r#"#[derive(Lex)] #[lexgen(ignore(case))] enum T {
        #[token("ask")] Ask, #[token("straße")] Street, #[regex("class|if")] Key, #[regex(r"\w+")] Name }"#;
    assert_lines(&explain(spec, &[]).success(), &["hashed 4 keywords"]);
}

#[test]
fn the_text_may_start_with_a_hyphen() {
    assert_contains(&explain(SPEC, &["-1"]).stdout, r#"1..2 "1" Int"#);
}

#[test]
fn the_overview_has_sizes_priorities_backups_and_the_plan() {
    let output = explain(SPEC, &[]).success();
    assert_lines(
        &output,
        &[
            "Stages of Token",
            "rules 9",
            "modes 1",
            "character classes 12",
        ],
    );
    assert_lines(
        &output,
        &["Let 6 `let`", "Loop 8 `loop`", "Name 2 `[a-z]+`"],
    );
    assert_lines(
        &output,
        &[
            "trying on it falls back to",
            r#"skip `(?s)/\*.*?\*/` "/*" "/" as Slash"#,
            r#"Float "0." "0" as Int"#,
            "",
        ],
    );
    assert_lines(&output, &["vectorised runs of `[a-z]` in Name"]);
    assert_lines(
        &output,
        &["hashed 2 keywords among the matches of Name: Let, Loop"],
    );
}

#[test]
fn the_overview_names_the_rules_that_vectors_leave_to_the_scanner() {
    let overview = |options: &str, variants: &str| {
        let spec = format!(
            r#"#[derive(Lex)] {options} enum Token {{ #[regex("[a-z]+")] Name, {variants} }}"#
        );
        explain(&spec, &[]).success()
    };
    let plain = overview("", "");
    assert_lines(&plain, &["vectors yes, with 3 of 128 states", ""]);
    assert_lines(
        &overview(r#"#[lexgen(backend = "match")]"#, ""),
        &[r#"vectors no, since `backend = "match"` asks for plain code"#],
    );
    let hard = r##"#[regex("@{200}")] Long, #[token("+")] Plus,
        #[token("1", followed_by = "%%")] Percent, #[token("2", followed_by = "%")] Near, #[regex("(?m)^#")] Heading,"##;
    assert_lines(
        &overview("", hard),
        &[
            "scanner matches whose states do not fit, until a long input shows that it uses them: Long",
            "to change if these are common, write fewer exact lengths and literals; `[0-9]+` is one state, and `[0-9]{4}` four",
            "scanner matches that depend on more than the next byte: Percent",
            "to change if these are common, shorten the look-ahead to one character",
            "scanner matches that start like one that depends on what came before: Heading",
        ],
    );
}

#[test]
fn the_overview_says_for_each_mode_what_runs_in_vectors() {
    let spec = r#"#[derive(Lex)]
        #[lexgen(backend = "vector", mode(Round, inherits = Initial), skip("\n", mode = Round))]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("\n")] Line,
            #[token("(", push = Round)] Open,
            #[token(")", mode = Round, pop)] Close,
            #[token("<", push = Tag)] Less,
            #[regex("[^>]*>", mode = Tag, pop)] Greater,
        }"#;
    let output = explain(spec, &[]).success();
    assert_lines(
        &output,
        &[
            "In `next`, `tokenize` and the cursor",
            "Initial vectors yes, with 8 of 128 states, shared with Tag",
            "Round vectors yes, with 8 of 128 states, on the states of Initial",
            "scanner matches that start with a character on which the two modes differ: skip, Close",
            "to change if these are common, enter and leave this mode with `switch`",
            "Tag vectors yes, with 8 of 128 states, shared with Initial",
        ],
    );
}

#[test]
fn the_overview_follows_the_back_end_and_the_modes() {
    let output = explain(
        &MODES.replace("mode_depth = 1", r#"backend = "table""#),
        &[],
    )
    .success();
    assert_lines(&output, &["Open 2 `<`, in Initial and Tag, pushes Tag"]);
    assert_lines(
        &output,
        &["No rule makes the lexer go back to a shorter match."],
    );
    assert_lines(
        &output,
        &[
            "Initial scanner a loop over the tables",
            "Tag scanner a loop over the tables",
        ],
    );
}

#[test]
fn each_token_shows_who_matched_and_why_the_winner_won() {
    assert_lines(
        &explain(SPEC, &["let lets1..2"]).success(),
        &[
            r#"0..3 "let" Let"#,
            r#"Let "let" priority 6 wins: highest priority among the longest"#,
            r#"Name "let" priority 2 loses: lower priority"#,
            r#"3..4 " " skip"#,
            r#"skip ` +` " " priority 2 wins: the only match"#,
            r#"4..8 "lets" Name"#,
            r#"Name "lets" priority 2 wins: longest"#,
            r#"Let "let" priority 6 loses: shorter"#,
            r#"8..9 "1" Int, after reading "1." and backing up"#,
            r#"Float "1." priority 4 fails: what follows does not suit it"#,
            r#"Int "1" priority 2 wins: the only match"#,
        ],
    );
}

#[test]
fn errors_are_explained_and_give_status_1() {
    assert_lines(
        &explain(SPEC, &[".é\u{1b}"]).negative(),
        &[
            r#"0..1 "." error: this begins a token, but does not finish one"#,
            r#"1..3 "é" error: no rule begins with this"#,
            r#"3..4 "\u{1b}" error: no rule begins with this"#,
        ],
    );
    let output = explain(MODES, &["a><<"]).negative();
    for line in [
        r#"0..1 "a" error: no rule of Initial begins with this"#,
        r#"1..2 ">" error: Close pops the last mode"#,
        r#"2..3 "<" Open, which pushes Tag"#,
        r#"3..4 "<" error: Open pushes a mode, but the stack is full"#,
        "4..4 error: the text ends inside mode Tag",
    ] {
        assert_lines(&output, &[line]);
    }
}

#[test]
fn a_byte_lexer_may_split_a_character() {
    let spec =
        r#"#[derive(Lex)] #[lexgen(utf8 = false)] enum Token { #[regex(b"[\x80-\xff]")] High }"#;
    assert_lines(&explain(spec, &["é"]).success(), &[r#"0..1 b"\xc3" High"#]);
}

#[test]
fn a_bad_spec_gives_its_errors() {
    let errors = explain(&SPEC.replace("[0-9]+\"", "[0-9]*\""), &[]).failure();
    assert_contains(&errors, "`Int` can match the empty string");
}

#[test]
fn the_trace_and_the_warnings_agree_with_tokenize() {
    for seed in 0..30 {
        let dice = &mut Dice::seeded(seed);
        let features = Features::mixture(dice).without(Features::CALLBACKS);
        let grammar = Grammar {
            eof: false,
            ..Grammar::random(dice, features)
        };
        let input = Inputs::new(&grammar).short(dice, 60);
        let text = String::from_utf8_lossy(&input).replace('\0', "");
        let spec = grammar
            .spec(None)
            .replace("allow(unreachable_rule", "allow(unused_subpattern");
        let run = explain(&spec, &["--", &text]);

        let folder = Folder::new().with("spec.rs", &spec);
        let tokens = folder.pipe(&["tokenize", "spec.rs", "--format", "jsonl"], &text);
        assert!(
            run.status == tokens.status && run.status < Some(2),
            "{run:#?}"
        );
        let mut expected = Vec::new();
        for line in tokens.stdout.lines() {
            // {"token":"R1","start":4,"end":5,...
            let fields = Vec::from_iter(line.split([':', ',']));
            let name = fields[1].trim_matches('"').replace("null", "error");
            assert!(
                !run.stderr.contains(&format!("`{name}` can never win")),
                "{run:#?}"
            );
            expected.push(format!("{}..{} {name}", fields[3], fields[5]));
        }
        let headings = run.stdout.lines().filter(|line| !line.starts_with(' '));
        let found = headings
            .map(span_and_name)
            .filter(|it| !it.ends_with("skip"));
        assert_eq!(
            Vec::from_iter(found),
            expected,
            "{spec}{text:?}\n{}",
            run.stderr
        );
    }
}

/// Drops the quoted text from a token's heading, and all that follows the name.
fn span_and_name(heading: &str) -> String {
    let unescaped = heading.replace(r"\\", "").replace(r#"\""#, "");
    let (span, rest) = unescaped.split_once(' ').unwrap();
    let rest = rest
        .split('"')
        .nth(2)
        .unwrap_or(rest)
        .trim_start_matches(['…', ' ']);
    format!("{span} {}", rest.split([',', ':']).next().unwrap())
}

#[test]
fn trailing_text_and_order_are_shown() {
    let spec = r#"
#[derive(Lex)]
#[lexgen(priority = order)]
enum Token {
    #[regex("[a-z]", trailing = "[a-z]")] Head,
    #[regex("[a-z]+")] Word,
}"#;
    let overview = explain(spec, &[]).success();
    assert_lines(&overview, &["Head in order `[a-z]`, trailing `[a-z]`"]);
    assert_lines(
        &explain(spec, &["ab"]).success(),
        &[
            r#"Head "a" trailing "b" in order wins: first among the longest"#,
            r#"Word "ab" in order loses: written later"#,
        ],
    );
}

#[test]
fn invalid_rules_and_the_ends_of_modes_are_shown() {
    let spec = r#"
#[derive(Lex)]
#[lexgen(invalid("\t", "use spaces"), mode(Remark, may_end, inherits = Initial))]
enum Token {
    #[token(";", push = Remark)] Remark,
    #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
    #[eof(mode = Text)] OpenText,
}"#;
    let overview = explain(spec, &[]).success();
    assert_contains(
        &overview,
        r#"says "use spaces", in Initial, inherited by Remark"#,
    );
    assert_lines(
        &overview,
        &["Text gives OpenText", "Remark may still be pushed"],
    );
    assert_contains(&explain(spec, &["\t"]).negative(), "error: use spaces");
    explain(spec, &[";"]).success();
    assert_contains(&explain(spec, &["'"]).success(), "1..1 OpenText");

    let run = Folder::new()
        .with("spec.rs", spec)
        .pipe(&["tokenize", "spec.rs"], ";\t");
    assert_contains(&run.stderr, r#":1:2: use spaces: "\t""#);
}
