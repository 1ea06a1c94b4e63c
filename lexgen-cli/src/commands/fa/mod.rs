//! `lexgen fa`: operations on regexes and finite automata.

mod args;
mod emit;
mod operand;
mod print;
mod query;

use automata_core::toolkit::{self, Automaton};

use super::Answer;
use crate::error::Error;
use crate::output::Output;
pub(super) use args::Args;
use args::{Operation, Pair};

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        let reader = self.reader;
        let combine = |Pair { first, second }: &Pair, operation: Combination| {
            let (first, second) = reader.read_both(first, second)?;
            Ok::<_, Error>(operation(&first, &second)?)
        };
        let (automaton, print) = match self.operation {
            Operation::Nfa { a, print } => (reader.read(&a)?, print),
            Operation::RemoveEpsilon { a, print } => (reader.read(&a)?.remove_epsilon()?, print),
            Operation::Reverse { a, print } => (reader.read(&a)?.reverse(), print),
            Operation::Trim { a, print } => (reader.read(&a)?.trim(), print),
            Operation::Complement { a, print } => (reader.read(&a)?.complement()?, print),
            Operation::Union { pair, print } => (combine(&pair, Automaton::union)?, print),
            Operation::Intersect { pair, print } => {
                (combine(&pair, Automaton::intersection)?, print)
            }
            Operation::Difference { pair, print } => {
                (combine(&pair, Automaton::difference)?, print)
            }
            Operation::Dfa {
                a,
                steps: false,
                print,
            } => (reader.read(&a)?.determinize()?, print),
            Operation::Dfa {
                a,
                steps: true,
                print,
            } => (
                print.steps(output, reader.read(&a)?.determinize_with_steps()?)?,
                print,
            ),
            Operation::Minimize {
                a,
                algorithm,
                steps: false,
                print,
            } => (reader.read(&a)?.minimize(algorithm.into())?, print),
            Operation::Minimize {
                a,
                algorithm,
                steps: true,
                print,
            } => {
                let worked = reader.read(&a)?.minimize_with_steps(algorithm.into())?;
                (print.steps(output, worked)?, print)
            }
            Operation::Query(query) => return query.run(&reader, output),
        };
        print.automaton(output, automaton)?;
        Ok(Answer::Yes)
    }
}

type Combination = fn(&Automaton, &Automaton) -> Result<Automaton, toolkit::Error>;
