//! What 0.1.1 added to the automata toolkit.

use automata_core::toolkit::{Automaton, Conversion, Engine, Error, Imported, MarkedPair, Minimizer, Options, PieceKind, Step, Syntax};

#[test]
fn the_textbook_forms() -> Result<(), Error> {
    assert_eq!(Syntax::guess("(0+1)*"), Syntax::Textbook);
    let options = Options::new().syntax(Syntax::Textbook);
    let worked = options.textbook_nfa_with_steps("a+b")?;
    assert!(matches!(&worked.steps[0], Step::Piece { regex, kind: PieceKind::Symbol, edges, .. } if regex == "a" && edges.len() == 1));

    let nfa = options.textbook_nfa("(a+b)*abb")?;
    assert_eq!(nfa.distinguish(&Automaton::from_regex("[ab]*abb")?)?, None);
    let worked = nfa.determinize()?.minimize_with_steps(Minimizer::TableFilling)?;
    let Step::Marked { round: 0, pairs, .. } = &worked.steps[0] else { panic!("{:?}", worked.steps[0]) };
    let pairs: &[MarkedPair] = pairs;
    assert_eq!(pairs.len(), 4);
    assert!(worked.steps.iter().any(|step| matches!(step, Step::Unmarked { round: 3, groups, .. } if !groups.is_empty())));
    assert_eq!(worked.result.to_regex(Conversion::Elimination)?, "(a+b)*abb");
    assert_eq!(Automaton::from_regex("a|bc")?.with_syntax(Syntax::Textbook).to_regex(Conversion::Elimination)?.matches('+').count(), 1);
    Ok(())
}

#[test]
fn concatenation_and_star() -> Result<(), Error> {
    let pairs = Automaton::from_regex("a")?.concat(&Automaton::from_regex("b|c")?)?.star();
    assert_eq!(pairs.distinguish(&Automaton::from_regex("(a[bc])*")?)?, None);
    Ok(())
}

#[test]
fn jflap_and_tikz() -> Result<(), Error> {
    let imported: Imported = Options::new().jflap(include_str!("../automata/number.jff"))?;
    let _: Vec<String> = imported.notes;
    assert!(imported.automaton.matcher(Engine::Dfa)?.accepts("no42"));
    let again = Options::new().jflap(&imported.automaton.to_jflap()?)?.automaton;
    assert_eq!(again.distinguish(&Automaton::from_regex("(no)?[0-9]+")?)?, None);
    assert!(again.to_diagram().to_tikz()?.contains(r"\begin{tikzpicture}"));
    Ok(())
}
