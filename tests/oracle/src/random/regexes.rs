//! Random regexes. They draw on few characters, so that rules overlap.

use super::{Dice, Features};
use crate::grammar::parse;

const LETTERS: &[&str] = &[
    "a", "a", "b", "b", "c", "k", "S", "0", " ", "\n", "\r", "-", "/", "\"",
];
const WIDE_LETTERS: &[&str] = &["é", "ß", "Ω", "\u{212a}", "日", "—", "😀"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[b-k]",
    "[a-z]",
    "[0-9]",
    "[a-zA-Z0-9_]",
    "[ \\n]",
    "[ -/]",
    "[aceg0246]",
    "[\\x00-a]",
    "[b-\\x7f]",
    "[^a]",
    "[^\"\\n]",
    "[^a-c ]",
    ".",
    "(?s:.)",
];
const WIDE_CLASSES: &[&str] = &[
    "[aé]",
    "[à-ÿ]",
    "[a-zα-ω]",
    "[^é]",
    "[^\\x00-\\x7f]",
    "[\\x7f-\\u{800}]",
    "[\\u{d7ff}-\\u{10000}]",
    "[😀-\\u{10ffff}]",
    "\\p{Greek}",
    "\\s",
    "\\d",
];
/// Costly for the reference to compile, so they are rarer.
const HUGE_CLASSES: &[&str] = &["\\w", "\\pL", "\\p{Lu}", "\\W"];
const BYTE_ATOMS: &[&str] = &[
    "(?-u:\\xff)",
    "(?-u:\\x80)",
    "\\x00",
    "(?-u:[\\x80-\\xff])",
    "(?-u:[\\x70-\\x90])",
    "(?-u:[^a])",
    "(?s-u:.)",
    "(?-u:\\w)",
];
const QUANTIFIERS: &[&str] = &[
    "*", "*", "+", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}",
];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    "\\A",
    "\\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    "(?-u:\\b)",
    "(?-u:\\B)",
    "(?-u:\\b{start})",
    "(?-u:\\b{end})",
    "(?-u:\\b{start-half})",
    "(?-u:\\b{end-half})",
];
const UNICODE_ANCHORS: &[&str] = &[
    "\\b",
    "\\b",
    "\\B",
    "\\b{start}",
    "\\b{end}",
    "\\b{end-half}",
];

pub(super) struct Regexes<'d> {
    dice: &'d mut Dice,
    features: Features,
    groups: usize,
}

impl<'d> Regexes<'d> {
    pub(super) fn new(dice: &'d mut Dice, features: Features) -> Self {
        Self {
            dice,
            features,
            groups: 0,
        }
    }

    /// A regex whose every match has some length.
    pub(super) fn non_empty(&mut self) -> String {
        let mut regex = self.sequence(2);
        // The rare giant finds nothing new, and takes longer to compile than a hundred others.
        if regex.len() > 150 {
            regex = self.sequence(1);
        }
        match parse(&regex, false).properties().minimum_len() {
            Some(0) if self.dice.chance(1, 2) => regex + &self.atom(),
            Some(0) => self.atom() + &regex,
            _ => regex,
        }
    }

    /// A small regex, which may match the empty string.
    pub(super) fn small(&mut self) -> String {
        self.sequence(1)
    }

    pub(super) fn literal(&mut self) -> String {
        (0..self.dice.between(1, 3))
            .map(|_| self.letter())
            .collect()
    }

    fn sequence(&mut self, depth: usize) -> String {
        let mut regex = self.anchor();
        for _ in 0..self.dice.between(1, depth + 1) {
            regex += &self.factor(depth);
            regex += &self.anchor();
        }
        regex
    }

    fn factor(&mut self, depth: usize) -> String {
        let mut regex = if depth > 0 && self.dice.chance(1, 3) {
            let mut branches: Vec<_> = (0..self.dice.between(1, 3))
                .map(|_| self.sequence(depth - 1))
                .collect();
            if self.dice.chance(1, 10) {
                branches.insert(self.dice.between(0, 1), String::new());
            }
            format!("(?:{})", branches.join("|"))
        } else {
            self.atom()
        };
        regex = self.capture(regex);
        if self.dice.chance(1, 2) {
            let quantifier = *self.dice.pick(QUANTIFIERS);
            let lazy = quantifier != "{2}" && self.uses(Features::LAZY, 2);
            regex = self.capture(format!(
                "{regex}{quantifier}{}",
                if lazy { "?" } else { "" }
            ));
        }
        regex
    }

    fn capture(&mut self, regex: String) -> String {
        if !self.uses(Features::CAPTURES, 4) {
            return regex;
        }
        self.groups += 1;
        format!("(?<g{}>{regex})", self.groups)
    }

    fn atom(&mut self) -> String {
        let choices = if self.uses(Features::BYTES, 3) {
            BYTE_ATOMS
        } else if self.dice.chance(1, 2) {
            return regex_syntax::escape(self.letter());
        } else if !self.features.has(Features::BYTES) && self.uses(Features::UNICODE, 20) {
            HUGE_CLASSES
        } else if self.uses(Features::UNICODE, 2) {
            WIDE_CLASSES
        } else {
            CLASSES
        };
        self.dice.pick(choices).to_string()
    }

    fn letter(&mut self) -> &'static str {
        let choices = if self.uses(Features::UNICODE, 3) {
            WIDE_LETTERS
        } else {
            LETTERS
        };
        self.dice.pick::<&str>(choices)
    }

    /// An anchor now and then, and otherwise nothing.
    fn anchor(&mut self) -> String {
        if !self.uses(Features::ANCHORS, 6) {
            return String::new();
        }
        let unicode = !self.features.has(Features::BYTES) && self.dice.chance(1, 3);
        self.dice
            .pick(if unicode { UNICODE_ANCHORS } else { ANCHORS })
            .to_string()
    }

    fn uses(&mut self, feature: Features, once_in: usize) -> bool {
        self.features.has(feature) && self.dice.chance(1, once_in)
    }
}
