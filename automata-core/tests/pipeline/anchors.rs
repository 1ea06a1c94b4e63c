use automata_core::look::{Neighbor, NeighborSet, Neighbors};
use automata_core::subset::{self, Preference};
use automata_core::{AlphabetBuilder, Budget, hopcroft, thompson};
use fastrand::Rng;
use regex_automata::MatchKind;

use crate::support::*;

const ANCHORS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

/// Compares the DFA with the oracle on every substring of some random texts.
fn check(pattern: &str, preference: Preference, rng: &mut Rng) {
    let budget = &mut Budget::default();
    let regex = parse(pattern);
    let alphabet = partition(AlphabetBuilder::unicode(), &[pattern]);
    let neighbors = Neighbors::new(&alphabet, regex.properties().look_set());
    let nfa = thompson::build(&regex, &alphabet, budget).unwrap();
    let dfa = subset::determinize_anchored(&nfa, &neighbors, preference, budget).unwrap();
    let dfa = hopcroft::minimize(&dfa);
    let oracle = Oracle::new(
        pattern,
        match preference {
            Preference::None => MatchKind::All,
            Preference::LeftmostFirst => MatchKind::LeftmostFirst,
        },
    );

    let neighbor = |symbol: Option<char>| {
        symbol.map_or(Neighbor::Edge, |it| {
            neighbors.of_class(alphabet.class_of(it).unwrap())
        })
    };
    for text in (0..8).map(|_| random_text(rng)) {
        for (start, _) in text.char_indices() {
            for end in (start + 1..=text.len()).filter(|&end| text.is_char_boundary(end)) {
                let first = dfa.starts()[neighbor(text[..start].chars().last()).index()];
                let last = dfa.walk(first, classes(&text[start..end], &alphabet));
                let found = NeighborSet::from(dfa.label(last))
                    .contains(neighbor(text[end..].chars().next()));
                assert_eq!(
                    found,
                    oracle.takes(&text, start..end),
                    "{pattern} on {text:?} at {start}..{end}"
                );
            }
        }
    }
}

#[test]
fn every_anchor_agrees_with_the_regex_crate() {
    let rng = &mut Rng::with_seed(0);
    for anchor in ANCHORS {
        for shape in ["#.+", ".+#", ".#.+", "(.#)+"] {
            check(
                &format!("(?s){}", shape.replace('#', anchor)),
                Preference::None,
                rng,
            );
        }
    }
}

#[test]
fn anchors_mix_with_everything() {
    let atoms = [ATOMS, ATOMS, ANCHORS].concat();
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_regex(rng, &atoms, 3);
        check(&pattern, Preference::None, rng);
        check(&pattern, Preference::LeftmostFirst, rng);
    }
}

#[test]
fn leftmost_first_stops_where_the_regex_crate_does() {
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_regex(rng, &["a", "b", "(?s:.)", ""], 4);
        check(&pattern, Preference::LeftmostFirst, rng);
    }
}
