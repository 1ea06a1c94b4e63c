//! Reads the text format.

use std::collections::HashSet;

use super::slips;
use super::words::{self, Keyword};
use crate::SymbolSet;
use crate::toolkit::builder::check_symbols;
use crate::toolkit::names::printable;
use crate::toolkit::{Automaton, Error, Imported, Options};

pub(super) enum Line<'a> {
    Start(String),
    Accept(Vec<String>),
    States(Vec<String>),
    Alphabet(SymbolSet),
    Transition {
        from: String,
        /// The symbols as they are spelt.
        word: &'a str,
        symbols: Option<SymbolSet>,
        to: String,
    },
}

/// What the lines say that holds for the whole file, wherever they stand.
#[derive(Default)]
struct Header<'a> {
    start: Option<&'a str>,
    has_accept: bool,
    states: Option<HashSet<&'a str>>,
    alphabet: Option<SymbolSet>,
}

pub(in crate::toolkit) fn parse(text: &str, options: &Options) -> Result<Automaton, Error> {
    let text = with_plain_line_ends(text);
    build(&read_lines(&text)?, options)
}

pub(in crate::toolkit) fn parse_with_notes(
    text: &str,
    options: &Options,
) -> Result<Imported, Error> {
    let text = with_plain_line_ends(text);
    let lines = read_lines(&text)?;
    let automaton = build(&lines, options)?;
    Ok(slips::find(&lines, &automaton).attach_to(automaton))
}

