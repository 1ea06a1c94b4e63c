//! Random grammars in the spellings that logos 0.14 and 0.15 have and 0.16 refuses.
//!
//! These versions mismatch regexes that need more than the next byte to choose a path. So each regex
//! here has a first character of its own, and its repetitions end at a `;` that they cannot take.

use fastrand::Rng;

use crate::grammar::{Grammar, Rule, Version, literal, pick};

const CLASSES: &[&str] = &[
    "[^;]",
    "[^;]",
    "[^;k]",
    "[a-k]",
    "k",
    "(?&part)",
    r"([^;\\]|\\.)",
    r"([^;\\]|\\(?s:.))",
];

pub fn grammar(random: &mut Rng, version: Version) -> Grammar {
    let mut options = vec![format!(
        "subpattern part = {:?}",
        pick(random, &["[^;]", "[^;a]"])
    )];
    let mut rules = Vec::new();
    let is_bytes = random.u8(..4) > 0;
    match (is_bytes, random.bool()) {
        (true, true) => options.push("source = [u8]".to_owned()),
        (true, false) => rules.push(rule("token", [literal("ÿÿ", true)])),
        (false, true) => options.push("source = str".to_owned()),
        (false, false) => rules.push(rule("token", ["\"@k\"", "ignore(ascii_case)"])),
    }
    for opener in ["<", "#"] {
        let regex = delimited(random, opener, is_bytes);
        rules.push(with_case(random, rule("regex", [regex])));
    }
    // Two rules for one word, of which the default priority decides.
    let word = format!("{:?}", pick(random, &["é", "ké", "k"]));
    let (kind, priority) = (pick(random, &["token", "regex"]), 1 + 2 * random.u8(..4));
    let by_default = rule(kind, [&word]);
    // With a flag for case, these versions count a wide character differently from 0.16.
    rules.push(if word.is_ascii() {
        with_case(random, by_default)
    } else {
        by_default
    });
    rules.push(rule("token", [word, format!("priority = {priority}")]));
    Grammar {
        version,
        is_bytes,
        options,
        rules,
        pieces: "<|<|#|#|;|;|;|a|k|k|K|\u{212A}|é|é|É|\\|\n|@",
    }
}

fn delimited(random: &mut Rng, opener: &str, reads_bytes: bool) -> String {
    // On text, these versions can end a token inside a character with the classes and the
    // quantifiers that come last in their lists.
    let quantifiers = ["", "*", "*", "+", "{2}", "{2,}", "?", "{1,2}"];
    let (classes, quantifiers) = match reads_bytes {
        true => (CLASSES, &quantifiers[..]),
        false => (&CLASSES[..7], &quantifiers[..6]),
    };
    let mut regex = opener.to_owned();
    for _ in 0..random.u8(1..=2) {
        regex.extend([pick(random, classes), pick(random, quantifiers), ";"]);
    }
    if random.bool() {
        regex.pop();
    }
    literal(&regex, reads_bytes && random.u8(..4) == 0)
}

fn with_case(random: &mut Rng, mut rule: Rule) -> Rule {
    if random.bool() {
        let flag = pick(random, &["ignore(case)", "ignore(ascii_case)"]);
        rule.arguments.push(flag.to_owned());
    }
    rule
}

fn rule<const N: usize>(kind: &'static str, arguments: [impl ToString; N]) -> Rule {
    Rule {
        kind,
        arguments: arguments.iter().map(ToString::to_string).collect(),
        lazy: None,
    }
}
