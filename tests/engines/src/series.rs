//! The grammars that the build script compiles. The library makes the same ones for the oracle.

use bench_specs::{Kind, Workload};
use lexgen_oracle::{Dice, Features, Grammar, ModeChange, Pattern, Rule};

/// Random grammar `index` of the series that `seed` names.
pub(crate) fn random_grammar(seed: u64, index: usize) -> Grammar {
    let mut dice = Dice::seeded(seed << 32 | index as u64);
    let features = Features::nth(index, &mut dice);
    Grammar::random(&mut dice, features)
}

/// The benchmark's grammar of this name.
pub(crate) fn workload_grammar(name: &str) -> Grammar {
    let workload = Workload::all()
        .into_iter()
        .find(|workload| workload.name == name);
    let rules = workload.expect("the workload exists").rules;
    let convert = |(index, rule): (usize, &bench_specs::Rule)| {
        let pattern = match rule.kind {
            Kind::Literal | Kind::Caseless => Pattern::Token(rule.pattern.to_owned()),
            Kind::Regex | Kind::Skip => Pattern::Regex(rule.pattern.to_owned()),
        };
        Rule {
            skip: rule.kind == Kind::Skip,
            ignore_case: rule.kind == Kind::Caseless,
            priority: Some(rules.len() - index),
            ..Rule::new(pattern)
        }
    };
    Grammar {
        rules: rules.iter().enumerate().map(convert).collect(),
        ..Grammar::default()
    }
}

/// A grammar past each limit of the scanner's plan. It has more states than become code or fit in
/// one function, more that decode than may, and enough prefixes for them to be hashed.
pub(crate) fn crowded_grammar(seed: u64) -> Grammar {
    let mut dice = Dice::seeded(seed);
    let mut word = |len| String::from_iter((0..len).map(|_| *dice.pick(&['a', 'b', 'c', 'd'])));
    let mut patterns = Vec::from([r"\A#!", r"(?m)^#[a-d]", "#", "@"].map(String::from));
    for index in 0..24 {
        let digits = r"\d".repeat(1 + index % 3);
        patterns.push(match index % 4 {
            0 => format!("{}!", word(4)),
            _ => format!("{} +{}", word(3 + index % 4), word(5)),
        });
        patterns.push(word(4));
        patterns.push(format!("%{}{digits}%", word(2)));
        patterns.push(format!("<{}>", word(index)));
    }
    // Each of these states has two ways on, so none is part of a literal.
    patterns.extend((0..48).map(|_| format!("@{}(?i:{})", word(3), word(7))));
    patterns.extend([r"[a-dé]+", r"\d+(\.\d+)?", r#""[^"]*""#, " +"].map(String::from));
    let mut rules = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        rules.push(Rule {
            skip: pattern == " +",
            priority: Some(patterns.len() - index),
            ..Rule::new(Pattern::Regex(pattern.clone()))
        });
    }
    Grammar {
        rules,
        ..Grammar::default()
    }
}

/// A grammar with more modes than the budget for code allows, so that the later ones walk the tables.
/// `@` leads through all the modes, and is another token in each.
pub(crate) fn many_modes_grammar() -> Grammar {
    const MODES: usize = 32;
    const STRIDE: usize = 13;
    let shared = [
        "if",
        "[a-zé]+",
        r"\d+(\.\d+)?",
        r#""([^"\\]|\\.)*""#,
        r"(?m)^#[a-z]",
        "<+=",
        "<",
        " +",
    ];
    let mut rules = Vec::new();
    for (index, pattern) in shared.into_iter().enumerate() {
        rules.push(Rule {
            skip: pattern == " +",
            priority: Some(shared.len() - index),
            modes: Vec::new(),
            ..Rule::new(Pattern::Regex(pattern.to_owned()))
        });
    }
    for mode in 0..MODES {
        rules.push(Rule {
            modes: vec![mode],
            mode_change: Some(ModeChange::Switch((mode + STRIDE) % MODES)),
            ..Rule::new(Pattern::Token("@".to_owned()))
        });
    }
    Grammar {
        rules,
        ..Grammar::default()
    }
}

/// The number in an environment variable, or the default if it is not set.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        value
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number, not `{value}`"))
    })
}
