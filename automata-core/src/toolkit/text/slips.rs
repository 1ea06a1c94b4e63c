//! Notes on a file that is valid, but probably does not mean what its author meant.
//!
//! A name can be any word, so `accept: {r}` and `δ(p,a) = r` are valid lines. What gives such a slip
//! away is a loose state: one that nothing enters, or one that leads nowhere. Operations make loose
//! states too, so a note also needs a second sign, such as a state with nearly the same name.

use std::collections::{HashMap, HashSet};

use super::read::Line;
use super::words::write_name;
use crate::toolkit::look_alikes::{self, Meaning};
use crate::toolkit::notes::{Notes, quoted};
use crate::toolkit::{Automaton, table};

const ARROWS: [&str; 5] = ["→", "↦", "⟶", "⇒", "⟼"];

pub(super) fn find(lines: &[(usize, Line<'_>)], automaton: &Automaton) -> Notes {
    let states = States::of(lines);
    let mut notes = Notes::default();
    note_other_notation(lines, &states, &mut notes);
    note_misspelt_names(lines, &states, &mut notes);
    if notes.is_empty() {
        note_unreachable_accepting(lines, &states, automaton, &mut notes);
    }
    note_symbols(lines, automaton, &mut notes);
    notes
}

/// How the file uses each name.
#[derive(Default)]
struct States<'a> {
    /// The start, and the targets of transitions.
    entered: Names<'a>,
    /// The accepting states, and the sources of transitions.
    useful: Names<'a>,
    in_transitions: Names<'a>,
    declared: HashSet<&'a str>,
}

impl<'a> States<'a> {
    fn of(lines: &'a [(usize, Line<'_>)]) -> Self {
        let mut states = Self::default();
        for (_, line) in lines {
            match line {
                Line::Start(name) => states.entered.insert(name),
                Line::Accept(names) => names.iter().for_each(|it| states.useful.insert(it)),
                Line::States(names) => states.declared.extend(names.iter().map(String::as_str)),
                Line::Alphabet(_) => {}
                Line::Transition { from, to, .. } => {
                    states.useful.insert(from);
                    states.entered.insert(to);
                    states.in_transitions.insert(from);
                    states.in_transitions.insert(to);
                }
            }
        }
        states
    }

    fn lacks(&self, names: &Names<'_>, name: &str) -> bool {
        !names.exact.contains(name) && !self.declared.contains(name)
    }
}

/// A set of names, which also finds a name from a careless spelling of it.
#[derive(Default)]
struct Names<'a> {
    exact: HashSet<&'a str>,
    by_stem: HashMap<String, &'a str>,
}

impl<'a> Names<'a> {
    fn insert(&mut self, name: &'a str) {
        if self.exact.insert(name) {
            self.by_stem.entry(stem(name)).or_insert(name);
        }
    }

    fn like(&self, name: &str) -> Option<&'a str> {
        let stem = Some(stem(name)).filter(|it| !it.is_empty())?;
        self.by_stem.get(&stem).copied()
    }

    /// The names that `{p,q}` or a part of it, such as `q}`, was probably meant to list.
    fn listed_in(&self, name: &str) -> Option<Vec<&'a str>> {
        if let Some(whole) = self.like(name) {
            return Some(vec![whole]);
        }
        let parts = name.split([',', ';']).filter(|it| !stem(it).is_empty());
        let found: Option<Vec<&str>> = parts.map(|part| self.like(part)).collect();
        found.filter(|names| !names.is_empty())
    }
}

/// A name without its letter case, its subscripts and the punctuation around it.
fn stem(name: &str) -> String {
    let inside = name.trim_matches(|it: char| !it.is_alphanumeric() && it != '\'');
    // A prime is part of a name, but a pair of quotes is not.
    let unquoted = inside
        .strip_prefix('\'')
        .map(|it| it.trim_end_matches('\''));
    let plain = |symbol: char| match symbol {
        '_' | '{' | '}' => None,
        '₀'..='₉' => char::from_digit(u32::from(symbol) - u32::from('₀'), 10),
        _ => Some(symbol.to_ascii_lowercase()),
    };
    unquoted
        .unwrap_or(inside)
        .chars()
        .filter_map(plain)
        .collect()
}

