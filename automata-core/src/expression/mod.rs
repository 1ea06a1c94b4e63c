//! From an automaton back to a regex.

pub(crate) mod elimination;
mod print;
mod simplify;
pub(crate) mod terms;
#[cfg(feature = "toolkit")]
pub(crate) mod textbook;

use crate::{Alphabet, Dfa, SymbolSet};
use elimination::Generalized;
use terms::Terms;

/// A regex for the strings that `dfa` accepts from its first start, found by state elimination.
/// Gives `None`, and does so quickly, if it would be longer than about `max_length` characters.
///
/// A minimal DFA gives the shortest results. The regex of a byte automaton is for `(?-u)`.
///
/// ```
/// use automata_core::{AlphabetBuilder, Budget, expression, hopcroft, subset, thompson};
///
/// let regex = regex_syntax::parse("ab|aab|aaa+b")?;
/// let budget = &mut Budget::default();
/// let mut alphabet = AlphabetBuilder::unicode();
/// alphabet.add_regex(&regex)?;
/// let alphabet = alphabet.build(budget)?;
/// let nfa = thompson::build(&regex, &alphabet, budget)?;
/// let dfa = hopcroft::minimize(&subset::determinize(&nfa, budget)?);
/// assert_eq!(expression::of_dfa(&dfa, &alphabet, 40).as_deref(), Some("a+b"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn of_dfa(dfa: &Dfa, alphabet: &Alphabet, max_length: usize) -> Option<String> {
    let mut terms = Terms::new(alphabet.unit(), max_length);
    let mut automaton = Generalized::new(dfa.state_count(), dfa.start().index());
    for state in dfa.states() {
        for (target, classes) in dfa.edges(state) {
            let symbols = terms.set(SymbolSet::of_classes(alphabet, &classes));
            automaton
                .add(&mut terms, state.index(), symbols, target.index())
                .ok()?;
        }
        if dfa.label(state).accepts() {
            automaton.accept(state.index());
        }
    }
    let result = automaton.reduce(&mut terms, |_, _, _| {}).ok()?;
    Some(terms.to_regex(result))
}
