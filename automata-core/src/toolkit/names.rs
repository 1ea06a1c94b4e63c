//! The names of states.

use std::cmp::Ordering;
use std::collections::HashSet;

use crate::StateId;
use crate::symbols::is_visible;

/// What the dead state is called, as it is the empty set of states.
pub(super) const DEAD: &str = "∅";

pub(super) fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|number| number.to_string()).collect()
}

/// Orders names as people do, with `q2` before `q10`.
pub(super) fn natural_order(left: &str, right: &str) -> Ordering {
    /// Runs of digits, which compare by value, and other bytes one by one.
    fn parts(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        runs.map(|run| {
            let zeros = run.iter().take_while(|&&byte| byte == b'0').count();
            let digits = &run[zeros.min(run.len() - 1)..];
            // A set comes before those that it is the beginning of.
            (if run == b"}" { 0 } else { digits.len() }, digits)
        })
    }
    parts(left).cmp(parts(right)).then_with(|| left.cmp(right))
}

/// `wanted`, with as many primes as make it differ from all of `names`.
pub(super) fn fresh(wanted: &str, names: &[String]) -> String {
    let mut name = wanted.to_owned();
    while names.contains(&name) {
        name.push('\'');
    }
    name
}

/// Adds primes to repeated names. `{a,b}` can be a set of two states, or of one named `a,b`.
pub(super) fn make_distinct(names: &mut [String]) {
    let mut seen = HashSet::new();
    for name in names {
        while !seen.insert(name.clone()) {
            name.push('\'');
        }
    }
}

/// The names of an automaton's states, ready to be listed in natural order many times.
#[derive(Debug)]
pub(super) struct Ranked<'a> {
    names: &'a [String],
    ranks: Vec<usize>,
}

impl<'a> Ranked<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by(|&left, &right| natural_order(&names[left], &names[right]));
        let mut ranks = vec![0; names.len()];
        for (rank, state) in order.into_iter().enumerate() {
            ranks[state] = rank;
        }
        Self { names, ranks }
    }

    pub(super) fn rank(&self, state: StateId) -> usize {
        self.ranks[state.index()]
    }

    pub(super) fn list(&self, states: &[StateId]) -> Vec<&'a str> {
        let mut states = states.to_vec();
        states.sort_unstable_by_key(|&state| self.rank(state));
        states
            .iter()
            .map(|state| self.names[state.index()].as_str())
            .collect()
    }

    /// The name of a set of states, such as `{1,2}`.
    pub(super) fn set(&self, states: &[StateId]) -> String {
        if states.is_empty() {
            return DEAD.to_owned();
        }
        format!("{{{}}}", self.list(states).join(","))
    }
}

/// Whether a character shows as part of a word. Unlike a symbol, a name may have combining marks.
pub(super) fn is_legible(symbol: char) -> bool {
    // `str::escape_debug` spares the marks that have something to combine with.
    is_visible(symbol)
        || (!symbol.is_whitespace() && format!("a{symbol}").escape_debug().count() == 2)
}

/// `text` with an escape for each character that is invisible or would steer a terminal.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for symbol in text.chars() {
        if symbol == ' ' || is_legible(symbol) {
            shown.push(symbol);
        } else {
            shown.extend(symbol.escape_unicode());
        }
    }
    shown
}
