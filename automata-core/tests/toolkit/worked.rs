//! Textbook automata whose answers are known.

use automata_core::toolkit::{
    Automaton, Builder, Conversion, Engine, Minimizer, Options, Step, Witness,
};

use crate::support::{
    CONVERSIONS, ENGINES, MINIMIZERS, accepts, assert_equivalent, file, names, regex,
};

const LEAKY: &str = "start: 1; accept: 2; 1 ε 2; 1 a 1; 1 b 3; 2 a 3; 3 a 1; 3 b 2";
const MULTIPLES_OF_THREE: &str = "start: 0; accept: 0; 0 0 0; 0 1 1; 1 0 2; 1 1 0; 2 0 1; 2 1 2";

#[track_caller]
fn assert_minimal_size(automaton: &Automaton, expected: usize) {
    for minimizer in MINIMIZERS {
        assert_eq!(
            automaton.minimize(minimizer).unwrap().state_count(),
            expected
        );
    }
}

#[test]
fn leaky_has_five_subsets_and_dies_on_bbb() {
    let worked = file(LEAKY).determinize_with_steps().unwrap();
    let [Step::Subsets(table)] = &worked.steps[..] else {
        panic!("{:?}", worked.steps)
    };
    assert_eq!(table.header[2..], ["a", "b"]);
    assert_eq!(
        table.rows.iter().map(|row| &row[1..]).collect::<Vec<_>>(),
        [
            ["{1,2}", "{1,2,3}", "{3}"],
            ["{1,2,3}", "{1,2,3}", "{2,3}"],
            ["{3}", "{1,2}", "{2}"],
            ["{2,3}", "{1,2,3}", "{2}"],
            ["{2}", "{3}", "∅"],
        ]
    );
    assert_minimal_size(&file(LEAKY), 5);
    assert_eq!(file(LEAKY).shortest_dead().unwrap().as_deref(), Some("bbb"));
    assert_eq!(names(&worked.result.complete())[4..], ["{2}", "∅"]);
}

#[test]
fn never_dead_has_five_subsets_and_no_dead_string() {
    let nfa = file("start: 1; accept: 2; 1 ε 2; 1 b 3; 2 a 3; 2 b 1; 3 a 2; 3 b 1");
    let dfa = nfa.determinize().unwrap();
    assert_eq!(names(&dfa), ["{1,2}", "{3}", "{1,2,3}", "{2}", "{2,3}"]);
    assert_minimal_size(&nfa, 5);
    assert_eq!(nfa.shortest_dead().unwrap(), None);
    assert_eq!(dfa.complete().state_count(), 5);
}

#[test]
fn only_reachable_subsets_are_built() {
    let contains_10 = file("start: 0; accept: 2; 0 0 0; 0 1 0; 0 1 1; 1 0 2; 2 0 2; 2 1 2");
    let contains_101 = file("start: 0; accept: 3; 0 [01] 0; 0 1 1; 1 0 2; 2 1 3; 3 [01] 3");
    for (nfa, subsets, minimal) in [(contains_10, 4, 3), (contains_101, 6, 4)] {
        assert_eq!(nfa.determinize().unwrap().state_count(), subsets);
        assert_minimal_size(&nfa, minimal);
    }
}

#[test]
fn epsilon_removal_closes_on_both_sides() {
    let nfa = file("start: q0; accept: q2; q0 0 q0; q0 ε q1; q1 1 q1; q1 ε q2; q2 2 q2");
    assert_eq!(nfa.closure(&["q0"]).unwrap(), ["q0", "q1", "q2"]);
    let plain = nfa.remove_epsilon().unwrap();
    for (state, expected) in [
        ("q0", ["q0,q1,q2", "q1,q2", "q2"]),
        ("q1", ["", "q1,q2", "q2"]),
        ("q2", ["", "", "q2"]),
    ] {
        assert_eq!(
            ['0', '1', '2'].map(|it| plain.step(&[state], it).unwrap().join(",")),
            expected
        );
        assert_eq!(plain.closure(&[state]).unwrap(), [state]);
        assert!(plain.is_accepting(plain.state(state).unwrap()));
    }
    assert_equivalent(&plain, &regex("0*1*2*"));
    assert_eq!(nfa.to_regex(Conversion::Elimination).unwrap(), "0*1*2*");
}

#[test]
fn the_k_path_tables_follow_the_names_of_the_states() {
    let dfa = file("start: 1; accept: 3; 3 0 1; 3 1 2; 1 0 2; 1 1 3; 2 1 1; 2 0 3");
    let steps = dfa.to_regex_with_steps(Conversion::KPaths).unwrap().steps;
    let from_2_to_3 = |k: usize| {
        let Step::Paths { entries, .. } = &steps[k] else {
            panic!("{steps:?}")
        };
        &entries
            .iter()
            .find(|it| it.from == "2" && it.to == "3")
            .unwrap()
            .regex
    };
    assert_eq!(from_2_to_3(0), "0");
    assert_eq!(from_2_to_3(1), "0|11");
    assert_equivalent(&regex(from_2_to_3(2)), &regex("(10)*0|1(01)*1"));
}

#[test]
fn two_states_give_the_two_known_forms() {
    let dfa = file("start: s; accept: t; s α s; s β t; t γ t; t η s");
    for conversion in CONVERSIONS {
        let found = regex(&dfa.to_regex(conversion).unwrap());
        assert_equivalent(&found, &regex("(α|βγ*η)*βγ*"));
        assert_equivalent(&found, &regex("α*β(γ|ηα*β)*"));
    }
}

