//! Splits the lines of a table into cells, and reads the marks and the symbols in them.

use crate::SymbolSet;
use crate::toolkit::look_alikes;
use crate::toolkit::notes::quoted;
use crate::toolkit::text::words::{read_symbols, split_list};

const BARS: [char; 4] = ['|', '│', '┃', '║'];

/// What stands between the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// Two or more spaces, so that a cell may hold single ones.
    Gap,
    Bar,
    Tab,
    Semicolon,
    Comma,
    /// Any mix of spaces and bars. No cell is empty.
    Space,
}

/// A header may have a bracket as a symbol, and a row may end in a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Header,
    Row,
}

impl Separator {
    /// `Space` is last, as it would also split the inside of the others' cells.
    pub(super) const ALL: [Self; 6] = [
        Self::Gap,
        Self::Bar,
        Self::Tab,
        Self::Semicolon,
        Self::Comma,
        Self::Space,
    ];

    pub(super) fn split(self, line: &str, role: Role) -> Vec<&str> {
        let comment = [" #", "\t#"].iter().filter_map(|it| line.find(it)).min();
        let line = match comment {
            Some(end) if role == Role::Row => &line[..end],
            _ => line,
        };
        if self == Self::Gap {
            return split_at_gaps(line).map(unquoted).collect();
        }
        let mut cells = Vec::new();
        let mut start = 0;
        let mut depth = 0usize;
        let mut is_quoted = false;
        // The last character of this cell that is not a space.
        let mut last = None;
        for (at, character) in line.char_indices() {
            let rest = &line[at + character.len_utf8()..];
            let stands_alone = || rest.starts_with(|it: char| it == ' ' || self.is(it));
            // Under `Space`, `p, q` is one cell.
            let continues_list = character == ' ' && last == Some(',') && at > start + 1;
            match character {
                '"' if is_quoted => is_quoted = false,
                '"' if last.is_none() && rest.contains('"') => is_quoted = true,
                _ if is_quoted => {}
                '{' | '(' | '[' if role == Role::Row || !stands_alone() => depth += 1,
                '}' | ')' | ']' => depth = depth.saturating_sub(1),
                _ if depth == 0 && self.is(character) && !continues_list => {
                    cells.push(&line[start..at]);
                    start = at + character.len_utf8();
                    last = None;
                    continue;
                }
                _ => {}
            }
            if !character.is_whitespace() {
                last = Some(character);
            }
        }
        cells.push(&line[start..]);
        let cells = cells.into_iter().map(unquoted);
        cells
            .filter(|it| self != Self::Space || !it.is_empty())
            .collect()
    }

    fn is(self, character: char) -> bool {
        match self {
            Self::Gap => character.is_whitespace(),
            Self::Bar => BARS.contains(&character),
            Self::Tab => character == '\t',
            Self::Semicolon => character == ';',
            Self::Comma => character == ',',
            Self::Space => character.is_whitespace() || BARS.contains(&character),
        }
    }
}

pub(super) fn split_at_gaps(line: &str) -> impl Iterator<Item = &str> {
    let cells = line.split('\t').flat_map(|part| part.split("  "));
    cells.map(str::trim).filter(|cell| !cell.is_empty())
}

/// A cell without the quotes of a spreadsheet, or the backticks of Markdown.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('`')).unwrap_or(cell).trim()
}

/// Whether a line is only part of a frame, such as `---+---` or Markdown's fence, or a row of empty
/// cells.
pub(super) fn is_ruling(line: &str) -> bool {
    let is_frame = |it: char| "-=+_|:—–".contains(it) || ('─'..='╿').contains(&it);
    let is_blank = |it: char| it.is_whitespace() || ",;\"".contains(it) || BARS.contains(&it);
    // A header may consist of the symbols `+` and `-`, but they stand apart there.
    let has_stroke = line.split_whitespace().any(|it| it.chars().count() > 1);
    line.trim_start().starts_with("```")
        || line.chars().all(is_blank)
        || (has_stroke && line.chars().all(|it| is_frame(it) || it.is_whitespace()))
}

/// Whether this is a usual heading for the column of names.
pub(in crate::toolkit) fn is_corner(cell: &str) -> bool {
    let is_word = |word: &str| {
        let known = ["state", "states", "delta", "δ", "∂", "𝛿"];
        known.contains(&word.to_lowercase().as_str())
    };
    cell.split([' ', '/', '\\']).any(is_word)
}

