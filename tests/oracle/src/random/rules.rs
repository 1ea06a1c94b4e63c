//! Random rule sets.

use super::options;
use super::regexes::Regexes;
use super::{Dice, Features};
use crate::grammar::parse;
use crate::{Callback, Grammar, ModeChange, Pattern, Rule};

const IDENTIFIERS: &[&str] = &[
    "[a-z]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    "(?i)[a-z][a-z0-9_]*",
    "[a-zA-Z]+[!?]?",
    "[a-k_]+",
];
const WIDE_IDENTIFIERS: &[&str] = &[
    "[\\p{XID_Start}_]\\p{XID_Continue}*",
    "(?:r#)?[a-zA-Zé_][a-zA-Z0-9é\u{17f}_]*",
];
/// `k` and `s` also fold to U+212A and U+017F, which are longer in UTF-8.
const KEYWORD_LETTERS: &[char] = &['a', 'b', 'e', 'i', 'k', 'k', 's', 's', 'z', 'S', '_', '0'];
const SPACES: &[&str] = &[
    "[ \\t\\r\\n]+",
    " +",
    " ",
    "[ \\n]",
    "\\s+",
    "(?:[ \\t]|\\\\\\n)+",
    "\\n *| +",
];
const COMMENTS: &[&str] = &[
    "//[^\\n]*",
    "#.*\\n?",
    "/\\*(?:[^*]|\\*+[^*/])*\\*+/",
    "--[^\\r\\n]*",
];
const LAZY_COMMENTS: &[&str] = &["(?s)/\\*.*?\\*/", "<!--.*?-->"];
/// Nothing ends these but a condition.
const OPEN_ENDED: &[&str] = &[
    "a.*?",
    "(?s:.)+?",
    "[a-c]+?b?",
    "[ab](?:a|ab|c)*?",
    "b{1,3}?[^a]*?",
];
const VALUES: &[&str] = &[
    "\"(?:[^\"\\\\\\n]|\\\\.)*\"",
    "\"[^\"]*\"",
    "'(?:[^']|'')*'",
    "[0-9]+",
    "[0-9]+\\.[0-9]+(?:e[+-]?[0-9]+)?",
    "-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?",
    "0x[0-9a-fA-F]+",
];
const OPERATORS: &[&str] = &[
    "(", ")", ",", ".", "...", "/", "*", "-", "->", "<", "<<=", "=", "==", "!", "_", "\n",
];
const CALLBACKS: &[Callback] = &[
    Callback::Count,
    Callback::Count,
    Callback::RejectOdd,
    Callback::SkipOdd,
    Callback::Bump,
    Callback::Shorten,
    Callback::GiveBackOdd,
];

impl Grammar {
    /// A random grammar. Without [`Features::TIES`], only a size limit is a reason to refuse it.
    pub fn random(dice: &mut Dice, features: Features) -> Self {
        let mut maker = Maker {
            dice,
            features,
            rules: Vec::new(),
        };
        if features.has(Features::KEYWORDS) {
            maker.add_keywords();
        }
        if features.has(Features::LANGUAGE) {
            maker.add_language();
        }
        let (least, most) = if maker.rules.is_empty() {
            (2, 5)
        } else {
            (0, 2)
        };
        for _ in 0..maker.dice.between(least, most) {
            maker.add_arbitrary();
        }
        options::add_typical_rules(maker.dice, features, &mut maker.rules);
        maker.finish()
    }
}

/// Makes rules in rising order of priority.
struct Maker<'d> {
    dice: &'d mut Dice,
    features: Features,
    rules: Vec<Rule>,
}