#[test]
fn multiples_of_three_need_the_inner_star() {
    let dfa = file(MULTIPLES_OF_THREE);
    assert_equivalent(&dfa, &regex("(0|1(01*0)*1)*"));
    let wrong = regex("(0|1(01*0)1)*");
    assert_eq!(
        dfa.distinguish(&wrong).unwrap(),
        Some(Witness::OnlyFirst("11".to_owned()))
    );
    assert_eq!(
        wrong.distinguish(&dfa).unwrap(),
        Some(Witness::OnlySecond("11".to_owned()))
    );
}

#[test]
fn elimination_shows_each_state_with_its_new_edges() {
    let worked = file(MULTIPLES_OF_THREE)
        .to_regex_with_steps(Conversion::Elimination)
        .unwrap();
    assert_eq!(
        worked.steps[1..]
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>(),
        [
            "Eliminate 2:\n  1 → 1: 01*0\n",
            "Eliminate 1:\n  0 → 0: 0|1(01*0)*1\n",
            "Eliminate 0:\n  start → end: (0|1(01*0)*1)*\n",
        ]
    );
}

#[test]
fn hopcroft_gives_the_reason_for_each_split() {
    let dfa = file("start: A; accept: D; A x B; B x D; D x C; C x B");
    let worked = dfa.minimize_with_steps(Minimizer::Hopcroft).unwrap();
    assert_eq!(
        worked
            .steps
            .iter()
            .map(ToString::to_string)
            .collect::<String>(),
        "Start with the accepting [D] and the rejecting [A B C].\n\
         Split [B] from [A C]: on x, only the first goes into [D].\n\
         Number the states:\n  0 = [A C]\n  1 = [B]\n  2 = [D]\n"
    );
}

#[test]
fn small_ones() {
    assert_minimal_size(&regex("(a|b)*abb"), 4);
    for engine in ENGINES {
        let run = |pattern, text| regex(pattern).matcher(engine).unwrap().accepts(text);
        assert!(run("(a|b)*abb", "babaabb") && !run("(a|b)*abb", "ba"));
        assert!(run("(ab|aba)*", "aba") && run("(ab|aba)*", "ababa"));
    }
}

#[test]
fn every_engine_traces_the_same_sets() {
    let nfa = file(LEAKY);
    for engine in ENGINES {
        let states: Vec<_> = nfa
            .matcher(engine)
            .unwrap()
            .trace("bbba")
            .map(|it| it.state)
            .collect();
        assert_eq!(states, ["{1,2}", "{3}", "{2}", "∅", "∅"]);
    }
}

/// "The k-th symbol from the end is 1", in k + 1 states.
fn blow_up(k: usize) -> Automaton {
    let mut builder = Builder::new("0");
    builder
        .transition("0", '0'..='1', "0")
        .transition("0", '1', "1")
        .accept(&k.to_string());
    for state in 1..k {
        builder.transition(&state.to_string(), '0'..='1', &(state + 1).to_string());
    }
    builder.build().unwrap()
}

#[test]
fn the_blow_up_family_doubles_with_each_k() {
    for k in 1..=9 {
        assert_eq!(blow_up(k).state_count(), k + 1);
        assert_minimal_size(&blow_up(k), 1 << k);
        assert_minimal_size(&regex(&format!("[01]*1[01]{{{}}}", k - 1)), 1 << k);
    }
}

#[test]
fn the_blow_up_at_64_runs_without_its_dfa() {
    for automaton in [
        blow_up(64),
        regex("[01]*1[01]{63}"),
        regex("^[01]*1[01]{63}$"),
    ] {
        for engine in [Engine::Nfa, Engine::Lazy] {
            let mut matcher = automaton.matcher(engine).unwrap();
            assert!(matcher.accepts(&format!("0101{}", "0".repeat(63))));
            assert!(!matcher.accepts(&format!("0101{}", "0".repeat(64))));
        }
        assert_eq!(
            automaton.shortest_accepted(),
            Some(format!("1{}", "0".repeat(63)))
        );
    }
}

#[test]
fn thompson_is_linear_with_one_accepting_state() {
    for pattern in ["∅", "ε", "a", "(a|bc)*d?", &"(ab|c*)+".repeat(50)] {
        let nfa = regex(pattern);
        assert_eq!(
            nfa.states()
                .filter(|&state| nfa.is_accepting(state))
                .count(),
            1
        );
        assert!(
            nfa.state_count() <= 2 * pattern.chars().count(),
            "{pattern}"
        );
    }
}

#[test]
fn the_empty_language_and_the_empty_string_are_base_cases() {
    assert_eq!(regex("∅").shortest_accepted(), None);
    assert_eq!(regex("∅").shortest_dead().unwrap().as_deref(), Some(""));
    assert_equivalent(&regex("∅*"), &regex("ε"));
    assert_equivalent(&regex("a(b|ε)|c∅"), &regex("ab?"));
    assert!(accepts(&regex("[ε][∅]"), "ε∅"));
    let nothing = Options::new().alphabet(['a']).regex("∅").unwrap();
    let minimal = nothing.minimize(Minimizer::Hopcroft).unwrap();
    assert_eq!(minimal.to_string(), "alphabet: [a]\nstart: 0\naccept:\n");
    assert_eq!(minimal.complete().to_string(), "start: 0\naccept:\n0 a 0\n");
}

#[test]
fn the_complement_is_over_the_alphabet() {
    assert_equivalent(
        &file("start: 0; accept: 0; 0 a 0").complement().unwrap(),
        &regex("∅"),
    );
    assert_equivalent(&regex("a*").complement().unwrap(), &regex("(?s).*[^a].*"));
    let both = file("start: 0; accept: 0; 0 a 0")
        .union(&file("start: 0; accept: 0; 0 b 0"))
        .unwrap();
    assert_equivalent(&both.complement().unwrap(), &regex("[ab]*(ab|ba)[ab]*"));
}