/// Whether a cell says that there is no transition.
pub(super) fn is_empty_cell(cell: &str) -> bool {
    let mut characters = cell.chars();
    let resembles_empty_set = cell.parse().is_ok_and(|it| {
        look_alikes::Meaning::of_character(it) == Some(look_alikes::Meaning::EmptyLanguage)
    });
    let words = ["{}", "{ }", "[]", "none", "phi", "empty"];
    resembles_empty_set
        || characters.all(|it| "∅Ø⌀-–—−_/⊥".contains(it))
        || words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// What the marks beside a row's name say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
}

impl Marks {
    /// Takes the marks off both ends of a cell, and gives what is left.
    pub(super) fn take_from<'a>(&mut self, cell: &'a str) -> &'a str {
        const BOTH: &[&str] = &["<->", "↔", "⇔", "⇄"];
        const START: &[&str] = &[
            "-->",
            "->",
            "=>",
            ">",
            "→",
            "⟶",
            "⇒",
            "↦",
            "➔",
            "➜",
            "⇨",
            "▶",
            "►",
            "(start)",
            "(initial)",
        ];
        const ACCEPTING: &[&str] = &[
            r"\*",
            "*",
            "∗",
            "⋆",
            "★",
            "<-",
            "←",
            "(final)",
            "(accept)",
            "(accepting)",
        ];
        let mut rest = cell;
        loop {
            let without = |marks: &[&str]| {
                let stripped = |mark| rest.strip_prefix(mark).or_else(|| rest.strip_suffix(mark));
                marks.iter().copied().find_map(stripped).map(str::trim)
            };
            if let Some(shorter) = without(BOTH) {
                self.is_start = true;
                self.is_accepting = true;
                rest = shorter;
            } else if let Some(shorter) = without(START) {
                self.is_start = true;
                rest = shorter;
            } else if let Some(shorter) = without(ACCEPTING) {
                self.is_accepting = true;
                rest = shorter;
            } else {
                return rest;
            }
        }
    }
}

/// The symbols that head a column, or `None` for the column of ε-moves.
pub(super) fn read_heading(heading: &str) -> Result<Option<SymbolSet>, String> {
    if let Ok(symbols) = read_word(heading) {
        return Ok(symbols);
    }
    if let Some(symbols) = symbol_in_phrase(heading).and_then(|it| read_word(it).ok()) {
        return Ok(symbols);
    }
    // `a b` is no list. It is two headings, in a table with another separator.
    let is_list = heading.split(',').count() == split_list(heading).count();
    let items = split_list(heading).map(|item| read_word(item).ok().flatten());
    match items.collect::<Option<Vec<SymbolSet>>>() {
        Some(sets) if is_list => {
            let ranges = sets.iter().flat_map(SymbolSet::ranges).copied();
            Ok(Some(SymbolSet::new(ranges)))
        }
        _ => Err(format!(
            "the heading {} is not a symbol, a list such as `a,b`, a class such as `[a-z]`, or `ε`",
            quoted(heading)
        )),
    }
}

fn read_word(word: &str) -> Result<Option<SymbolSet>, String> {
    match word.chars().collect::<Vec<_>>()[..] {
        ['s', 'p', 'a', 'c', 'e'] => Ok(Some(' '.into())),
        ['\'', symbol, '\''] => Ok(Some(symbol.into())),
        [first, '-' | '–', last] | [first, '.', '.', last] if first < last && first != '[' => {
            Ok(Some((first..=last).into()))
        }
        _ => read_symbols(word),
    }
}

/// The `a` of `δ(q,a)`, `x=a` or `next state on a`.
fn symbol_in_phrase(heading: &str) -> Option<&str> {
    if let Some(call) = heading.strip_suffix(')') {
        return Some(call.split_once('(')?.1.rsplit_once(',')?.1.trim());
    }
    if let Some((variable, symbol)) = heading.split_once('=') {
        let is_variable = variable.trim().chars().all(char::is_alphabetic);
        return is_variable.then(|| symbol.trim());
    }
    let (phrase, symbol) = heading.rsplit_once(' ')?;
    let is_prose = |word: &str| word.chars().all(char::is_alphabetic) && read_word(word).is_err();
    phrase.split_whitespace().all(is_prose).then_some(symbol)
}
