//! Three ways to run a string.

use super::determinize::NamedDfa;
use super::lazy::LazyDfa;
use super::names::Ranked;
use super::{Automaton, Error};
use crate::{ClassId, Closure, StateId};

/// A way to run strings. All give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Follows the set of live states. Each symbol costs up to the size of the automaton.
    Nfa,
    /// Does the same, and keeps the sets and their transitions in a bounded cache.
    #[default]
    Lazy,
    /// Builds the whole table first, which may blow up. Each symbol then costs one look-up.
    Dfa,
}

/// Runs strings on one automaton. A symbol outside Σ leads to the dead state.
///
/// ```
/// use automata_core::toolkit::{Automaton, Engine};
///
/// // Its DFA would have 2^64 states.
/// let automaton = Automaton::from_regex("[01]*1[01]{63}")?;
/// assert!(automaton.matcher(Engine::Lazy)?.accepts(&"1".repeat(64)));
/// # Ok::<(), automata_core::toolkit::Error>(())
/// ```
#[derive(Debug)]
pub struct Matcher<'a> {
    automaton: &'a Automaton,
    machine: Machine<'a>,
}

/// Where a run is after some of its string.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The symbol just read, or `None` at the start.
    pub symbol: Option<char>,
    /// The name of the state, or of the set of live states.
    pub state: String,
    /// Whether the string so far is accepted.
    pub is_accepting: bool,
}

#[derive(Debug)]
enum Machine<'a> {
    Nfa {
        closure: Closure<'a>,
        live: Vec<StateId>,
    },
    Lazy(LazyDfa<'a>),
    Dfa {
        table: NamedDfa,
        state: StateId,
    },
}

impl Automaton {
    /// Prepares to run strings. Only [`Engine::Dfa`] can fail.
    pub fn matcher(&self, engine: Engine) -> Result<Matcher<'_>, Error> {
        let machine = match engine {
            Engine::Nfa => Machine::Nfa {
                closure: Closure::new(&self.nfa),
                live: Vec::new(),
            },
            Engine::Lazy => Machine::Lazy(LazyDfa::new(self)),
            Engine::Dfa => {
                let table = if self.is_deterministic() {
                    self.own_table()?
                } else {
                    self.determinize()?.own_table()?
                };
                Machine::Dfa {
                    table,
                    state: StateId::DEAD,
                }
            }
        };
        Ok(Matcher {
            automaton: self,
            machine,
        })
    }
}

impl Matcher<'_> {
    /// Whether the automaton accepts the whole of `text`.
    pub fn accepts(&mut self, text: &str) -> bool {
        self.restart();
        text.chars().for_each(|symbol| self.read(symbol));
        self.is_accepting()
    }

    /// Where the run is at the start, and after each symbol of `text`.
    pub fn trace(&mut self, text: &str) -> impl Iterator<Item = Position> {
        let ranked = self.automaton.ranked();
        std::iter::once(None)
            .chain(text.chars().map(Some))
            .map(move |symbol| {
                match symbol {
                    None => self.restart(),
                    Some(symbol) => self.read(symbol),
                }
                Position {
                    symbol,
                    state: self.name(&ranked),
                    is_accepting: self.is_accepting(),
                }
            })
    }

    fn restart(&mut self) {
        match &mut self.machine {
            Machine::Nfa { closure, live } => *live = closure.of(&[self.automaton.start()]).into(),
            Machine::Lazy(dfa) => _ = dfa.enter(&[self.automaton.start()]),
            Machine::Dfa { table, state } => *state = table.dfa.start(),
        }
    }

    fn read(&mut self, symbol: char) {
        match self.automaton.alphabet.class_of(symbol) {
            Some(class) => self.advance(class),
            None => self.die(),
        }
    }

    fn advance(&mut self, class: ClassId) {
        match &mut self.machine {
            Machine::Nfa { closure, live } => {
                closure
                    .of(&self.automaton.targets(live, class))
                    .clone_into(live);
            }
            Machine::Lazy(dfa) => dfa.advance(class),
            Machine::Dfa { table, state } => *state = table.dfa.next(*state, class),
        }
    }

    fn die(&mut self) {
        match &mut self.machine {
            Machine::Nfa { live, .. } => live.clear(),
            Machine::Lazy(dfa) => _ = dfa.enter(&[]),
            Machine::Dfa { state, .. } => *state = StateId::DEAD,
        }
    }

    fn is_accepting(&self) -> bool {
        let any = |states: &[StateId]| states.iter().any(|&it| self.automaton.is_accepting(it));
        match &self.machine {
            Machine::Nfa { live, .. } => any(live),
            Machine::Lazy(dfa) => any(dfa.subset()),
            Machine::Dfa { table, state } => table.dfa.label(*state).accepts(),
        }
    }

    fn name(&self, ranked: &Ranked<'_>) -> String {
        match &self.machine {
            Machine::Nfa { live, .. } => ranked.set(live),
            Machine::Lazy(dfa) => ranked.set(dfa.subset()),
            Machine::Dfa { table, state } => table.names[state.index()].clone(),
        }
    }
}
