//! The two notations for regexes, and how each shows a set of symbols.

use super::look_alikes::Meaning;
use super::textbook_parser;
use crate::expression::textbook::{self, Sign};
use crate::{SymbolSet, Unit};

/// Past this many symbols, a class is easier to read than a list, even for a textbook's reader.
const MAX_IN_LABEL: usize = 10;

/// A notation for regexes.
///
/// ```
/// use automata_core::toolkit::{Conversion, Options, Syntax};
///
/// let no_00 = Options::new().syntax(Syntax::Textbook).regex("(0 + 1)* 00 (0 + 1)*")?.complement()?;
/// assert_eq!(no_00.to_regex(Conversion::Elimination)?, "((ε+0)1)*(ε+0)");
/// # Ok::<(), automata_core::toolkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, with `ε` and `∅`.
    #[default]
    Regex,
    /// That of a course on automata: `+` or `∪` for union, `·` or nothing for concatenation, `*`,
    /// `ε` or `λ`, and `∅`. Spaces mean nothing, and a backslash makes a sign a plain symbol.
    ///
    /// Unless it is stated, Σ is the symbols that the regex names. Tables, diagrams and the text
    /// format list up to ten symbols one by one, where they would otherwise show a class.
    Textbook,
}

impl Syntax {
    /// The notation that `pattern` seems to be written in. It is a guess, fit for a hint: `(0+1)*`
    /// is sound in both, with different meanings.
    pub fn guess(pattern: &str) -> Self {
        let characters: Vec<char> = pattern.chars().collect();
        let mut depth = 0usize;
        let has_telltale = characters.iter().enumerate().any(|(at, &character)| {
            let beside = || {
                [at.wrapping_sub(1), at + 1]
                    .into_iter()
                    .filter_map(|it| characters.get(it))
            };
            match character {
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
            match character {
                // Programmers write `a+b` too, but seldom `(a+b)`, `a + b` or `a*+b`.
                '+' => depth > 0 || beside().any(|it| " *ε∅".contains(*it)),
                '|' => beside().all(|&it| it == ' '),
                'U' => beside().eq(&[' ', ' ']) || beside().eq(&['0', '1']),
                // These two mean the same in both notations.
                'ε' | '∅' => false,
                _ => match Meaning::of_character(character) {
                    Some(Meaning::Union) => !character.is_alphabetic(),
                    Some(Meaning::EmptyString | Meaning::EmptyLanguage) => {
                        beside().all(|&it| " +|()".contains(it))
                    }
                    _ => !character.is_ascii() && Sign::of(character).is_some(),
                },
            }
        });
        if has_telltale && !pattern.contains('\\') && textbook_parser::parse(pattern, true).is_ok()
        {
            Self::Textbook
        } else {
            Self::Regex
        }
    }

    /// The sets that get a column or a line of their own.
    pub(super) fn parts_of(self, symbols: SymbolSet) -> Vec<SymbolSet> {
        if self.lists(&symbols) {
            symbols.chars().map(SymbolSet::from).collect()
        } else {
            vec![symbols]
        }
    }

    /// The text on an arrow: `[ab]` or `a, b`.
    pub(super) fn label_of(self, symbols: &SymbolSet) -> String {
        let parts = self.parts_of(symbols.clone());
        let labels: Vec<String> = parts.iter().map(|it| it.to_label(Unit::Char)).collect();
        labels.join(", ")
    }

    /// The symbols in a line of the working: `[ab]` or `a+b`.
    pub(super) fn regex_of(self, symbols: &SymbolSet) -> String {
        if !self.lists(symbols) {
            return symbols.to_regex(Unit::Char);
        }
        let mut text = String::new();
        for symbol in symbols.chars() {
            textbook::push_symbol(&mut text, symbol);
            text.push('+');
        }
        text.pop();
        text
    }

    fn lists(self, symbols: &SymbolSet) -> bool {
        self == Self::Textbook && symbols.count() <= MAX_IN_LABEL
    }
}