/// The text without a byte-order mark, and with LF for each CRLF or CR.
pub(in crate::toolkit) fn with_plain_line_ends(text: &str) -> String {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn build(lines: &[(usize, Line<'_>)], options: &Options) -> Result<Automaton, Error> {
    let header = Header::of(lines)?;
    let missing = |cause: &str| Error::Text {
        line: None,
        cause: cause.to_owned(),
    };
    let start = header
        .start
        .ok_or_else(|| missing("there is no `start:` line"))?;
    if !header.has_accept {
        return Err(missing(
            "there is no `accept:` line; if no state accepts, leave its list empty",
        ));
    }

    let alphabet = options.alphabet.clone().or_else(|| header.alphabet.clone());
    let options = Options {
        alphabet,
        ..options.clone()
    };
    let mut builder = options.builder(start);
    for (number, line) in lines {
        header
            .check(line, options.alphabet.as_ref())
            .map_err(|cause| error(*number, &cause))?;
        match line {
            Line::Start(_) | Line::Alphabet(_) => {}
            Line::Accept(names) => names.iter().for_each(|name| _ = builder.accept(name)),
            Line::States(names) => names.iter().for_each(|name| _ = builder.state(name)),
            Line::Transition {
                from, symbols, to, ..
            } => _ = builder.edge(from, symbols.clone(), to),
        }
    }
    builder.build()
}

fn error(line: usize, cause: &str) -> Error {
    Error::Text {
        line: Some(line),
        cause: printable(cause),
    }
}

/// The lines that say something, each with its number.
fn read_lines(text: &str) -> Result<Vec<(usize, Line<'_>)>, Error> {
    let numbered = (1..).zip(text.lines().map(str::trim));
    numbered
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .map(|(number, line)| Ok((number, read_line(line).map_err(|it| error(number, &it))?)))
        .collect()
}

fn read_line(line: &str) -> Result<Line<'_>, String> {
    let Some((keyword, list)) = words::split_keyword(line) else {
        return read_transition(line);
    };
    let names = || {
        words::split_list(list)
            .map(words::read_name)
            .collect::<Result<Vec<_>, _>>()
    };
    match keyword {
        Keyword::Accept => names().map(Line::Accept),
        Keyword::States => names().map(Line::States),
        Keyword::Alphabet => read_alphabet(list).map(Line::Alphabet),
        Keyword::Start => match <[String; 1]>::try_from(names()?) {
            Ok([start]) => Ok(Line::Start(start)),
            Err(names) if names.is_empty() => Err("`start:` names no state".to_owned()),
            Err(_) => Err(
                "`start:` takes one state; for several, add a new start with an ε-move \
                           to each"
                    .to_owned(),
            ),
        },
    }
}

fn read_alphabet(list: &str) -> Result<SymbolSet, String> {
    let mut ranges = Vec::new();
    for word in list
        .split_whitespace()
        .take_while(|word| !word.starts_with('#'))
    {
        // A class may hold commas and unmatched brackets, so try it whole first.
        let whole = words::read_symbols(word).ok().filter(|_| word != ",");
        let parts = || words::split_list(word).map(words::read_symbols).collect();
        for symbols in whole.map_or_else(parts, |symbols| Ok(vec![symbols]))? {
            let symbols = symbols.ok_or("ε is no symbol; for the Greek letter, write `[ε]`")?;
            ranges.extend_from_slice(symbols.ranges());
        }
    }
    Ok(SymbolSet::new(ranges))
}

fn read_transition(line: &str) -> Result<Line<'_>, String> {
    // `#` is a symbol in the second field, and begins a comment in any other.
    let fields = line.split_whitespace().enumerate();
    let fields = fields.take_while(|&(index, word)| index == 1 || !word.starts_with('#'));
    let fields: Vec<&str> = fields.map(|(_, word)| word).collect();
    match fields[..] {
        [first, ..] if first.ends_with(':') => Err(format!(
            "unknown keyword `{first}`; the keywords are `start:`, `accept:`, `states:` and \
             `alphabet:`"
        )),
        [from, symbols, to] => Ok(Line::Transition {
            from: words::read_name(from)?,
            word: symbols,
            symbols: words::read_symbols(symbols)?,
            to: words::read_name(to)?,
        }),
        [first, ..] if words::split_keyword(&format!("{first}:")).is_some() => {
            Err(format!("`{first}` needs a colon after it"))
        }
        _ => Err(format!(
            "a transition has three fields, `from symbol to`, and this line has {}",
            fields.len()
        )),
    }
}

impl<'a> Header<'a> {
    fn of(lines: &'a [(usize, Line<'_>)]) -> Result<Self, Error> {
        let mut header = Self::default();
        for (number, line) in lines {
            match line {
                Line::Start(_) if header.start.is_some() => {
                    return Err(error(*number, "this is a second `start:` line"));
                }
                Line::Start(name) => header.start = Some(name),
                Line::Accept(_) => header.has_accept = true,
                Line::States(names) => {
                    header
                        .states
                        .get_or_insert_default()
                        .extend(names.iter().map(String::as_str));
                }
                Line::Alphabet(symbols) => {
                    header.alphabet = Some(header.alphabet.unwrap_or_default().union(symbols));
                }
                Line::Transition { .. } => {}
            }
        }
        Ok(header)
    }

    /// Checks that a line uses only the states and symbols that were declared, if any were.
    fn check(&self, line: &Line<'_>, alphabet: Option<&SymbolSet>) -> Result<(), String> {
        let check_state = |name: &String| match &self.states {
            Some(states) if !states.contains(name.as_str()) => {
                let has_braces = states
                    .iter()
                    .any(|it| it.starts_with('{') && it.contains(','));
                let advice = if has_braces {
                    ", where braces are part of a name"
                } else {
                    ""
                };
                Err(format!(
                    "the state `{name}` is not listed in `states:`{advice}"
                ))
            }
            _ => Ok(()),
        };
        match line {
            Line::States(_) | Line::Alphabet(_) => Ok(()),
            Line::Start(name) => check_state(name),
            Line::Accept(names) => names.iter().try_for_each(check_state),
            Line::Transition {
                from, symbols, to, ..
            } => {
                if let (Some(symbols), Some(alphabet)) = (symbols, alphabet) {
                    check_symbols(symbols, alphabet).map_err(|error| error.to_string())?;
                }
                [from, to].into_iter().try_for_each(check_state)
            }
        }
    }
}
