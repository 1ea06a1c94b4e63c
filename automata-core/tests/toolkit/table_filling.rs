//! Table filling's working. `properties` checks its result against Hopcroft's.

use automata_core::toolkit::{Automaton, Error, Minimizer, Step};

use crate::support::{file, random_automaton, regex, seeded, strings};

fn accepts_from(dfa: &Automaton, state: &str, word: &str) -> bool {
    let mut states = vec![state];
    for symbol in word.chars() {
        states = dfa.step(&states, symbol).unwrap();
    }
    dfa.is_accepting(dfa.state(states[0]).unwrap())
}

#[test]
fn each_pair_gets_its_first_shortest_word_or_is_equivalent() {
    let words = strings("ab", 6);
    seeded(150, |rng| {
        let dfa = random_automaton(rng).determinize().unwrap().complete();
        if dfa.state_count() > 8 {
            return;
        }
        let first_word = |one: &str, other: &str| {
            words
                .iter()
                .find(|word| accepts_from(&dfa, one, word) != accepts_from(&dfa, other, word))
        };
        let mut told = 0;
        for step in dfa
            .minimize_with_steps(Minimizer::TableFilling)
            .unwrap()
            .steps
        {
            match step {
                Step::Marked { round, pairs, .. } => {
                    for pair in &pairs {
                        assert_eq!(
                            first_word(&pair.first, &pair.second),
                            Some(&pair.word),
                            "{dfa}"
                        );
                        assert_eq!(pair.word.len(), round, "{dfa}");
                    }
                    told += pairs.len();
                }
                Step::Unmarked { groups, .. } => {
                    for group in groups {
                        assert!(
                            group.iter().all(|it| first_word(it, &group[0]).is_none()),
                            "{dfa}"
                        );
                        told += group.len() * (group.len() - 1) / 2;
                    }
                }
                _ => {}
            }
        }
        assert_eq!(
            told,
            dfa.state_count() * (dfa.state_count() - 1) / 2,
            "{dfa}"
        );
    });
}

#[test]
fn the_triangle_has_the_dead_state_if_a_transition_is_missing() {
    let steps = file("start: p;accept: r;p a q;q b r")
        .minimize_with_steps(Minimizer::TableFilling)
        .unwrap()
        .steps;
    let last_round = "Round 2: mark each pair that a symbol takes to a pair of round 1.\n   \
                      p   q  r\n\
                      q  b\n\
                      r  ε   ε\n\
                      ∅  ab  b  ε\n";
    assert_eq!(steps[2].to_string(), last_round);
    assert_eq!(
        steps[3].to_string(),
        "Round 3 marks nothing. No two states are equivalent.\n"
    );
}

#[test]
fn the_limit_is_exact_and_stops_a_blow_up_early() {
    let count = |pattern| {
        regex(pattern)
            .minimize(Minimizer::TableFilling)
            .map(|it| it.state_count())
    };
    assert_eq!(count("a{999}"), Ok(1000));
    assert_eq!(count("a{1000}"), Err(Error::TriangleTooLarge(1000)));
    assert_eq!(count("[01]*1[01]{63}"), Err(Error::TriangleTooLarge(1000)));
}
