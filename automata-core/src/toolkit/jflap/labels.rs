//! What the label of a JFLAP transition reads, and which labels are probably slips.

use crate::SymbolSet;
use crate::toolkit::look_alikes::{self, Meaning};
use crate::toolkit::notes::quoted;

/// The version of JFLAP that saved a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Version {
    /// 7.1 and all before it.
    Seven,
    Eight,
}

pub(super) struct Label {
    /// What it reads, in order. An ε-move reads nothing.
    pub(super) symbols: Vec<SymbolSet>,
    /// Why it may not mean what its author meant.
    pub(super) doubt: Option<String>,
}

impl Label {
    pub(super) fn read(text: &str, version: Version) -> Self {
        let characters: Vec<char> = text.chars().collect();
        match characters[..] {
            ['[', first, '-', last, ']'] if first <= last => Self {
                symbols: vec![(first..=last).into()],
                doubt: None,
            },
            [first, '.', '.', last] if first < last && version == Version::Eight => Self {
                symbols: vec![(first..=last).into()],
                doubt: Some(format!(
                    "the label {} is read as a range, and not as 4 symbols in a row",
                    quoted(text)
                )),
            },
            _ => Self {
                symbols: characters.iter().map(|&symbol| symbol.into()).collect(),
                doubt: doubt_about_string(text, &characters, version),
            },
        }
    }
}

/// The label for one symbol. JFLAP 7.1 takes every `[` for the start of a range.
pub(super) fn write(symbol: char) -> String {
    match symbol {
        '[' => "[[-[]".to_owned(),
        _ => symbol.to_string(),
    }
}

/// People often write a regex or a list as a label, which is then read character by character.
fn doubt_about_string(text: &str, characters: &[char], version: Version) -> Option<String> {
    let reading = match characters.len() {
        1 => format!("the label {} reads that symbol", quoted(text)),
        count => format!("the label {} reads {count} symbols in a row", quoted(text)),
    };
    let bracket = characters.iter().position(|&it| it == '[');
    if let Some(bracket) = bracket.filter(|_| version == Version::Seven) {
        let in_jflap = match characters[bracket..] {
            [_, first, _, last, ..] => {
                format!(
                    "takes it as the range {}",
                    quoted(&format!("[{first}-{last}]"))
                )
            }
            _ => "fails on it".to_owned(),
        };
        return Some(format!(
            "{reading} here, but JFLAP 7.1 {in_jflap}; both read one range such as `[a-z]` for \
             each transition, and `[[-[]` for the symbol `[`"
        ));
    }
    let advice = if resembles_epsilon(text, characters) {
        "an empty move has an empty label"
    } else if resembles_choice(characters) {
        "for a choice, give each symbol or range such as `[0-9]` a transition of its own"
    } else {
        return None;
    };
    Some(format!("as in JFLAP, {reading}; {advice}"))
}

fn resembles_epsilon(text: &str, characters: &[char]) -> bool {
    match *characters {
        [letter] => "λεϵ".contains(letter) || look_alikes::resembles_epsilon(letter),
        _ => Meaning::of_word(text) == Some(Meaning::EmptyString),
    }
}

/// A word such as `if`, or an operator such as `<=`, is a likely string. A mix such as `a*` is not.
fn resembles_choice(characters: &[char]) -> bool {
    let has = |test: fn(&char) -> bool| characters.iter().any(test);
    let is_mixed = has(|it| it.is_alphanumeric()) && has(|it| !it.is_alphanumeric());
    let is_list = characters.len() > 1 && has(|&it| it == ',' || it.is_whitespace());
    is_mixed || is_list || matches!(characters, [_, '|' | '+' | '/' | 'U' | '∪', _])
}
