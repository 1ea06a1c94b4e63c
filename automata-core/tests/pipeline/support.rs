use automata_core::{Alphabet, AlphabetBuilder, Budget, ClassId, Dfa, hopcroft, subset, thompson};
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

pub(crate) fn parse(pattern: &str) -> Hir {
    regex_syntax::parse(pattern).unwrap()
}

pub(crate) fn partition(mut builder: AlphabetBuilder, patterns: &[&str]) -> Alphabet {
    for pattern in patterns {
        builder.add_regex(&parse(pattern)).unwrap();
    }
    builder.build(&mut Budget::default()).unwrap()
}

pub(crate) fn minimal(pattern: &str, alphabet: &Alphabet) -> Dfa {
    let budget = &mut Budget::default();
    let nfa = thompson::build(&parse(pattern), alphabet, budget).unwrap();
    hopcroft::minimize(&subset::determinize(&nfa, budget).unwrap())
}

pub(crate) fn classes(text: &str, alphabet: &Alphabet) -> Vec<ClassId> {
    match alphabet.unit() {
        automata_core::Unit::Char => text
            .chars()
            .map(|it| alphabet.class_of(it).unwrap())
            .collect(),
        automata_core::Unit::Byte => text
            .bytes()
            .map(|it| alphabet.class_of(it).unwrap())
            .collect(),
    }
}

pub(crate) fn accepts(dfa: &Dfa, alphabet: &Alphabet, text: &str) -> bool {
    dfa.label(dfa.walk(dfa.start(), classes(text, alphabet)))
        .accepts()
}

/// The `regex` crate's own engine.
pub(crate) struct Oracle(PikeVM);

impl Oracle {
    pub(crate) fn new(pattern: &str, kind: MatchKind) -> Self {
        Self(
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(kind))
                .build(pattern)
                .unwrap(),
        )
    }

    /// Whether a search of `span` takes all of it. Anchors see the rest of `text`.
    pub(crate) fn takes(&self, text: &str, span: std::ops::Range<usize>) -> bool {
        let input = Input::new(text).range(span.clone()).anchored(Anchored::Yes);
        self.0
            .find(&mut self.0.create_cache(), input)
            .is_some_and(|it| it.range() == span)
    }
}

pub(crate) const ATOMS: &[&str] = &[
    "a",
    "b",
    "ab",
    "é",
    "😀",
    "[ab]",
    "[^a]",
    ".",
    "(?i:A)",
    "[é-😀]",
    "",
    r"[^\s\S]",
];

pub(crate) fn random_regex(rng: &mut Rng, atoms: &[&str], depth: u32) -> String {
    const REPEATS: [&str; 12] = [
        "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "*?", "+?", "??", "{0,2}?", "{2,}?",
    ];
    if depth == 0 {
        return atoms[rng.usize(..atoms.len())].to_owned();
    }
    let left = random_regex(rng, atoms, depth - 1);
    match rng.u32(..7) {
        0 => left,
        1 | 2 => format!("({left}){}", REPEATS[rng.usize(..REPEATS.len())]),
        3 => format!("({left}|{})", random_regex(rng, atoms, depth - 1)),
        _ => left + &random_regex(rng, atoms, depth - 1),
    }
}

pub(crate) fn random_text(rng: &mut Rng) -> String {
    let length = rng.usize(..6);
    (0..length)
        .filter_map(|_| rng.choice("aaaabbbAé😀 \n\r".chars().collect::<Vec<_>>()))
        .collect()
}
