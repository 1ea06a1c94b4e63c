//! `lexgen fa`: operations on regexes and finite automata.

mod args;
mod emit;
mod operand;
mod print;
mod query;

use automata_core::toolkit::{self, Automaton, Step, Worked};

use crate::answer::Answer;
use crate::error::Error;
use crate::output::Output;
pub(super) use args::Args;
use args::{Construction, Operation};
use operand::Pair;

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        let reader = &self.reader;
        let combine = |Pair { first, second }: &Pair, operation: Combination| {
            let (first, second) = reader.read_both(first, second)?;
            Ok::<_, Error>(operation(&first, &second)?)
        };
        let mut working: Vec<Step> = Vec::new();
        let mut show = |worked: Worked<Automaton>| {
            working = worked.steps;
            worked.result
        };
        let (automaton, print) = match self.operation {
            Operation::Nfa {
                a,
                construction,
                steps,
                print,
            } => {
                let nfa = match (construction, steps) {
                    (Construction::Compact, false) => reader.read(&a)?,
                    (Construction::Compact, true) => {
                        return Err(Error::Usage(
                            "`--steps` needs `--construction textbook`".to_owned(),
                        ));
                    }
                    (Construction::Textbook, false) => {
                        reader.options().textbook_nfa(reader.pattern(&a)?)?
                    }
                    (Construction::Textbook, true) => show(
                        reader
                            .options()
                            .textbook_nfa_with_steps(reader.pattern(&a)?)?,
                    ),
                };
                (nfa, print)
            }
            Operation::RemoveEpsilon { a, print } => (reader.read(&a)?.remove_epsilon()?, print),
            Operation::Reverse { a, print } => (reader.read(&a)?.reverse(), print),
            Operation::Trim { a, print } => (reader.read(&a)?.trim(), print),
            Operation::Star { a, print } => (reader.read(&a)?.star(), print),
            Operation::Complement { a, print } => (reader.read(&a)?.complement()?, print),
            Operation::Concat { pair, print } => (combine(&pair, Automaton::concat)?, print),
            Operation::Union { pair, print } => (combine(&pair, Automaton::union)?, print),
            Operation::Intersect { pair, print } => {
                (combine(&pair, Automaton::intersection)?, print)
            }
            Operation::Difference { pair, print } => {
                (combine(&pair, Automaton::difference)?, print)
            }
            Operation::Dfa { a, steps, print } => {
                let nfa = reader.read(&a)?;
                let dfa = if steps {
                    show(nfa.determinize_with_steps()?)
                } else {
                    nfa.determinize()?
                };
                (dfa, print)
            }
            Operation::Minimize {
                a,
                algorithm,
                steps,
                print,
            } => {
                let automaton = reader.read(&a)?;
                let minimal = if steps {
                    show(automaton.minimize_with_steps(algorithm.into())?)
                } else {
                    automaton.minimize(algorithm.into())?
                };
                (minimal, print)
            }
            Operation::Query(query) => return query.run(reader, output),
        };
        reader.spare_files(&print.destination)?;
        print.automaton(output, automaton, &working)?;
        Ok(Answer::Yes)
    }
}

type Combination = fn(&Automaton, &Automaton) -> Result<Automaton, toolkit::Error>;
