//! Random grammars for logos 0.16.

use fastrand::Rng;

use crate::grammar::{Grammar, Rule, Version, literal, pick};
use crate::pattern::Patterns;

const IN_STRINGS: &[&str] = &[
    "a", "b", "k", "a", "b", "é", r"\n", "[ab]", "[a-k]", "[bé]", "[^a]", ".", "(?&part)",
];
const IN_ASCII_BYTE_STRINGS: &[&str] = &["a", "b", "k", r"\n", "[ab]", "[a-k]", "(?&part)"];
const IN_BYTE_STRINGS: &[&str] = &[
    "a",
    "b",
    "k",
    "ÿ",
    r"\xC3",
    "[ab]",
    "[^a]",
    ".",
    r"[\x80-\xFF]",
    "(?&part)",
];
const CALLBACKS: &[&str] = &[
    "logos::skip",
    "|lex| lex.span().len() != 2",
    "|lex| (lex.span().len() < 3).then_some(())",
    "|lex| if lex.span().len() == 1 { logos::Filter::Skip } else { logos::Filter::Emit(()) }",
];

pub fn grammar(random: &mut Rng) -> Grammar {
    let is_bytes = random.u8(..3) == 0;
    let part = pick(random, &["a|bk", "[^b]", "k+"]);
    let mut options = vec![format!("subpattern part = {part:?}")];
    options.extend(is_bytes.then(|| "utf8 = false".to_owned()));
    let count = random.u8(1..=4);
    Grammar {
        version: Version::V16,
        is_bytes,
        options,
        rules: (0..count).map(|_| rule(random, is_bytes, part)).collect(),
        pieces: "a|b|k|é|a|a|b|b|k|A|K|\u{212A}|É|ß|\n| ",
    }
}

fn rule(random: &mut Rng, reads_bytes: bool, part: &str) -> Rule {
    let kind = pick(
        random,
        &["token", "regex", "regex", "regex", "regex", "skip"],
    );
    let is_bytes = random.u8(..if reads_bytes { 2 } else { 8 }) == 0;
    // logos overlooks `ignore(case)` on a skip. The tests of logos-compat show that difference.
    let ignores_case = kind != "skip" && random.u8(..6) == 0;
    let mut lazy = None;
    let text = if kind == "token" {
        let letters = ["a", "b", "k", "é", if reads_bytes { "ÿ" } else { "." }];
        (0..random.u8(1..=3))
            .map(|_| pick(random, &letters))
            .collect()
    } else {
        let atoms = match (is_bytes, reads_bytes) {
            (false, _) => IN_STRINGS,
            (true, false) => IN_ASCII_BYTE_STRINGS,
            (true, true) => IN_BYTE_STRINGS,
        };
        let pattern = Patterns { random, atoms }.rule();
        let case = if ignores_case { "(?i)" } else { "" };
        let unicode = if is_bytes { "(?-u)" } else { "" };
        let meaning = pattern.meaning.replace("&part", &format!("u:{part}"));
        lazy = (pattern.is_lazy).then(|| [case, unicode, &meaning.replace('ÿ', r"\xFF")].concat());
        pattern.text
    };
    let mut arguments = vec![literal(&text, is_bytes)];
    if kind != "skip" && random.u8(..5) == 0 {
        arguments.push(pick(random, CALLBACKS).to_owned());
    }
    if random.u8(..3) == 0 {
        arguments.push(format!("priority = {}", random.u8(..9)));
    }
    arguments.push("allow_greedy = true".to_owned());
    arguments.extend(ignores_case.then(|| "ignore(case)".to_owned()));
    Rule {
        kind,
        arguments,
        lazy,
    }
}
