//! `lexgen sample`.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use lexgen_oracle::{Dice, Features, Grammar, Inputs, Oracle};
use serde_json::{Value, json};

use crate::support::{Folder, assert_contains};

const NUMBERS: &str = r#"
#[derive(Lex)]
#[lexgen(skip " +")]
enum Token {
    #[regex("[0-9]+")]
    Int,
    #[token(".")]
    Dot,
    #[token("if")]
    #[token("when")]
    If,
    #[regex("[a-z]+")]
    Name,
}"#;

const TEMPLATE: &str = r#"
#[derive(Lex)]
#[lexgen(invalid("'", "no quotes here"))]
enum Token {
    #[token("{", push = Code)]
    Open,
    #[token("}", mode = Code, pop)]
    Close,
    #[regex("[0-9]+", mode = Code)]
    Int,
    #[token("%", mode = Code, after = [Int])]
    Percent,
    #[regex("f", mode = Code, followed_by = "[0-9]{2}")]
    Call,
    #[regex(r"\[(?<level>=+)\[", until = "]${level}]")]
    Long,
    #[regex("(?m)^#")]
    Heading,
    #[regex("[a-z\n]", join)]
    Text,
    #[eof(mode = Code)]
    Cut,
}"#;

#[derive(Debug)]
struct Sample {
    text: Vec<u8>,
    tokens: Vec<Value>,
}

fn samples(folder: &Folder, args: &[&str]) -> Vec<Sample> {
    let printed = folder
        .run(&[&["sample", "spec.rs"], args].concat())
        .success();
    let sample = |line| {
        let line: Value = serde_json::from_str(line).unwrap();
        let byte = |hex: &[u8]| u8::from_str_radix(str::from_utf8(hex).unwrap(), 16).unwrap();
        Sample {
            text: match line["hex"].as_str() {
                Some(hex) => hex.as_bytes().chunks(2).map(byte).collect(),
                None => line["text"].as_str().unwrap().into(),
            },
            tokens: line["tokens"].as_array().unwrap().clone(),
        }
    };
    printed.lines().map(sample).collect()
}

fn texts(spec: &str, args: &[&str]) -> Vec<String> {
    let found = samples(&Folder::new().with("spec.rs", spec), args).into_iter();
    found
        .map(|it| String::from_utf8(it.text).unwrap())
        .collect()
}

fn names(samples: &[Sample]) -> BTreeSet<Option<&str>> {
    let tokens = samples.iter().flat_map(|sample| &sample.tokens);
    tokens.map(|token| token["token"].as_str()).collect()
}

#[track_caller]
fn assert_tokenize_agrees(folder: &Folder, samples: &[Sample]) {
    let files = Vec::from_iter((0..samples.len()).map(|index| index.to_string()));
    for (file, sample) in files.iter().zip(samples) {
        fs::write(folder.path(file), &sample.text).unwrap();
    }
    let mut args = vec!["tokenize", "--format", "jsonl", "spec.rs"];
    args.extend(files.iter().map(String::as_str));
    let mut found = vec![Vec::new(); samples.len()];
    for line in folder.run(&args).stdout.lines() {
        let it: Value = serde_json::from_str(line).unwrap();
        found[it["file"].as_str().unwrap().parse::<usize>().unwrap()]
            .push(json!({"token": it["token"], "start": it["start"], "end": it["end"]}));
    }
    for (sample, found) in samples.iter().zip(found) {
        let spec = || fs::read_to_string(folder.path("spec.rs")).unwrap();
        assert_eq!(sample.tokens, found, "{}\n{sample:?}", spec());
    }
}

#[test]
fn each_rule_gets_its_shortest_text_in_order() {
    assert_eq!(texts(NUMBERS, &[]), [" ", "0", ".", "if", "when", "a"]);
    let printed = Folder::new()
        .with("spec.rs", NUMBERS)
        .run(&["sample", "spec.rs"]);
    assert_eq!(
        printed.success().lines().nth(3).unwrap(),
        r#"{"text":"if","tokens":[{"token":"If","start":0,"end":2}]}"#
    );
}

