//! How the regexes that the toolkit writes read.

use automata_core::toolkit::{Automaton, Conversion, Error, Minimizer, Options};
use automata_core::{SymbolSet, Unit};

use crate::support::{assert_equivalent, regex, seeded};

#[test]
fn a_minimal_dfa_gives_a_regex_that_a_person_would_write() {
    for (pattern, expected) in [
        ("(a|b)*abb", "[ab]*abb"),
        ("a|aa|aaa*", "a+"),
        ("a{3,500}", "a{3,500}"),
        ("(a*b*)*", "[ab]*"),
        ("ε|a(ba)*b", "(ab)*"),
        (r#""(\\.|[^"\\])*""#, r#""([^"\\]|\\.)*""#),
        (r"\w+@\w+", r"\w+@\w+"),
        (r"[\w--_]\W", r"[\w--_][^\w]"),
        ("-?1", r"\-?1"),
        ("@[ε]", r"\@\u{3B5}"),
        ("ε", "()"),
        ("∅", r"[^\s\S]"),
    ] {
        let dfa = regex(pattern).minimize(Minimizer::Hopcroft).unwrap();
        assert_eq!(dfa.to_regex(Conversion::Elimination).unwrap(), expected);
        assert_equivalent(&regex(expected), &dfa);
    }
}

#[test]
fn every_spelling_of_a_set_means_that_set() {
    let symbols: Vec<char> =
        "\0\t\n !#&+,-./09:@[\\]^_az~\x7f\u{a0}é\u{301}ε∅\u{d7ff}\u{e000}😀\u{10ffff}"
            .chars()
            .collect();
    let word = regex(r"\w");
    let word = word.transitions(word.start()).remove(0).symbols.unwrap();
    seeded(300, |rng| {
        let mut set = if rng.usize(..8) == 0 {
            word.clone()
        } else {
            SymbolSet::default()
        };
        for _ in 0..rng.usize(1..4) {
            let [first, last] = [(); 2].map(|()| *rng.choice(&symbols).unwrap());
            let range = SymbolSet::from(first..=first.max(last));
            set = if rng.usize(..4) == 0 {
                set.difference(&range)
            } else {
                set.union(&range)
            };
        }
        if rng.bool() {
            set = SymbolSet::all(Unit::Char).difference(&set);
        }
        for pattern in [set.to_regex(Unit::Char), set.to_class(Unit::Char)] {
            let nfa = regex(&pattern);
            let found = nfa.transitions(nfa.start()).pop().and_then(|it| it.symbols);
            assert_eq!(found.unwrap_or_default(), set, "{pattern}");
        }
    });
}

#[test]
fn a_mistake_is_placed_in_characters() {
    let error = Automaton::from_regex("εé(a").unwrap_err();
    assert_eq!(
        error.to_string(),
        "character 3 of the regex: unclosed group"
    );
    assert!(matches!(
        Automaton::from_regex(&"(".repeat(50_000)),
        Err(Error::Regex { .. })
    ));
}

#[test]
fn a_stated_alphabet_cuts_classes_down_and_refuses_other_literals() {
    let options = Options::new().alphabet("ab".chars());
    assert_equivalent(&options.regex("[^a].(?i:A)").unwrap(), &regex("b[ab]a"));
    assert_eq!(
        options.regex("a|c").unwrap_err().to_string(),
        "character 3 of the regex: the symbol 'c' is not in the alphabet"
    );
    let built = options.builder("0").transition("0", 'c', "0").build();
    assert_eq!(built.unwrap_err(), Error::OutsideAlphabet('c'));
}
