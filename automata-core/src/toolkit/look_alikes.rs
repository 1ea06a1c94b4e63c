//! Characters and words that people type for a textbook's signs, such as `U` for `∪`.
//!
//! They are plain symbols, and a stored regex may rely on that. So each gets a note, and keeps its
//! meaning.

use std::collections::HashSet;
use std::ops::Range;

use super::notes::{Notes, quoted};
use super::{Options, Syntax};
use crate::expression::textbook::Sign;
use crate::symbols::is_visible;

/// What a look-alike was probably typed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Union,
    EmptyString,
    EmptyLanguage,
    Concatenation,
    Star,
    AnySymbol,
    Bracket,
    /// It cannot be seen, and probably came along with pasted text.
    Nothing,
}

impl Meaning {
    /// For the characters that are suspect wherever they stand. Text copied from a PDF has many.
    pub(super) fn of_character(character: char) -> Option<Self> {
        const FORMS: [(Meaning, &str); 7] = [
            (Meaning::Union, "⋃⊔⨆⊎⊕∨⋁＋﹢➕｜∣│¦ǀᴜＵՍᑌυ𝑈"),
            (
                Meaning::EmptyString,
                "∈∊⋲϶єЄԑԐɛƐꞓℇℰ€Ε𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄𝛌𝜆𝝀𝝺𝞴𝚲𝛬ƛʎɅʌᴧ∧⋀",
            ),
            (Meaning::EmptyLanguage, "φϕΦɸᶲфФøǿǾ⦰⊘ϴθΘ𝛗𝜑𝝋𝞅𝞿𝛟𝜙𝝓𝞍𝟇𝚽𝛷𝜱"),
            (Meaning::Concatenation, "○°⸱・･⦁●"),
            (Meaning::Star, "＊﹡⁎✱✲✳★☆٭"),
            (Meaning::AnySymbol, "∑Ʃ𝚺𝛴"),
            (Meaning::Bracket, "（）⟮⟯"),
        ];
        if character.is_ascii() {
            return None;
        }
        let found = FORMS.iter().find(|(_, forms)| forms.contains(character));
        let is_hidden = !is_visible(character) && !character.is_whitespace();
        found.map(|it| it.0).or(is_hidden.then_some(Self::Nothing))
    }

    pub(super) fn of_word(word: &str) -> Option<Self> {
        match word.to_ascii_lowercase().as_str() {
            "or" | "cup" | "union" => Some(Self::Union),
            "eps" | "epsilon" | "varepsilon" | "lambda" => Some(Self::EmptyString),
            "phi" | "empty" | "emptyset" | "varnothing" => Some(Self::EmptyLanguage),
            _ => None,
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Self::Union => "for union, write `+` or `∪`",
            Self::EmptyString => "for the empty string, write `ε`",
            Self::EmptyLanguage => "for the empty language, write `∅`",
            Self::Concatenation => "for concatenation, write `·` or nothing",
            Self::Star => "for a star, write `*`",
            Self::AnySymbol => "for any symbol, write `Σ`",
            Self::Bracket => "for brackets, write `(` and `)`",
            Self::Nothing => "it may have come along with pasted text",
        }
    }
}

/// Whether a character in place of a transition's symbol was probably typed for ε.
pub(super) fn resembles_epsilon(character: char) -> bool {
    character == 'Λ' || Meaning::of_character(character) == Some(Meaning::EmptyString)
}

/// Whether `e` or `E` was probably typed for ε, because the other symbols are an exercise's.
pub(super) fn e_stands_out(mut symbols: impl Iterator<Item = char>) -> bool {
    symbols.all(|symbol| "012abceE".contains(symbol))
}

impl Options {
    /// Notes on the symbols of a textbook's regex that look like signs, such as the `U` of
    /// `(0 U 1)*`. A symbol that is escaped, or is in the stated alphabet, gets none.
    ///
    /// ```
    /// use automata_core::toolkit::{Options, Syntax};
    ///
    /// let notes = Options::new().syntax(Syntax::Textbook).regex_notes("a+φ");
    /// assert!(notes[0].ends_with("for the empty language, write `∅`"));
    /// ```
    pub fn regex_notes(&self, pattern: &str) -> Vec<String> {
        if self.syntax != Syntax::Textbook {
            return Vec::new();
        }
        let is_stated = |symbol| self.alphabet.as_ref().is_some_and(|it| it.contains(symbol));
        let mut notes = Notes::default();
        for found in find(pattern) {
            if found.text.chars().all(is_stated) {
                continue;
            }
            let reading = match found.text.chars().count() {
                1 => "a plain symbol".to_owned(),
                count => format!("{count} symbols in a row"),
            };
            notes.add(|| {
                format!(
                    "character {} of the regex: {} is read as {reading}; {}",
                    found.index + 1,
                    quoted(&found.text),
                    found.meaning.advice()
                )
            });
        }
        notes.finish()
    }
}

pub(super) struct LookAlike {
    /// Where it starts, in characters.
    pub(super) index: usize,
    pub(super) text: String,
    pub(super) meaning: Meaning,
}