#[test]
fn a_rule_gets_the_modes_the_last_token_and_the_following_text_that_it_needs() {
    assert_eq!(
        texts(TEMPLATE, &["--cover", "rules"]),
        ["'", "{", "{}", "{0", "{0%", "{f00", "[=[]=]", "#", "a", "{"]
    );
    let unclosable = TEMPLATE.replace("#[eof(mode = Code)]", "");
    assert_eq!(texts(&unclosable, &[])[1..5], ["{}", "{}", "{0}", "{0%}"]);
    assert_eq!(
        texts(&unclosable, &["--mode", "Code"])[1..5],
        ["}{}", "}", "0", "0%"]
    );
}

#[test]
fn an_error_comes_only_where_a_rule_cannot_do_without() {
    let spec = r#"#[derive(Lex)] enum T { #[token("a", followed_by = "!")] A, #[token("b")] B }"#;
    assert_eq!(texts(spec, &[]), ["a!", "b"]);
}

#[test]
fn a_rule_that_no_input_reaches_is_named() {
    let spec = r#"#[derive(Lex)] enum T { #[token("a")] A, #[regex(r"b\Ac")] B }"#;
    let run = Folder::new()
        .with("spec.rs", spec)
        .run(&["sample", "spec.rs"]);
    assert_contains(&run.stderr, "no input reaches `B`");
    assert_eq!(run.success().lines().count(), 1);
}

#[test]
fn every_transition_is_taken() {
    let found = texts(NUMBERS, &["--cover", "transitions"]);
    // After each start of `when` comes each of the letters that the rules tell apart.
    for start in ["", "w", "wh", "whe", "when", "i", "if"] {
        for letter in "aefhinw".chars() {
            let wanted = format!("{start}{letter}");
            assert!(
                found.iter().any(|it| it.starts_with(&wanted)),
                "{wanted}: {found:?}"
            );
        }
    }
    assert!(found.iter().any(|it| it == "00") && found.iter().any(|it| it == "  "));
}

#[test]
fn random_samples_follow_the_seed_and_reach_every_token_without_errors() {
    let folder = Folder::new().with("spec.rs", TEMPLATE);
    let found = samples(&folder, &["--random", "200", "--seed", "1"]);
    assert_eq!(found.len(), 200);
    let all = "Open Close Int Percent Call Long Heading Text Cut".split(' ');
    assert_eq!(names(&found), all.map(Some).collect());
    assert_tokenize_agrees(&folder, &found);

    let with_seed = |seed| texts(NUMBERS, &["--random", "20", "--seed", seed]);
    assert_eq!(with_seed("7"), with_seed("7"));
    assert_ne!(with_seed("7"), with_seed("8"));
}

#[test]
fn no_text_is_one_that_tokenize_would_change() {
    let spec = r#"#[derive(Lex)] enum T {
        #[token("\u{feff}")] Mark, #[regex("[\x0c-\x0f]")] Control, #[token("\n")] Line
    }"#;
    let folder = Folder::new().with("spec.rs", spec);
    let found = samples(&folder, &["--cover", "rules", "--random", "100"]);
    assert_eq!(found[0].tokens[1]["token"], "Mark");
    assert_tokenize_agrees(&folder, &found);
}

#[test]
fn the_output_goes_to_a_file_but_not_over_the_spec() {
    let folder = Folder::new().with("spec.rs", NUMBERS);
    let args = ["sample", "spec.rs", "--random", "5"];
    assert_eq!(
        folder.run(&[&args[..], &["-o", "out"]].concat()).success(),
        ""
    );
    assert_eq!(
        fs::read_to_string(folder.path("out")).unwrap(),
        folder.run(&args).success()
    );
    let refusal = folder
        .run(&["sample", "spec.rs", "-o", "spec.rs"])
        .failure();
    assert_contains(&refusal, "would replace");
}

