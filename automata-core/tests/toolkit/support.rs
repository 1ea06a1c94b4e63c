//! Short ways to make automata, and random ones.

use automata_core::toolkit::{Automaton, Conversion, Engine, Minimizer, Options};
use fastrand::Rng;

pub(crate) const ENGINES: [Engine; 3] = [Engine::Nfa, Engine::Lazy, Engine::Dfa];
pub(crate) const MINIMIZERS: [Minimizer; 3] = [
    Minimizer::Hopcroft,
    Minimizer::Brzozowski,
    Minimizer::TableFilling,
];
pub(crate) const CONVERSIONS: [Conversion; 2] = [Conversion::Elimination, Conversion::KPaths];

/// The text format, with `;` for a line end.
pub(crate) fn file(text: &str) -> Automaton {
    text.replace(';', "\n").parse().unwrap()
}

#[track_caller]
pub(crate) fn regex(pattern: &str) -> Automaton {
    Automaton::from_regex(pattern).unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

pub(crate) fn names(automaton: &Automaton) -> Vec<&str> {
    automaton
        .states()
        .map(|state| automaton.name(state))
        .collect()
}

pub(crate) fn accepts(automaton: &Automaton, text: &str) -> bool {
    automaton.matcher(Engine::Nfa).unwrap().accepts(text)
}

#[track_caller]
pub(crate) fn assert_equivalent(left: &Automaton, right: &Automaton) {
    assert_eq!(left.distinguish(right).unwrap(), None, "\n{left}\n{right}");
}

/// Runs `check` with each of `count` seeds.
pub(crate) fn seeded(count: u64, check: impl Fn(&mut Rng)) {
    (0..count).for_each(|seed| check(&mut Rng::with_seed(seed)));
}

pub(crate) fn random_regex(rng: &mut Rng, depth: usize, atoms: &[&str]) -> String {
    if depth == 0 {
        return rng.choice(atoms).unwrap().to_string();
    }
    let kind = rng.usize(..8);
    let mut part = || {
        let depth = rng.usize(depth.saturating_sub(2)..depth);
        random_regex(rng, depth, atoms)
    };
    match kind {
        0..3 => format!("{}{}", part(), part()),
        3..5 => format!("({}|{})", part(), part()),
        _ => {
            let body = part();
            let counts = ["*", "*", "+", "?", "*?", "{2}", "{1,3}", "{2,}"];
            format!("({body}){}", rng.choice(counts).unwrap())
        }
    }
}

/// An NFA over {a, b}, from a regex or with random transitions.
pub(crate) fn random_automaton(rng: &mut Rng) -> Automaton {
    let options = Options::new().alphabet("ab".chars());
    if rng.bool() {
        let atoms = ["a", "b", "a", "b", "ab", "[ab]", "ε", "∅"];
        return options.regex(&random_regex(rng, 4, &atoms)).unwrap();
    }
    let count = rng.usize(1..7);
    let mut builder = options.builder("0");
    for _ in 0..rng.usize(count..3 * count) {
        let [from, to] = [(); 2].map(|()| rng.usize(..count).to_string());
        match rng.usize(..5) {
            0 => builder.epsilon(&from, &to),
            kind => builder.transition(&from, if kind < 3 { 'a' } else { 'b' }, &to),
        };
    }
    for state in (0..count).filter(|_| rng.usize(..3) == 0) {
        builder.accept(&state.to_string());
    }
    builder.build().unwrap()
}

/// Every string of `symbols` up to a length, the shorter first.
pub(crate) fn strings(symbols: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all[next].chars().count() < longest {
        let prefix = all[next].clone();
        all.extend(symbols.chars().map(|symbol| format!("{prefix}{symbol}")));
        next += 1;
    }
    all
}