/// Notes the first line that is an equation or a table's header. The others are likely the same.
fn note_other_notation(lines: &[(usize, Line<'_>)], states: &States<'_>, notes: &mut Notes) {
    for (number, line) in lines {
        let Line::Transition { from, word, to, .. } = line else {
            continue;
        };
        if !states.lacks(&states.entered, from) {
            continue;
        }
        let is_equation = *word == "=" || ARROWS.contains(word);
        let advice = if table::is_corner(from) {
            "for a table, leave out `start:` and `accept:`, and mark rows with `->` and `*`".into()
        } else if is_equation && let Some((state, symbol)) = arguments(from, states) {
            format!("write {}", quoted(&format!("{state} {symbol} {to}")))
        } else if is_equation && ["F", "Q", "Σ", "A", "S"].contains(&from.as_str()) {
            "the lists are `start:`, `accept:`, `states:` and `alphabet:`".into()
        } else {
            continue;
        };
        let note = format!(
            "this is read as a transition on the symbol {} from a state named {}, which nothing \
             enters; {advice}",
            quoted(word),
            quoted(from),
        );
        notes.add_at(*number, &note);
        return;
    }
}

/// The state and the symbol of `δ(p,a)`, `(p,a)` or `p,a`.
fn arguments<'a>(name: &'a str, states: &States<'_>) -> Option<(&'a str, &'a str)> {
    let call = name
        .strip_suffix([')', ']'])
        .and_then(|it| it.split_once(['(', '[']));
    match call {
        Some((_, inside)) => inside.rsplit_once([',', ';']),
        // `{1,2} = {3}` is a transition of a DFA, so a bare pair must begin with a state.
        None => name
            .rsplit_once(',')
            .filter(|(state, _)| states.entered.exact.contains(state)),
    }
}

fn note_misspelt_names(lines: &[(usize, Line<'_>)], states: &States<'_>, notes: &mut Notes) {
    // Both spellings of a state are loose, and one note is enough for the two.
    let mut explained: HashSet<String> = HashSet::new();
    let mut note = |number: usize, name: &str, meant: &[&str], fault: &str, several: &str| {
        if !explained.insert(name.to_owned()) {
            return;
        }
        explained.extend(meant.iter().map(|&it| it.to_owned()));
        let spelt: Vec<String> = meant.iter().map(|it| write_name(it)).collect();
        let several = if meant.len() > 1 { several } else { "" };
        let text = format!(
            "{} is read as the name of a state, and {fault}; did you mean {}{several}?",
            quoted(name),
            quoted(&spelt.join(" ")),
        );
        notes.add_at(number, &text);
    };
    for (number, line) in lines {
        let Line::Transition { from, to, .. } = line else {
            continue;
        };
        // The longer of two spellings is the one with the stray punctuation.
        if states.lacks(&states.entered, from)
            && let Some(meant) = states.entered.like(from)
            && meant.len() <= from.len()
        {
            note(*number, from, &[meant], "nothing enters it", "");
        }
        if states.lacks(&states.useful, to)
            && let Some(meant) = states.useful.listed_in(to)
            && meant[0].len() <= to.len()
        {
            let several = ", with a transition for each";
            note(*number, to, &meant, "it leads nowhere", several);
        }
    }
    for (number, line) in lines {
        let (names, known) = match line {
            Line::Start(name) => (std::slice::from_ref(name), &states.in_transitions),
            Line::Accept(names) => (&names[..], &states.entered),
            _ => continue,
        };
        for name in names {
            if states.lacks(&states.in_transitions, name)
                && states.lacks(known, name)
                && let Some(meant) = known.listed_in(name)
            {
                note(*number, name, &meant, "no transition has it", "");
            }
        }
    }
}

/// The last resort, for the slips that have no likely correction.
fn note_unreachable_accepting(
    lines: &[(usize, Line<'_>)],
    states: &States<'_>,
    automaton: &Automaton,
    notes: &mut Notes,
) {
    // Removing ε-moves strands accepting states, but only where the start then accepts.
    if automaton.is_accepting(automaton.start()) || states.in_transitions.exact.is_empty() {
        return;
    }
    let mut accept_line = None;
    for (number, line) in lines {
        let Line::Accept(names) = line else { continue };
        for name in names
            .iter()
            .filter(|it| !states.declared.contains(it.as_str()))
        {
            accept_line.get_or_insert(*number);
            if states.lacks(&states.in_transitions, name) {
                let note = format!("no transition has the accepting state {}", quoted(name));
                notes.add_at(*number, &note);
            }
        }
    }
    let (reached, _) = automaton.search();
    if let Some(number) = accept_line
        && notes.is_empty()
        && !reached.iter().any(|&state| automaton.is_accepting(state))
    {
        let note = format!(
            "nothing is accepted, as no path leads here from the start {}; a transition is `from \
             symbol to`",
            quoted(automaton.name(automaton.start()))
        );
        notes.add_at(number, &note);
    }
}

fn note_symbols(lines: &[(usize, Line<'_>)], automaton: &Automaton, notes: &mut Notes) {
    let e_stands_out = look_alikes::e_stands_out(automaton.alphabet().chars());
    let mut seen = HashSet::new();
    for (number, line) in lines {
        let Line::Transition { word, .. } = line else {
            continue;
        };
        if !seen.insert(word) {
            continue;
        }
        let Ok(symbol) = word.parse::<char>() else {
            if let Some(separator) = separator_in_class(word) {
                let note = format!(
                    "the class {} also has the symbol `{separator}`",
                    quoted(word)
                );
                notes.add_at(*number, &note);
            }
            continue;
        };
        let advice = match symbol {
            // A stated alphabet has the symbol, so it is meant.
            _ if automaton.options.alphabet.is_some() => continue,
            'e' | 'E' if e_stands_out => "for an empty move, write `ε` or `eps`",
            _ if look_alikes::resembles_epsilon(symbol) => "for an empty move, write `ε` or `eps`",
            _ if symbol == 'Σ' || Meaning::of_character(symbol) == Some(Meaning::AnySymbol) => {
                "for every symbol of the alphabet, write `any`"
            }
            _ if ARROWS.contains(word) => "a transition is `from symbol to`",
            _ => continue,
        };
        let note = format!("`{symbol}` is read as a plain symbol, as `[{symbol}]` is; {advice}");
        notes.add_at(*number, &note);
    }
}

/// The `,` of a class such as `[0,1]`, which was typed as if it were a list.
fn separator_in_class(word: &str) -> Option<char> {
    let inside = word.strip_prefix('[')?.strip_suffix(']')?;
    let is_item = |item: &str| match item.as_bytes() {
        [one] => one.is_ascii_alphanumeric(),
        [first, b'-', last] => first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric(),
        _ => false,
    };
    let mut separators = [",", "|", "+", ".."].into_iter();
    let found = separators.find(|&it| inside.contains(it) && inside.split(it).all(is_item))?;
    found.chars().next()
}