#[test]
fn samples_of_random_grammars_agree_with_tokenize_and_miss_no_token_that_the_oracle_finds() {
    let count = std::env::var("LEXGEN_SAMPLED").map_or(24, |it| it.parse().unwrap());
    let mut checked = 0;
    for seed in 0..count {
        let mut dice = Dice::seeded(seed);
        let features = Features::mixture(&mut dice).without(Features::CALLBACKS);
        let grammar = Grammar::random(&mut dice, features);
        let folder = Folder::new().with("spec.rs", grammar.spec(None));
        if folder.run(&["check", "spec.rs"]).status != Some(0) {
            continue;
        }
        let mut found = samples(&folder, &["--cover", "rules"]);
        let (oracle, inputs, covered) =
            (Oracle::new(&grammar), Inputs::new(&grammar), names(&found));
        for _ in 0..20 {
            let text = inputs.short(&mut dice, 12);
            for token in oracle.lex(&text).into_iter().filter_map(|it| it.0.ok()) {
                let name = format!("R{}", token.variant);
                let is_rule = token.variant < grammar.rules.len();
                let is_covered = !is_rule || covered.contains(&Some(&name));
                assert!(
                    is_covered,
                    "{}\n{name} in {}",
                    grammar.spec(None),
                    text.escape_ascii()
                );
            }
        }
        let more = samples(&folder, &["--cover", "transitions", "--random", "10"]);
        found.extend(more.into_iter().rev().take(40));
        assert_tokenize_agrees(&folder, &found);
        checked += 1;
    }
    assert!(checked > count / 2);
}

fn han(index: u32) -> char {
    char::from_u32(0x4e00 + index).unwrap()
}

#[test]
fn thousands_of_chinese_keywords_each_get_a_text() {
    let beside_a_name = (0..2400).map(|index| format!("{}{}", han(index), han(index + 1)));
    // Here each short keyword may run on, and any keyword can follow it.
    let prefixes = (0..3300).flat_map(|index| ["", "!"].map(|end| format!("{}{end}", han(index))));
    for (words, name) in [
        (Vec::from_iter(beside_a_name), r#"#[regex(r"\p{L}+")] Name"#),
        (Vec::from_iter(prefixes), ""),
    ] {
        let variant = |(index, word)| format!("#[token({word:?})] K{index},\n");
        let variants: String = words.iter().enumerate().map(variant).collect();
        let spec = format!("#[derive(Lex)] enum Token {{ {variants} {name} }}");
        assert!(texts(&spec, &[]).starts_with(&words));
    }
}

/// A literal of 1,100 different characters makes the table so large that classes are tried in groups.
#[test]
fn a_large_alphabet_changes_no_shortest_text() {
    let literal: String = (0..1100).map(han).collect();
    for spec in [NUMBERS, TEMPLATE] {
        let body = spec.strip_suffix('}').unwrap();
        let large = format!("{body} #[token({literal:?})] Large }}");
        let mut found = texts(&large, &[]);
        found.retain(|text| *text != literal);
        assert_eq!(found, texts(spec, &[]));

        let folder = Folder::new().with("spec.rs", large);
        let random = samples(&folder, &["--random", "50"]);
        assert!(!names(&random).contains(&None) && names(&random).len() > 3);
    }
}

#[test]
fn transitions_that_would_take_gigabytes_are_refused_before_anything_is_written() {
    let literal: String = ('a'..='z').cycle().take(10_000).collect();
    let alone = format!("#[derive(Lex)] enum Token {{ #[token({literal:?})] Long, }}");
    assert_eq!(texts(&alone, &["--cover", "transitions"]), [literal]);

    let beside_a_name = alone.replace('}', r#"#[regex("[a-z]+")] Name }"#);
    let wide = beside_a_name.replace("[a-z]+", r"\\p{L}+");
    let wide = wide.replacen("abc", &String::from_iter((0..1000).map(han)), 1);
    for (spec, reason) in [
        (beside_a_name, "characters, and the limit is 1000000000"),
        (wide, "transitions, and the limit is 10000000"),
    ] {
        let folder = Folder::new().with("spec.rs", spec);
        let run = folder.run(&["sample", "spec.rs", "--cover", "transitions", "-o", "out"]);
        assert_contains(&run.failure(), reason);
        assert!(!folder.path("out").exists());
    }
}

/// If the samples were collected first, neither command would end before memory did.
#[test]
fn samples_are_written_as_they_are_made_until_nobody_reads_them() {
    let literal = "a".repeat(30_000);
    let spec = NUMBERS.replace("when", &literal).replace("[a-z]", "[ab]");
    let folder = Folder::new().with("spec.rs", spec);
    for args in [["--cover", "transitions"], ["--random", "1000000000000"]] {
        let mut command = folder.command(&["sample", "spec.rs"]);
        let mut child = command.args(args).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(lines.next().unwrap().unwrap().starts_with(r#"{"text":"#));
        drop(lines);
        assert!(child.wait().unwrap().success());
    }
}
