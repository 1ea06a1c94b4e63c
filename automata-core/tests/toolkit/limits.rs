//! What blows up is refused, and what is merely large is not.

use automata_core::Limits;
use automata_core::toolkit::{Conversion, Engine, Error, Format, Minimizer, Options};

use crate::support::{CONVERSIONS, MINIMIZERS, random_automaton, regex, seeded};

#[test]
fn every_operation_that_needs_the_dfa_stops_at_the_limit() {
    let options = Options::new().limits(Limits::new().with_dfa_states(500));
    let nfa = options.regex("[01]*1[01]{63}").unwrap();
    let mut errors = vec![
        nfa.determinize().err(),
        nfa.complement().err(),
        nfa.union(&nfa).err(),
        nfa.distinguish(&nfa).err(),
        nfa.shortest_dead().err(),
        nfa.matcher(Engine::Dfa).err(),
    ];
    errors.extend(MINIMIZERS.map(|minimizer| nfa.minimize(minimizer).err()));
    for error in errors {
        assert!(matches!(error, Some(Error::Dfa(_))), "{error:?}");
    }
}

#[test]
fn a_large_nfa_is_refused() {
    let options = Options::new().limits(Limits::new().with_work(100_000));
    assert!(matches!(
        options.regex("((a{1000}){1000}){1000}"),
        Err(Error::Nfa(_))
    ));
    assert!(matches!(
        options.regex("(a?){200}").unwrap().remove_epsilon(),
        Err(Error::Nfa(_))
    ));
}

#[test]
fn a_regex_that_grows_too_long_is_refused() {
    let nfa = Options::new()
        .regex_limit(1000)
        .regex("[01]*1[01]{6}")
        .unwrap();
    let dfa = nfa.minimize(Minimizer::Hopcroft).unwrap();
    for conversion in CONVERSIONS {
        assert_eq!(dfa.to_regex(conversion), Err(Error::RegexTooLong(1000)));
    }
}

#[test]
fn a_regex_too_deep_to_read_back_is_refused() {
    let options = Options::new();
    let mut counter = options.builder("0");
    for depth in 0..200 {
        let (outer, inner) = (depth.to_string(), (depth + 1).to_string());
        counter
            .transition(&outer, '<', &inner)
            .transition(&inner, '>', &outer);
    }
    let counter = counter.accept("0").build().unwrap();
    assert_eq!(
        counter.to_regex(Conversion::Elimination),
        Err(Error::RegexTooDeep)
    );
}

#[test]
fn a_long_chain_is_no_trouble() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..10_000).map(|_| rng.lowercase()).collect();
    let dfa = regex(&text).minimize(Minimizer::Hopcroft).unwrap();
    let back = regex(&dfa.to_regex(Conversion::Elimination).unwrap());
    assert_eq!(back.shortest_accepted(), Some(text));
}

#[test]
fn endless_working_is_refused() {
    let chain = regex("a{3000}").minimize(Minimizer::Hopcroft).unwrap();
    assert!(matches!(
        chain.minimize_with_steps(Minimizer::Hopcroft),
        Err(Error::WorkingTooLong(_))
    ));
}

/// These allow a text of 300,000 bytes.
fn small_limits() -> Options {
    Options::new().limits(Limits::new().with_work(100_000))
}

fn distinct_symbols(count: usize) -> String {
    ('一'..).step_by(2).take(count).collect()
}

#[test]
fn what_has_a_cell_for_each_state_and_symbol_is_refused_at_once() {
    let chain = regex(&distinct_symbols(10_000));
    let too_large = Some(Error::ResultTooLarge(300_000_000));
    assert_eq!(chain.render(Format::Table).err(), too_large);
    assert_eq!(chain.checked_complete().err(), too_large);
    assert!(matches!(
        chain.minimize_with_steps(Minimizer::Brzozowski),
        Err(Error::WorkingTooLong(_))
    ));
    assert_eq!(chain.render(Format::Text).unwrap().lines().count(), 10_003);
}

#[test]
fn every_format_refuses_a_class_that_is_repeated_too_often() {
    let repeated = |count: usize| {
        let pattern = format!("[{}]{{{count}}}", distinct_symbols(200));
        small_limits().regex(&pattern).unwrap()
    };
    for format in [
        Format::Text,
        Format::Json,
        Format::Dot,
        Format::Mermaid,
        Format::Jflap,
        Format::Tikz,
    ] {
        assert_eq!(
            repeated(1000).render(format),
            Err(Error::ResultTooLarge(300_000))
        );
        assert_eq!(repeated(3).check_size(format), Ok(()));
    }
}

#[test]
fn a_long_name_that_is_repeated_too_often_is_refused() {
    let long = "n".repeat(10_000);
    let mut builder = small_limits().builder("0");
    for state in 0..100 {
        builder.transition(&state.to_string(), 'a', &(state + 1).to_string());
        builder.transition(&state.to_string(), 'a', &long);
    }
    let nfa = builder.build().unwrap();
    let too_large = Some(Error::ResultTooLarge(300_000));
    for format in [Format::Text, Format::Table, Format::Json] {
        assert_eq!(nfa.render(format).err(), too_large);
    }
    assert_eq!(nfa.determinize().err(), too_large);
}

#[test]
fn a_table_that_is_made_row_by_row_is_the_same_table() {
    seeded(50, |rng| {
        let automaton = random_automaton(rng);
        assert_eq!(
            automaton.render(Format::Table),
            Ok(automaton.to_table().to_string())
        );
    });
}
