//! The grammars that the build script compiles. The library makes the same ones for the oracle.

use bench_specs::{Kind, Workload};
use lexgen_oracle::{Dice, Features, Grammar, Pattern, Rule};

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

/// The number in an environment variable, or the default if it is not set.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        value
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number, not `{value}`"))
    })
}
