//! The automaton file format. What reads here must read the same for ever.

use automata_core::toolkit::{Automaton, Builder, Minimizer};
use automata_core::{SymbolSet, Unit};

use crate::support::{accepts, assert_equivalent, file, names, random_automaton, regex, seeded};

#[track_caller]
fn assert_round_trips(automaton: &Automaton) {
    let text = automaton.to_string();
    let read: Automaton = text
        .parse()
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(read.to_string(), text);
    assert_eq!(read.alphabet(), automaton.alphabet());
    assert_eq!(read.state_count(), automaton.state_count(), "{text}");
    assert_eq!(read.name(read.start()), automaton.name(automaton.start()));
    for state in automaton.states() {
        let describe = |automaton: &Automaton, state| {
            let transitions = automaton.transitions(state).into_iter();
            let edges = transitions.map(|it| (it.symbols, automaton.name(it.target).to_owned()));
            (automaton.is_accepting(state), edges.collect::<Vec<_>>())
        };
        let same = read.state(automaton.name(state)).unwrap();
        assert_eq!(describe(&read, same), describe(automaton, state), "{text}");
    }
}

#[test]
fn the_results_of_operations_round_trip() {
    seeded(150, |rng| {
        let nfa = random_automaton(rng);
        let dfa = nfa.determinize().unwrap();
        let minimal = nfa.minimize(Minimizer::Hopcroft).unwrap();
        for automaton in [
            &nfa,
            &dfa,
            &dfa.complete(),
            &dfa.reverse().determinize().unwrap(),
            &minimal,
        ] {
            assert_round_trips(automaton);
        }
    });
    assert_round_trips(&regex(r"\w+[^a]|(?s:.)"));
}

#[test]
fn awkward_names_and_symbols_round_trip() {
    let pieces = [
        "start", "Accept", ":", "#", ",", "{", "}", "[", ")", " ", "\n", "\"", "<", "\\",
        r"\u{41}", "ε", "q", "\u{feff}", "e\u{301}",
    ];
    let symbols: Vec<char> = ":#,[]\\ \t\n\"ελϵ∅.-^\u{a0}\u{301}😀".chars().collect();
    seeded(1000, |rng| {
        let names = [(); 4].map(|()| {
            (0..rng.usize(1..4))
                .map(|_| *rng.choice(&pieces).unwrap())
                .collect::<String>()
        });
        let mut builder = Builder::new(&names[0]);
        builder.accept(&names[1]).accept(&names[2]).state(&names[3]);
        for _ in 0..4 {
            let set: SymbolSet = (0..rng.usize(1..3))
                .map(|_| *rng.choice(&symbols).unwrap())
                .collect();
            builder.transition(
                rng.choice(&names).unwrap(),
                set,
                rng.choice(&names).unwrap(),
            );
        }
        let automaton = builder.build().unwrap();
        assert_round_trips(&automaton);
        assert_round_trips(&automaton.trim());
        assert_round_trips(&automaton.determinize().unwrap());
    });
}

#[test]
fn sets_that_are_spelt_alike_get_different_names() {
    let nfa = file("start: s; accept: a; s x a; s x b; s y a,b");
    assert_eq!(
        names(&nfa.determinize().unwrap()),
        ["{s}", "{a,b}", "{a,b}'"]
    );
}

#[test]
fn a_file_reads_the_same_however_it_was_typed() {
    let expected = "start: 1\naccept: 2 3\n1 ε 2\n1 a 3\n";
    for text in [
        "\u{feff}start: 1\r\naccept: 2 3\r\n1 ε 2\r\n1 a 3",
        "start: 1\raccept: 2 3\r1 ϵ 2\r1 a 3\r",
        "\n\tSTART:\t1\n\n  Accept : 2,3\n1\tEPS\t2  \n1\u{a0}a 3\n",
        "1 λ 2 # empty\n# a comment\n1 a 3\naccept:3, 2, # two\nstart:1",
        "states: 1, 2, 3\nalphabet: a\nstart: 1\naccept: 2\naccept: 3\n1 Lambda 2\n1 [a] 3\n1 \\x61 3",
    ] {
        assert_eq!(
            text.parse::<Automaton>().unwrap().to_string(),
            expected,
            "{text:?}"
        );
    }
}

#[test]
fn a_single_character_is_always_itself() {
    let automaton = file(r#"start: 0; accept: 6; 0 # 1; 1 \ 2; 2 [ 3; 3 . 4; 4 " 5; 5 : 6"#);
    assert!(accepts(&automaton, r#"#\[.":"#));
    assert_equivalent(
        &file(r"start: 0; accept: 2; 0 \d 1; 1 ANY 2"),
        &regex(r"\d(?s:.)"),
    );
}

#[test]
fn the_alphabet_line_takes_symbols_and_classes() {
    let alphabet = |line| file(&format!("alphabet: {line}; start: 0; accept:")).alphabet();
    for line in ["a b c", "a, b, c", "a,b , c # three", "[a-c]", "[ab], c"] {
        assert_eq!(alphabet(line), SymbolSet::from('a'..='c'), "{line}");
    }
    assert_eq!(alphabet("[#,]"), "#,".chars().collect());
    assert_eq!(alphabet("any"), SymbolSet::all(Unit::Char));
    assert!(alphabet("").is_empty());
}

#[test]
fn an_error_names_its_line_and_cause() {
    for (text, expected) in [
        (
            "start: 1;accept: 2;;1 a",
            "line 4: a transition has three fields",
        ),
        (
            "start: 1;accept: 2;1 a 2 3",
            "line 3: a transition has three fields",
        ),
        (
            "start: 1;accept: 2;1 ab 2",
            "line 3: `ab` is not one symbol",
        ),
        (
            "start: 1;accept: 2;1 [z-a] 2",
            "line 3: in `[z-a]`: invalid character class range",
        ),
        (
            "start: 1;accept: 2;1 [a]+ 2",
            "line 3: `[a]+` is not one symbol or one class",
        ),
        (
            r"start: 1;accept: \u{D800}",
            r"line 2: `\u{D800}` has a bad escape",
        ),
        ("start: 1;final: 2 3", "line 2: unknown keyword `final:`"),
        ("start 1;accept: 2", "line 1: `start` needs a colon"),
        ("start: 1 2;accept: 2", "line 1: `start:` takes one state"),
        ("start:;accept: 2", "line 1: `start:` names no state"),
        (
            "start: 1;accept: 2;start: 2",
            "line 3: this is a second `start:`",
        ),
        (
            "start: 1;accept: 2;1 b 2;alphabet: a",
            "line 3: the symbol 'b' is not in the alphabet",
        ),
        ("alphabet: a ε", "line 1: ε is no symbol"),
        (
            "states: 1 2;start: 1;accept: 3",
            "line 3: the state `3` is not listed",
        ),
        (
            "states: {1,2};start: 1;accept: 2",
            "line 2: the state `1` is not listed in `states:`, where braces",
        ),
        ("accept: 2;1 a 2", "there is no `start:` line"),
        ("", "there is no `start:` line"),
        ("start: 1;accept 2 3", "there is no `accept:` line"),
    ] {
        let error = text
            .replace(';', "\r\n")
            .parse::<Automaton>()
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}
