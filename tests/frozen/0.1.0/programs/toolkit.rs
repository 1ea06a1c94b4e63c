//! The automata library.

use automata_core::toolkit::{Automaton, Builder, Conversion, Engine, Error, Minimizer, Options, Witness};
use automata_core::{Limits, StateId, SymbolSet};

fn assert_is(automaton: &Automaton, pattern: &str) {
    assert_eq!(automaton.distinguish(&Automaton::from_regex(pattern).unwrap()).unwrap(), None);
}

#[test]
fn the_algebra() -> Result<(), Error> {
    let hex = Automaton::from_regex("[0-9a-f]+")?;
    let word = Builder::new("before")
        .state("idle")
        .transition("before", 'a'..='z', "inside")
        .epsilon("inside", "before")
        .accept("inside")
        .build()?;
    assert_is(&hex.intersection(&word)?, "[a-f]+");
    assert_is(&hex.union(&word)?, "[0-9a-f]+|[a-z]+");
    assert_is(&word.difference(&hex)?, "[a-z]*[g-z][a-z]*");
    assert_is(&word.complement()?, "");
    assert_is(&Automaton::from_regex("ab+")?.reverse(), "b+a");
    assert_is(&word.remove_epsilon()?.complete().trim(), "[a-z]+");
    assert!(match hex.distinguish(&word)?.unwrap() {
        Witness::OnlyFirst(text) => text == "0",
        Witness::OnlySecond(text) => text == "g",
    });
    assert_eq!(word.shortest_accepted().as_deref(), Some("a"));
    assert_eq!(word.shortest_outside(&hex)?.as_deref(), Some("g"));
    assert_eq!(word.shortest_dead()?, None);
    Ok(())
}

#[test]
fn constructions() -> Result<(), Error> {
    let nfa = Options::new().alphabet("ab".chars()).regex_limit(1000).cache_limit(1 << 16).regex("(a|b)*abb")?;
    assert_eq!((nfa.is_deterministic(), nfa.determinize()?.state_count()), (false, 5));
    assert!(!nfa.determinize_with_steps()?.steps.is_empty());
    for minimizer in [Minimizer::Hopcroft, Minimizer::Brzozowski] {
        assert_eq!(nfa.minimize(minimizer)?.state_count(), 4);
        assert_eq!(nfa.minimize_with_steps(minimizer)?.result.state_count(), 4);
    }
    for conversion in [Conversion::Elimination, Conversion::KPaths] {
        assert_is(&nfa, &nfa.to_regex(conversion)?);
        assert_is(&nfa, &nfa.to_regex_with_steps(conversion)?.result);
    }
    for engine in [Engine::Nfa, Engine::Lazy, Engine::Dfa] {
        let mut matcher = nfa.matcher(engine)?;
        assert!(matcher.accepts("babb") && !matcher.accepts("bab"));
        assert_eq!(matcher.trace("abb").filter(|position| position.is_accepting).count(), 1);
    }
    assert!(Options::new().limits(Limits::default()).regex("(").is_err());
    Ok(())
}

#[test]
fn files_and_formats() -> Result<(), Error> {
    let digits = Options::new().text(include_str!("../automata/digits.fa"))?;
    assert_is(&digits, r"[+-]?([0-9]{2})*");
    assert_is(&digits.to_string().parse()?, r"[+-]?([0-9]{2})*");
    let start: StateId = digits.start();
    assert_eq!((digits.name(start), digits.state("sign")?, digits.is_accepting(start)), ("sign", start, false));
    assert_eq!((digits.states().count(), digits.transitions(start).len()), (3, 2));
    assert_eq!((digits.closure(&["sign"])?.len(), digits.step(&["even"], '4')?), (2, vec!["odd"]));
    let alphabet: SymbolSet = digits.alphabet();
    assert!(alphabet.contains('+') && !alphabet.contains('a'));

    let diagram = digits.to_diagram();
    assert_eq!((diagram.nodes.len(), diagram.edges.iter().filter(|edge| edge.from != edge.to).count() > 2), (3, true));
    assert!(diagram.to_dot().starts_with("digraph") && diagram.to_mermaid().contains("odd"));
    assert!(digits.to_json().contains("\"deterministic\"") && digits.to_table().to_string().contains('→'));
    Ok(())
}
