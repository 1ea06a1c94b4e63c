use automata_core::{AlphabetBuilder, Budget, BuildError, Dfa, Limit, Limits, subset, thompson};
use regex_syntax::hir::{Hir, Repetition};

use crate::support::*;

const SMALL: Limits = Limits::new()
    .with_repetition(1000)
    .with_nfa_states(10_000)
    .with_dfa_states(1024)
    .with_work(1_000_000);

fn compile(regex: &Hir, limits: Limits) -> Result<Dfa, BuildError> {
    let budget = &mut Budget::new(limits);
    let mut alphabet = AlphabetBuilder::unicode();
    alphabet.add_regex(regex)?;
    let nfa = thompson::build(regex, &alphabet.build(budget)?, budget)?;
    subset::determinize(&nfa, budget)
}

#[test]
fn each_limit_has_its_error() {
    for (pattern, limit, maximum) in [
        ("a{1001}", Limit::Repetition, 1000),
        ("a{0,4000000000}", Limit::Repetition, 1000),
        ("((a{1000}){1000}){1000}", Limit::NfaStates, 10_000),
        ("[01]*1[01]{40}", Limit::DfaStates, 1024),
        ("(a?){1000}", Limit::Work, 1_000_000),
    ] {
        assert_eq!(
            compile(&parse(pattern), SMALL),
            Err(BuildError::TooLarge { limit, maximum })
        );
    }
}

#[test]
fn a_limit_can_be_reached_exactly() {
    assert_eq!(
        compile(&parse("[01]*1[01]{9}"), SMALL)
            .unwrap()
            .state_count(),
        1025
    );
}

#[test]
fn depth_costs_no_stack() {
    let deep = || {
        let mut regex = Hir::literal(*b"a");
        for _ in 0..50_000 {
            let sub = Box::new(Hir::alternation(vec![regex, Hir::literal(*b"b")]));
            regex = Hir::repetition(Repetition {
                min: 1,
                max: None,
                greedy: true,
                sub,
            });
        }
        compile(&regex, Limits::default()).unwrap().state_count()
    };
    let thread = std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(deep)
        .unwrap();
    assert_eq!(thread.join().unwrap(), 3);
}
