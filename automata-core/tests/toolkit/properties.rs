//! Seeded properties, against `regex-automata` and against trying every short string.

use automata_core::toolkit::{Automaton, Engine, Minimizer, Options, Witness};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::support::{
    CONVERSIONS, ENGINES, MINIMIZERS, accepts, assert_equivalent, file, random_automaton,
    random_regex, regex, seeded, strings,
};

/// Whether the automaton accepts each string.
fn verdicts(automaton: &Automaton, texts: &[String]) -> Vec<bool> {
    let mut matcher = automaton.matcher(Engine::Lazy).unwrap();
    texts.iter().map(|text| matcher.accepts(text)).collect()
}

fn oracle(pattern: &str, texts: &[String]) -> Vec<bool> {
    let oracle = PikeVM::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let cache = &mut oracle.create_cache();
    texts
        .iter()
        .map(|text| oracle.is_match(cache, text.as_str()))
        .collect()
}

#[test]
fn the_three_engines_agree_with_regex_automata() {
    let atoms = [
        "a",
        "a",
        "é",
        "[a-é]",
        "[^a]",
        ".",
        "(?i:É)",
        r"\n",
        "()",
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        r"(?-u:\b)",
        r"\B",
    ];
    let texts = strings("aé-\n", 3);
    seeded(200, |rng| {
        let pattern = random_regex(rng, 3, &atoms);
        let expected = oracle(&pattern, &texts);
        // The cache may be too small for even one subset.
        let nfa = Options::new()
            .cache_limit(rng.usize(..1000))
            .regex(&pattern)
            .unwrap();
        for engine in ENGINES {
            let mut matcher = nfa.matcher(engine).unwrap();
            let found: Vec<bool> = texts.iter().map(|text| matcher.accepts(text)).collect();
            assert_eq!(found, expected, "{engine:?} on {pattern}");
        }
    });
}

#[test]
fn the_three_minimizers_agree_with_or_without_steps() {
    seeded(400, |rng| {
        let nfa = random_automaton(rng);
        let expected = nfa.minimize(Minimizer::Hopcroft).unwrap().to_string();
        for minimizer in MINIMIZERS {
            assert_eq!(
                nfa.minimize(minimizer).unwrap().to_string(),
                expected,
                "{nfa}"
            );
            let worked = nfa.minimize_with_steps(minimizer).unwrap();
            assert_eq!(worked.result.to_string(), expected, "{nfa}");
        }
    });
}

#[test]
fn equal_languages_give_equal_text_whatever_their_classes() {
    let minimal = |pattern| {
        regex(pattern)
            .minimize(Minimizer::Hopcroft)
            .unwrap()
            .to_string()
    };
    assert_eq!(minimal("[a-z]+|if|[m-p]x"), minimal("[a-z][a-z]*"));
}

#[test]
fn both_conversions_round_trip() {
    let texts = strings("ab", 5);
    seeded(600, |rng| {
        let nfa = random_automaton(rng);
        let dfa = nfa.minimize(Minimizer::Hopcroft).unwrap();
        for automaton in [&nfa, &dfa].into_iter().filter(|it| it.state_count() <= 12) {
            for conversion in CONVERSIONS {
                let pattern = automaton.to_regex(conversion).unwrap();
                assert_equivalent(&regex(&pattern), &dfa);
                if rng.usize(..8) == 0 {
                    assert_eq!(
                        oracle(&pattern, &texts),
                        verdicts(&nfa, &texts),
                        "{pattern}"
                    );
                    let worked = automaton.to_regex_with_steps(conversion).unwrap();
                    assert_equivalent(&regex(&worked.result), &dfa);
                }
            }
        }
    });
}

#[test]
fn de_morgan_holds() {
    seeded(150, |rng| {
        let [a, b] = [(); 2].map(|()| random_automaton(rng));
        let not = |automaton: &Automaton| automaton.complement().unwrap();
        assert_equivalent(
            &not(&a.union(&b).unwrap()),
            &not(&a).intersection(&not(&b)).unwrap(),
        );
        assert_equivalent(
            &not(&a.intersection(&b).unwrap()),
            &not(&a).union(&not(&b)).unwrap(),
        );
    });
}

