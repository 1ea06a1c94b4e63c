//! Gives some rules of a random grammar `after`, `until`, `take` or `join`.

use super::{Dice, Features};
use crate::{After, Extension, Grammar, Pattern, Rule};

/// Some overlap themselves, and one has an escaped dollar.
const CLOSERS: &[&str] = &["a", " ", "\n", "ab", "aab", "abab", "é", "*/", "$$"];

/// Rules of the kinds that the options are for. They outrank the others, but for the catch-all.
pub(super) fn add_typical_rules(dice: &mut Dice, features: Features, rules: &mut Vec<Rule>) {
    let regex = |regex: &str| Rule::new(Pattern::Regex(regex.to_owned()));
    if features.has(Features::AFTER) && dice.chance(1, 2) {
        rules.extend([regex("/"), regex("/[^/*\\n]+/")]);
    }
    if features.has(Features::EXTENSIONS) && dice.chance(1, 2) {
        let closer = *dice.pick(&[">${tag}>", "${tag}b", "${tag}", "a${tag}$$${tag}"]);
        rules.push(Rule {
            extension: Some(Extension::Until(closer.to_owned())),
            ..regex("<(?<tag>[ab]{1,2})?[b<]")
        });
    }
    if features.has(Features::EXTENSIONS) && dice.chance(1, 2) {
        let catch_all = Rule {
            extension: Some(Extension::Join),
            ..regex("(?s:.)")
        };
        rules.insert(0, catch_all);
    }
}

/// About one rule in `once_in` gets each option.
pub(super) fn add_options(
    dice: &mut Dice,
    features: Features,
    grammar: &mut Grammar,
    once_in: usize,
) {
    if features.has(Features::EXTENSIONS) {
        for rule in &mut grammar.rules {
            if rule.extension.is_none() && dice.chance(1, once_in) {
                rule.extension = Some(extension(dice, features, rule));
            }
        }
    }
    if features.has(Features::AFTER) {
        add_after(dice, &mut grammar.rules, once_in);
    }
}

fn extension(dice: &mut Dice, features: Features, rule: &Rule) -> Extension {
    let (closer, fields) = (*dice.pick(CLOSERS), rule.fields());
    if features.has(Features::CALLBACKS) && dice.chance(1, 2) {
        Extension::Take
    } else if !fields.is_empty() {
        Extension::Until(format!("${{{}}}{closer}", dice.pick(&fields)))
    } else if dice.chance(1, 2) {
        Extension::Until(closer.to_owned())
    } else {
        Extension::Join
    }
}

fn add_after(dice: &mut Dice, rules: &mut [Rule], once_in: usize) {
    for rule in rules.iter_mut().filter(|rule| !rule.skip) {
        rule.trivia = dice.chance(1, 6);
    }
    let counts = |&index: &usize| !rules[index].skip && !rules[index].trivia;
    let tokens = Vec::from_iter((0..rules.len()).filter(counts));
    let last = rules.len() - 1;
    for (index, rule) in rules.iter_mut().enumerate() {
        let listed = Vec::from_iter(tokens.iter().copied().filter(|_| dice.chance(1, 2)));
        if !listed.is_empty() && (index == last || dice.chance(1, once_in)) {
            rule.after = Some(After {
                rules: listed,
                negated: dice.chance(1, 2),
            });
        }
    }
}
