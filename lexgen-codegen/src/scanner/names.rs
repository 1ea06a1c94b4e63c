//! The words that make a scanner readable: a name for each outcome, and a way to each state.

use std::cell::Cell;

use automata_core::hashed::Interner;
use automata_core::{Alphabet, ClassId, CollectVec, Dfa, StateId, Unit, collect_vec};
use lexgen_compiler::dfa::outcome::OutcomeDfa;

/// An example that is longer than this shows only its end.
const MAX_EXAMPLE: usize = 32;

/// Constants for the outcomes. Each is an item for rustc to check, so only files have them.
#[derive(Default)]
pub(super) struct OutcomeNames(Vec<(String, Cell<bool>)>);

impl OutcomeNames {
    /// Names after the variants, such as `L_PAREN` for `LParen`.
    pub(super) fn new(outcome_dfa: &OutcomeDfa<'_>) -> Self {
        let mut taken = Interner::default();
        for name in ["TABLES", "SKIP", "ERROR"] {
            taken.insert(name.to_owned());
        }
        let mut names = Vec::new();
        for outcome in 0..outcome_dfa.plain + outcome_dfa.actions {
            let mut name = constant_case(outcome_dfa.outcome_name(outcome));
            while taken.find(&name).is_some() {
                name += &format!("_{outcome}");
            }
            taken.insert(name.clone());
            names.push((name, Cell::new(false)));
        }
        Self(names)
    }

    pub(super) fn outcome(&self, outcome: u32) -> String {
        let Some((name, is_used)) = self.0.get(outcome as usize) else {
            return format!("rt::Outcome({outcome})");
        };
        is_used.set(true);
        name.clone()
    }

    /// The constants that have been asked for.
    pub(super) fn declarations(&self) -> String {
        let mut text = String::new();
        for (outcome, (name, is_used)) in self.0.iter().enumerate() {
            if is_used.get() {
                text += &format!("const {name}: rt::Outcome = rt::Outcome({outcome});\n");
            }
        }
        text
    }
}

fn constant_case(name: &str) -> String {
    let name = name.strip_prefix("r#").unwrap_or(name).as_bytes();
    let mut constant = String::new();
    for (index, &byte) in name.iter().enumerate() {
        let is_lower = |index: usize| name.get(index).is_some_and(u8::is_ascii_lowercase);
        let starts_word = byte.is_ascii_uppercase()
            && !constant.is_empty()
            && (is_lower(index - 1) || is_lower(index + 1));
        if (starts_word || byte == b'_') && !constant.ends_with('_') {
            constant.push('_');
        }
        if byte.is_ascii_alphanumeric() {
            constant.push(char::from(byte.to_ascii_uppercase()));
        }
    }
    if !constant.starts_with(|first: char| first.is_ascii_alphabetic()) {
        constant.insert_str(0, "OUTCOME");
    }
    constant
}

/// By state, a comment with a shortest text that leads there, which says if there are others.
pub(super) fn ways(alphabet: &Alphabet, dfa: &Dfa) -> Vec<String> {
    let symbols = alphabet.classes().map_vec(|class| example(alphabet, class));
    let mut classes = collect_vec(alphabet.classes());
    automata_core::order::sort_by_key(&mut classes, |class| rank(symbols[class.index()].0));
    let mut ways_in = vec![0_usize; dfa.state_count()];
    for start in dfa.starts() {
        ways_in[start.index()] += 1;
    }
    for state in dfa.states() {
        for (classes, target) in dfa.ranges(state).iter() {
            ways_in[target.index()] += classes.len();
        }
    }

    let mut known: Vec<Option<(Vec<u32>, bool)>> = vec![None; dfa.state_count()];
    let mut queue = dfa.starts().iter().map_vec(|&it| (it, Vec::new(), true));
    let mut done = 0;
    while let Some((state, text, is_only)) = queue.get(done).cloned() {
        done += 1;
        for &class in &classes {
            let (target, (symbol, is_alone)) = (dfa.next(state, class), symbols[class.index()]);
            if target != StateId::DEAD && known[target.index()].is_none() {
                let text = [&text[text.len().saturating_sub(MAX_EXAMPLE)..], &[symbol]].concat();
                let is_only = is_only && is_alone && ways_in[target.index()] == 1;
                known[target.index()] = Some((text.clone(), is_only));
                queue.push((target, text, is_only));
            }
        }
    }
    let comment = |way: Option<(Vec<u32>, bool)>| {
        let (text, is_only) = way.unwrap_or_default();
        let cut = if text.len() > MAX_EXAMPLE { "..." } else { "" };
        let others = if is_only { "" } else { ", for example" };
        format!("// After {cut}{}{others}.", quoted(&text, alphabet.unit()))
    };
    known.into_iter().map_vec(comment)
}

/// The symbol of `class` that reads best, and whether the class has no other.
fn example(alphabet: &Alphabet, class: ClassId) -> (u32, bool) {
    let ranges = alphabet.ranges(class);
    let first_few = ranges.iter().take(64).flat_map(|range| {
        let last = range.last.min(range.first.max(u32::from(b'a')));
        range.first..=last
    });
    let is_alone = matches!(ranges, [only] if only.first == only.last);
    let best = first_few.min_by_key(|&symbol| rank(symbol));
    (best.unwrap_or_default(), is_alone)
}

/// Lower is easier to read.
fn rank(symbol: u32) -> (u8, u32) {
    let kind = match char::from_u32(symbol) {
        Some('a'..='z') => 0,
        Some('1'..='9') => 1,
        Some('A'..='Z') => 2,
        Some(' '..='~') => 3,
        _ => 4,
    };
    (kind, symbol)
}

fn quoted(text: &[u32], unit: Unit) -> String {
    let symbols = text.iter().copied();
    match unit {
        Unit::Char => format!("{:?}", String::from_iter(symbols.flat_map(char::from_u32))),
        Unit::Byte => {
            let bytes = symbols.map_vec(|byte| byte as u8);
            format!("\"{}\"", bytes.escape_ascii())
        }
    }
}
