//! The words of the format: keywords, names and symbols, each in both directions.

use crate::symbols::is_visible;
use crate::toolkit::names::is_legible;
use crate::{SymbolSet, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::toolkit) enum Keyword {
    Start,
    Accept,
    States,
    Alphabet,
}

/// The keyword that a line begins with, and what follows its colon.
pub(in crate::toolkit) fn split_keyword(line: &str) -> Option<(Keyword, &str)> {
    let (word, rest) = line.split_once(':')?;
    let keyword = match word.trim().to_ascii_lowercase().as_str() {
        "start" => Keyword::Start,
        "accept" => Keyword::Accept,
        "states" => Keyword::States,
        "alphabet" => Keyword::Alphabet,
        _ => return None,
    };
    Some((keyword, rest))
}

/// The words of a list, up to any comment. Commas separate too, except inside brackets.
pub(in crate::toolkit) fn split_list(list: &str) -> impl Iterator<Item = &str> {
    let words = list
        .split_whitespace()
        .take_while(|word| !word.starts_with('#'));
    words.flat_map(split_commas).filter(|word| !word.is_empty())
}

pub(in crate::toolkit) fn split_commas(word: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0usize;
    word.split(move |symbol| {
        match symbol {
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        symbol == ',' && depth == 0
    })
}

/// A name stands as it is, but for `\u{…}`.
pub(in crate::toolkit) fn read_name(word: &str) -> Result<String, String> {
    let mut parts = word.split(r"\u{");
    let mut name = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let escape = part.split_once('}').and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        });
        let (symbol, rest) = escape.ok_or_else(|| {
            format!(r"`{word}` has a bad escape; `\u{{20}}`, for example, is a space")
        })?;
        name.push(symbol);
        name.push_str(rest);
    }
    Ok(name)
}

pub(super) fn write_name(name: &str) -> String {
    let reads_as_keyword = name.ends_with(':') || split_keyword(name).is_some();
    let reads_as_list = split_commas(name).nth(1).is_some();
    let mut word = String::with_capacity(name.len());
    for (at, symbol) in name.char_indices() {
        let needs_escape = match symbol {
            '#' => at == 0,
            ':' => reads_as_keyword,
            ',' => reads_as_list,
            '\\' => name[at..].starts_with(r"\u{"),
            _ => !is_legible(symbol),
        };
        if needs_escape {
            word.extend(symbol.escape_unicode());
        } else {
            word.push(symbol);
        }
    }
    word
}

/// The symbols that a word stands for, or `None` for an ε-move.
pub(in crate::toolkit) fn read_symbols(word: &str) -> Result<Option<SymbolSet>, String> {
    let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
    if matches!(word, "ε" | "ϵ" | "λ") || is("eps") || is("epsilon") || is("lambda") {
        return Ok(None);
    }
    if is("any") {
        return Ok(Some(SymbolSet::all(Unit::Char)));
    }
    if let Ok(symbol) = word.parse::<char>() {
        return Ok(Some(symbol.into()));
    }
    if !word.starts_with(['[', '\\']) {
        return Err(format!(
            "`{word}` is not one symbol; write a character, a class such as `[ab]`, or `ε`"
        ));
    }
    match SymbolSet::parse(word) {
        Some(symbols) => Ok(Some(symbols)),
        None => Err(match regex_syntax::parse(word) {
            Err(regex_syntax::Error::Parse(error)) => format!("in `{word}`: {}", error.kind()),
            Err(regex_syntax::Error::Translate(error)) => format!("in `{word}`: {}", error.kind()),
            _ => format!("`{word}` is not one symbol or one class of symbols"),
        }),
    }
}

pub(super) fn write_symbols(symbols: Option<&SymbolSet>) -> String {
    let Some(symbols) = symbols else {
        return "ε".to_owned();
    };
    match symbols.single().and_then(char::from_u32) {
        Some(symbol @ ('ε' | 'ϵ' | 'λ')) => format!("[{symbol}]"),
        Some(symbol) if is_visible(symbol) => symbol.to_string(),
        Some(_) => symbols.to_regex(Unit::Char),
        None => write_class(symbols),
    }
}

pub(super) fn write_class(symbols: &SymbolSet) -> String {
    if *symbols == SymbolSet::all(Unit::Char) {
        return "any".to_owned();
    }
    symbols.to_class(Unit::Char)
}
