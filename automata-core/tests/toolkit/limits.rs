//! What blows up is refused, and what is merely large is not.

use automata_core::Limits;
use automata_core::toolkit::{Conversion, Engine, Error, Minimizer, Options};

use crate::support::{CONVERSIONS, MINIMIZERS, regex};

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