#[test]
fn operations_and_witnesses_agree_with_every_short_string() {
    let texts = strings("ab", 6);
    seeded(150, |rng| {
        let [a, b] = [(); 2].map(|()| random_automaton(rng));
        let (in_a, in_b) = (verdicts(&a, &texts), verdicts(&b, &texts));
        let expected = |test: fn(bool, bool) -> bool| -> Vec<bool> {
            in_a.iter().zip(&in_b).map(|(&a, &b)| test(a, b)).collect()
        };
        assert_eq!(
            verdicts(&a.complement().unwrap(), &texts),
            expected(|a, _| !a)
        );
        assert_eq!(
            verdicts(&a.union(&b).unwrap(), &texts),
            expected(|a, b| a || b)
        );
        assert_eq!(
            verdicts(&a.intersection(&b).unwrap(), &texts),
            expected(|a, b| a && b)
        );
        assert_eq!(
            verdicts(&a.difference(&b).unwrap(), &texts),
            expected(|a, b| a && !b)
        );

        let first = |test| {
            expected(test)
                .iter()
                .position(|&it| it)
                .map(|at| texts[at].clone())
        };
        let short = |witness: Option<String>| witness.filter(|it| it.len() <= 6);
        assert_eq!(short(a.shortest_accepted()), first(|a, _| a));
        assert_eq!(
            short(a.shortest_outside(&b).unwrap()),
            first(|a, b| a && !b)
        );
        let witness = a.distinguish(&b).unwrap().map(|witness| match witness {
            Witness::OnlyFirst(text) if accepts(&a, &text) => text,
            Witness::OnlySecond(text) if accepts(&b, &text) => text,
            wrong => panic!("{wrong:?}"),
        });
        assert_eq!(short(witness), first(|a, b| a != b));
    });
}

#[test]
fn concat_and_star_agree_with_every_way_to_split_a_short_string() {
    let texts = strings("abc", 4);
    seeded(150, |rng| {
        // A second alphabet, which overlaps the first.
        let a = random_automaton(rng);
        let b = file(
            &random_automaton(rng)
                .to_string()
                .replace(" a ", " c ")
                .replace("[ab]", "[bc]")
                .replace("alphabet:", "alphabet: c"),
        );
        let accepted = |automaton: &Automaton| -> Vec<&str> {
            let verdicts = texts.iter().zip(verdicts(automaton, &texts));
            verdicts.filter(|it| it.1).map(|it| it.0.as_str()).collect()
        };
        let (in_a, in_b) = (accepted(&a), accepted(&b));
        let (mut joined, mut starred) = (Vec::new(), vec![""]);
        for text in &texts {
            let mut splits = (0..=text.len()).map(|at| text.split_at(at));
            if splits
                .clone()
                .any(|(x, y)| in_a.contains(&x) && in_b.contains(&y))
            {
                joined.push(text.as_str());
            }
            if splits.any(|(x, y)| !y.is_empty() && starred.contains(&x) && in_a.contains(&y)) {
                starred.push(text);
            }
        }
        // Through the text format, which would merge two states of one name.
        assert_eq!(
            accepted(&file(&a.concat(&b).unwrap().to_string())),
            joined,
            "{a}{b}"
        );
        assert_eq!(accepted(&file(&a.star().to_string())), starred, "{a}");
    });
}

#[test]
fn the_textbooks_construction_agrees_with_regex_automata() {
    let atoms = [
        "a",
        "é",
        "[^a]",
        ".",
        "(?s:.)",
        "(?i:É)",
        "((?i)A|É)",
        "(?-u:[a-c])",
        "()",
        "a{0}",
        "(a|é|)",
    ];
    let texts = strings("aé\n", 4);
    seeded(200, |rng| {
        let pattern = random_regex(rng, 3, &atoms);
        let nfa = Options::new().textbook_nfa(&pattern).unwrap();
        assert_eq!(
            verdicts(&nfa, &texts),
            oracle(&pattern, &texts),
            "{pattern}"
        );
        let accepting: Vec<_> = nfa.states().filter(|&it| nfa.is_accepting(it)).collect();
        assert_eq!(accepting.len(), 1, "{pattern}");
        assert_eq!(nfa.transitions(accepting[0]), [], "{pattern}");
        for transitions in nfa.states().map(|state| nfa.transitions(state)) {
            assert!(transitions.len() <= 2, "{pattern}");
            assert!(
                transitions.iter().all(|it| it.target != nfa.start()),
                "{pattern}"
            );
        }
    });
}

#[test]
fn reshaping_keeps_the_language() {
    let texts = strings("ab", 5);
    let reversed: Vec<String> = texts
        .iter()
        .map(|text| text.chars().rev().collect())
        .collect();
    seeded(200, |rng| {
        let nfa = random_automaton(rng);
        let expected = verdicts(&nfa, &texts);
        let dfa = nfa.determinize().unwrap().complete();
        for same in [
            &nfa.trim(),
            &nfa.complete(),
            &nfa.remove_epsilon().unwrap(),
            &dfa,
        ] {
            assert_eq!(verdicts(same, &texts), expected, "{nfa}");
        }
        assert_eq!(verdicts(&nfa.reverse(), &reversed), expected, "{nfa}");
        assert!(dfa.is_deterministic());

        // Trimmed, an automaton runs out of states exactly on the dead strings.
        let trimmed = nfa.trim();
        let mut matcher = trimmed.matcher(Engine::Nfa).unwrap();
        let is_empty = nfa.shortest_accepted().is_none();
        let dead = texts
            .iter()
            .find(|it| is_empty || matcher.trace(it).last().unwrap().state == "∅");
        assert_eq!(
            nfa.shortest_dead()
                .unwrap()
                .filter(|it| it.len() <= 5)
                .as_ref(),
            dead,
            "{nfa}"
        );
    });
}
