use automata_core::{
    AlphabetBuilder, Budget, BuildError, SymbolRange, hopcroft, product, shortest, thompson,
};
use fastrand::Rng;
use regex_automata::MatchKind;

use crate::support::*;

#[test]
fn the_minimal_dfa_accepts_what_the_regex_matches() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_regex(rng, ATOMS, 3);
        let oracle = Oracle::new(&pattern, MatchKind::All);
        for builder in [AlphabetBuilder::unicode(), AlphabetBuilder::bytes()] {
            let alphabet = partition(builder, &[&pattern]);
            let dfa = minimal(&pattern, &alphabet);
            for text in (0..30).map(|_| random_text(rng)) {
                let expected = oracle.takes(&text, 0..text.len());
                assert_eq!(
                    accepts(&dfa, &alphabet, &text),
                    expected,
                    "{pattern} on {text:?}"
                );
            }
        }
    }
}

#[test]
fn products_combine_the_answers_of_their_parts() {
    let budget = &mut Budget::default();
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let patterns = [(); 2].map(|()| random_regex(rng, ATOMS, 3));
        let alphabet = partition(AlphabetBuilder::unicode(), &[&patterns[0], &patterns[1]]);
        let [left, right] = patterns.each_ref().map(|it| minimal(it, &alphabet));
        let neither = |a: automata_core::Label, b: automata_core::Label| {
            (!a.accepts() && !b.accepts()).into()
        };
        let results = [
            product::union(&left, &right, budget).unwrap(),
            product::intersection(&left, &right, budget).unwrap(),
            product::difference(&left, &right, budget).unwrap(),
            product::product(&left, &right, neither, budget).unwrap(),
            product::complement(&left),
        ];
        for text in (0..30).map(|_| random_text(rng)) {
            let [a, b] = [&left, &right].map(|dfa| accepts(dfa, &alphabet, &text));
            let found = results.each_ref().map(|dfa| accepts(dfa, &alphabet, &text));
            assert_eq!(
                found,
                [a || b, a && b, a && !b, !a && !b, !a],
                "{patterns:?} on {text:?}"
            );
        }
        assert_eq!(hopcroft::minimize(&product::complement(&results[4])), left);
    }
}

#[test]
fn a_shortest_string_is_short_and_readable() {
    let check = |pattern, expected: Option<&str>| {
        let alphabet = partition(AlphabetBuilder::unicode(), &[pattern]);
        let found = shortest::accepted(&minimal(pattern, &alphabet), &alphabet);
        assert_eq!(
            found,
            expected.map(|it| it.chars().map(u32::from).collect()),
            "{pattern}"
        );
    };
    check("xyz|[^a]b", Some("bb"));
    check(r"[\x00-\x20]", Some(" "));
    check(r"[^\x00-\x7f]", Some("À"));
    check("a*", Some(""));
    check(r"a[^\s\S]", None);
}

#[test]
fn the_partition_is_the_coarsest() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let mut range = || SymbolRange::new(rng.u32(..20), rng.u32(20..40));
        let sets: Vec<Vec<SymbolRange>> = (0..4).map(|_| vec![range(), range()]).collect();
        let mut builder = AlphabetBuilder::bytes();
        sets.iter().for_each(|set| builder.add_set(set.clone()));
        let alphabet = builder.build(&mut Budget::default()).unwrap();

        let memberships = |symbol| -> Vec<bool> {
            let holds = |range: &SymbolRange| (range.first..=range.last).contains(&symbol);
            sets.iter().map(|set| set.iter().any(holds)).collect()
        };
        for (a, b) in (0..42).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let alike = memberships(a) == memberships(b);
            assert_eq!(
                alphabet.class_of(a) == alphabet.class_of(b),
                alike,
                "{sets:?}"
            );
        }
    }
}

#[test]
fn surrogates_make_no_class() {
    let alphabet = partition(
        AlphabetBuilder::unicode(),
        &[r"[\x00-\x{D7FF}]", r"[\x{E000}-\x{10FFFF}]"],
    );
    assert_eq!(alphabet.class_count(), 2);
    assert_eq!(alphabet.class_of(0xD800u32), None);
}

#[test]
fn symbols_outside_a_stated_alphabet_match_nothing() {
    let stated = |symbols: &str| AlphabetBuilder::of_set(&symbols.chars().collect());
    let alphabet = partition(stated("01"), &["0|2x", "[^1]"]);
    assert_eq!(minimal("0|2x", &alphabet), minimal("[^1]", &alphabet));
    assert_eq!(
        minimal("0", &partition(stated(""), &["0"])).state_count(),
        1
    );
}

#[test]
fn a_thompson_nfa_has_one_accepting_state_and_linear_size() {
    for (pattern, states) in [
        ("", 2),
        (r"[^\s\S]", 2),
        ("abc", 4),
        ("a{100}", 101),
        ("ab|cd*", 8),
    ] {
        let alphabet = partition(AlphabetBuilder::unicode(), &[pattern]);
        let nfa = thompson::build(&parse(pattern), &alphabet, &mut Budget::default()).unwrap();
        assert_eq!(
            nfa.states()
                .filter(|&state| nfa.label(state).accepts())
                .count(),
            1
        );
        assert_eq!(nfa.state_count(), states, "{pattern}");
    }
}

#[test]
fn a_regex_that_does_not_fit_the_alphabet_is_refused() {
    let mut parser = regex_syntax::ParserBuilder::new();
    for pattern in [r"(?-u:\xff)", "(?-u:[^a])"] {
        let regex = parser.utf8(false).build().parse(pattern).unwrap();
        assert_eq!(
            AlphabetBuilder::unicode().add_regex(&regex),
            Err(BuildError::InvalidUtf8)
        );
    }
    let refused = AlphabetBuilder::bytes().add_regex(&parse(r"a\b"));
    assert_eq!(refused, Err(BuildError::UnicodeWordBoundaryInBytes));
}