/// The first use of each look-alike in a regex, in order.
pub(super) fn find(pattern: &str) -> Vec<LookAlike> {
    let regex = Characters::of(pattern);
    let mut places = regex.words();
    places.extend(regex.operators());
    places.extend(regex.empty_strings());
    for (index, &character) in regex.0.iter().enumerate() {
        places.extend(Meaning::of_character(character).map(|it| (index..index + 1, it)));
    }
    places.sort_by_key(|(place, _)| place.start);
    let mut seen = HashSet::new();
    let found = places.into_iter().map(|(place, meaning)| LookAlike {
        index: place.start,
        text: regex.0[place].iter().collect(),
        meaning,
    });
    found.filter(|it| seen.insert(it.text.clone())).collect()
}

type Place = (Range<usize>, Meaning);

/// A regex in which every character stands alone: an escape has become as many `0`s, and `^+` has
/// become `**`.
struct Characters(Vec<char>);

impl Characters {
    fn of(pattern: &str) -> Self {
        let mut characters: Vec<char> = pattern.chars().collect();
        for index in 0..characters.len() {
            let rest = &mut characters[index..];
            match rest {
                ['\\', 'u', '{', ..] => {
                    let close = rest.iter().position(|&it| it == '}');
                    let end = close.map_or(rest.len(), |close| close + 1);
                    rest[..end].fill('0');
                }
                ['\\', _, ..] => rest[..2].fill('0'),
                ['^', '+' | '*', ..] => rest[..2].fill('*'),
                _ => {}
            }
        }
        Self(characters)
    }

    /// The names of signs, such as `eps`.
    fn words(&self) -> Vec<Place> {
        let is_letter = |it: &char| it.is_ascii_alphabetic() && *it != 'U';
        let mut places = Vec::new();
        let mut start = 0;
        for word in self
            .0
            .chunk_by(|one, next| is_letter(one) && is_letter(next))
        {
            let place = start..start + word.len();
            start = place.end;
            match Meaning::of_word(&String::from_iter(word)) {
                Some(Meaning::Union) if !self.is_infix(&place) => {}
                meaning => places.extend(meaning.map(|it| (place, it))),
            }
        }
        places
    }

    /// The ASCII characters that stand only where a union could. So the `U` of `AUG(A+U)` is safe.
    fn operators(&self) -> Vec<Place> {
        let mut places = Vec::new();
        for operator in ['U', 'u', 'V', 'v', ',', '/'] {
            let uses: Vec<Range<usize>> = self.uses_of(operator).collect();
            let mut others = self.0.iter().filter(|&&it| it != operator);
            // These are common inside words, where other letters stand beside them.
            let may_be_spelling = "uVv".contains(operator)
                && others.any(|&it| it.is_ascii_alphabetic() && !"abc".contains(it))
                && uses.iter().any(|place| self.touches_letter(place));
            if !may_be_spelling && uses.iter().all(|place| self.is_infix(place)) {
                places.extend(uses.into_iter().map(|place| (place, Meaning::Union)));
            }
        }
        places
    }

    /// An `e` that is a whole branch, as in `(a+e)`. JFLAP's `!` is another such.
    fn empty_strings(&self) -> Vec<Place> {
        let mut places = Vec::new();
        // It is a letter in a list such as `(c+d+e)` or `(e+E)`.
        for (suspect, companions) in [('e', "dE"), ('E', "De"), ('!', "")] {
            if !self.0.iter().any(|&it| companions.contains(it)) {
                let branches = self.uses_of(suspect).filter(|it| self.is_branch(it));
                places.extend(branches.map(|place| (place, Meaning::EmptyString)));
            }
        }
        places
    }

    fn uses_of(&self, character: char) -> impl Iterator<Item = Range<usize>> {
        let indices = (0..self.0.len()).filter(move |&index| self.0[index] == character);
        indices.map(|index| index..index + 1)
    }

    /// The nearest character on each side that is not a space.
    fn neighbours(&self, place: &Range<usize>) -> [Option<char>; 2] {
        let before = self.0[..place.start].iter().rfind(|it| !it.is_whitespace());
        let after = self.0[place.end..].iter().find(|it| !it.is_whitespace());
        [before.copied(), after.copied()]
    }

    fn touches_letter(&self, place: &Range<usize>) -> bool {
        let beside = [self.0[..place.start].last(), self.0.get(place.end)];
        beside.into_iter().flatten().any(char::is_ascii_alphabetic)
    }

    /// Whether a regex ends before this place, and another begins after it.
    fn is_infix(&self, place: &Range<usize>) -> bool {
        use Sign::{Close, Concatenation, Open, Plus, Star, Union};
        let [Some(before), Some(after)] = self.neighbours(place) else {
            return false;
        };
        !matches!(Sign::of(before), Some(Union | Concatenation | Open))
            && !matches!(
                Sign::of(after),
                Some(Union | Concatenation | Close | Star | Plus)
            )
    }

    fn is_branch(&self, place: &Range<usize>) -> bool {
        let bounds = |character: Option<char>, bracket| {
            character.is_none_or(|it| {
                [Some(Sign::Union), Some(bracket)].contains(&Sign::of(it))
                    || it == 'U'
                    || Meaning::of_character(it) == Some(Meaning::Union)
            })
        };
        let [before, after] = self.neighbours(place);
        bounds(before, Sign::Open) && bounds(after, Sign::Close)
    }
}