impl Maker<'_> {
    fn add_keywords(&mut self) {
        let choices = if self.uses(Features::UNICODE, 2) {
            WIDE_IDENTIFIERS
        } else {
            IDENTIFIERS
        };
        self.add_one_of(choices, false);
        let identifier = self.rules.len() - 1;
        // Of every four keywords: a grammar has exact ones, caseless ones, or both.
        let caseless = if self.features.has(Features::IGNORE_CASE) {
            *self.dice.pick(&[2, 4, 4])
        } else {
            0
        };
        let longest = *self.dice.pick(&[4, 8, 9, 16, 20, 20]);
        let mut word = String::new();
        for _ in 0..self.dice.between(2, 14) {
            // Sharing a prefix with the last keyword defeats a hash of too few bytes.
            let length = self.dice.between(1, longest);
            word = word
                .chars()
                .take(self.dice.between(0, 2 * length).min(length - 1))
                .collect();
            while word.len() < length {
                let letter = if self.uses(Features::UNICODE, 40) {
                    *self.dice.pick(&['é', '\u{17f}', '\u{212a}'])
                } else {
                    let choices = if self.dice.chance(1, 4) {
                        KEYWORD_LETTERS
                    } else {
                        &KEYWORD_LETTERS[..9]
                    };
                    *self.dice.pick(choices)
                };
                word.push(letter);
            }
            let ignore_case = self.dice.chance(caseless, 4);
            self.rules.push(Rule {
                ignore_case,
                ..Rule::new(Pattern::Token(word.clone()))
            });
        }
        if self.dice.chance(1, 8) {
            self.rules.push(Rule::new(Pattern::Token(word + " in")));
        }
        // Now and then the identifier outranks a keyword.
        if self.dice.chance(1, 8) {
            self.rules.swap(identifier, identifier + 1);
        }
    }

    fn add_language(&mut self) {
        self.add_one_of(SPACES, true);
        for _ in 0..self.dice.between(1, 2) {
            let choices = if self.uses(Features::LAZY, 2) {
                LAZY_COMMENTS
            } else {
                COMMENTS
            };
            let skip = self.dice.chance(3, 4);
            self.add_one_of(choices, skip);
        }
        for _ in 0..self.dice.between(1, 3) {
            self.add_one_of(VALUES, false);
        }
        for operator in OPERATORS {
            if self.dice.chance(1, 3) {
                self.rules
                    .push(Rule::new(Pattern::Token((*operator).to_owned())));
            }
        }
    }

    fn add_one_of(&mut self, regexes: &[&str], skip: bool) {
        let regex = self.dice.pick(regexes).to_string();
        self.rules.push(Rule {
            skip,
            ..Rule::new(Pattern::Regex(regex))
        });
    }

    fn add_arbitrary(&mut self) {
        let invalid = !self.rules.is_empty() && self.uses(Features::INVALID, 2);
        let skip = invalid || !self.rules.is_empty() && self.dice.chance(1, 6);
        let features = if skip {
            self.features.without(Features::CAPTURES)
        } else {
            self.features
        };
        let pattern = if self.dice.chance(1, 4) {
            Pattern::Token(Regexes::new(self.dice, features).literal())
        } else {
            Pattern::Regex(Regexes::new(self.dice, features).non_empty())
        };
        let ignore_case = self.uses(Features::IGNORE_CASE, 2);
        let place = self.dice.between(0, self.rules.len());
        self.rules.insert(
            place,
            Rule {
                skip,
                invalid,
                ignore_case,
                ..Rule::new(pattern)
            },
        );
    }

    fn finish(mut self) -> Grammar {
        let mut rules = std::mem::take(&mut self.rules);
        // A long list of rules keeps most of them ordinary, so that fast and slow paths mix.
        let once_in = (rules.len() / 2).max(2);
        let ordered = self.features.has(Features::ORDER);
        if ordered {
            rules.reverse();
        }
        let ignore_case = self.uses(Features::IGNORE_CASE, 8);
        for (index, rule) in rules.iter_mut().enumerate() {
            rule.priority = if ordered {
                self.dice.chance(1, 5).then(|| self.dice.between(0, 2))
            } else {
                (!self.features.has(Features::TIES) || self.dice.chance(1, 5)).then_some(index + 1)
            };
            rule.ignore_case |= ignore_case;
            rule.trailing = self
                .uses(Features::TRAILING, once_in)
                .then(|| self.bounded());
            rule.followed_by = self.condition(Features::LOOK_AHEAD, 2 * once_in);
            rule.not_followed_by = self.condition(Features::LOOK_AHEAD, 2 * once_in);
            rule.except = self.condition(Features::EXCEPT, once_in);
            let conditions = [
                &rule.trailing,
                &rule.followed_by,
                &rule.not_followed_by,
                &rule.except,
            ];
            let has_condition = conditions.iter().any(|it| it.is_some());
            // An `until` may name a group of the pattern.
            if has_condition && rule.extension.is_none() && self.uses(Features::LAZY, 4) {
                rule.pattern = Pattern::Regex((*self.dice.pick(OPEN_ENDED)).to_owned());
            }
            if !rule.skip && rule.fields().is_empty() && self.uses(Features::CALLBACKS, once_in) {
                rule.callback = Some(*self.dice.pick(CALLBACKS));
            }
        }
        let mut grammar = Grammar {
            rules,
            ordered,
            bytes: self.features.has(Features::BYTES),
            ..Grammar::default()
        };
        if self.features.has(Features::MODES) {
            self.add_modes(&mut grammar, once_in);
        }
        options::add_options(self.dice, self.features, &mut grammar, once_in);
        grammar
    }

    fn condition(&mut self, feature: Features, once_in: usize) -> Option<String> {
        let features = self.features.without(Features::CAPTURES | Features::LAZY);
        self.uses(feature, once_in)
            .then(|| Regexes::new(self.dice, features).small())
    }

    /// A regex for `trailing`. Some take the start of a rule's text, so that the two compete.
    fn bounded(&mut self) -> String {
        const GREEDY: &[&str] = &["(?s:.)", "(?s:.){0,2}", "[a-z]{1,3}", "[^a](?s:.)|a"];
        let features = self.features.without(Features::CAPTURES | Features::LAZY);
        let regex = Regexes::new(self.dice, features).small();
        let longest = parse(&regex, false).properties().maximum_len();
        if longest.is_some() && self.dice.chance(2, 3) {
            regex
        } else {
            (*self.dice.pick(GREEDY)).to_owned()
        }
    }

    fn add_modes(&mut self, grammar: &mut Grammar, once_in: usize) {
        let count = self.dice.between(2, 3).min(grammar.rules.len());
        for (index, rule) in grammar.rules.iter_mut().enumerate() {
            // Taking turns leaves no mode without a rule.
            rule.modes = (0..count)
                .filter(|&mode| mode == index % count || self.dice.chance(1, 2))
                .collect();
            let mode = self.dice.between(0, count - 1);
            let changes = [
                ModeChange::Push(mode),
                ModeChange::Push(mode),
                ModeChange::Pop,
                ModeChange::Pop,
                ModeChange::Switch(mode),
            ];
            rule.mode_change = self
                .dice
                .chance(1, once_in)
                .then(|| *self.dice.pick(&changes));
        }
        grammar.rules[0].mode_change = Some(ModeChange::Push(1));
        grammar.rules[1].mode_change = Some(ModeChange::Pop);
        grammar.mode_depth = self
            .dice
            .chance(2, 3)
            .then(|| *self.dice.pick(&[1, 2, 3, 4, usize::MAX]));
        grammar.may_end = (0..count).filter(|_| self.dice.chance(1, 3)).collect();
        grammar.eof_mode = self
            .dice
            .chance(1, 3)
            .then(|| self.dice.between(0, count - 1));
        grammar.eof = self.dice.chance(1, 2);
        for rule in grammar.rules.iter_mut().skip(count) {
            if self.dice.chance(1, 5) {
                rule.modes.clear();
            }
        }
        // Each mode may inherit from the next, round from any of them, but not full circle.
        let first = self.dice.between(0, count - 1);
        for heir in first..first + count - 1 {
            if self.dice.chance(1, 2) {
                grammar.inherits.push((heir % count, (heir + 1) % count));
            }
        }
    }

    fn uses(&mut self, feature: Features, once_in: usize) -> bool {
        self.features.has(feature) && self.dice.chance(1, once_in)
    }
}
