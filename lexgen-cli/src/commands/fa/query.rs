//! The operations whose result is not an automaton.

use std::io::Write;

use automata_core::toolkit::{Automaton, Conversion, Engine, Minimizer, Witness};
use clap::{Subcommand, ValueEnum};

use super::emit::{self, Backend};
use super::operand::{Operand, Pair, Reader};
use crate::answer::Answer;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::output::{self, Output};

#[derive(Debug, Subcommand)]
pub(super) enum Query {
    /// Print the ε-closure of some states
    Closure {
        #[command(flatten)]
        a: Operand,
        /// The names of the states
        #[arg(value_name = "STATE", required = true)]
        states: Vec<String>,
    },
    /// Print where some states go on one symbol, before any ε-move
    Move {
        #[command(flatten)]
        a: Operand,
        /// One character
        symbol: char,
        /// The names of the states
        #[arg(value_name = "STATE", required = true)]
        states: Vec<String>,
    },
    /// Say whether A and B are equal, or give a shortest string that only one accepts
    Equiv(Pair),
    /// Say whether B accepts all that A does, or give a shortest string that it does not
    Included(Pair),
    /// Say whether A accepts nothing, or give a shortest string that it accepts
    Empty(Operand),
    /// Print a shortest string after which nothing can be accepted, if there is one
    Dead(Operand),
    /// Print a regex for A
    Regex {
        #[command(flatten)]
        a: Operand,
        /// How to find it
        #[arg(long, value_enum, default_value = "elimination")]
        algorithm: Algorithm,
        /// Show each elimination, or each table of the recurrence
        #[arg(long)]
        steps: bool,
        #[command(flatten)]
        destination: Destination,
    },
    /// Say whether A accepts TEXT
    Run {
        #[command(flatten)]
        a: Operand,
        /// The string; `-` is standard input, less its last line end
        #[arg(allow_hyphen_values = true)]
        text: String,
        /// How to run it
        #[arg(long, value_enum, default_value = "lazy")]
        engine: EngineName,
        /// Show the state, or the set of states, after each symbol
        #[arg(long)]
        trace: bool,
    },
    /// Print a Rust program that accepts or rejects each line of its input
    Emit {
        #[command(flatten)]
        a: Operand,
        /// The shape of the program
        #[arg(long, value_enum, default_value = "match")]
        backend: Backend,
        #[command(flatten)]
        destination: Destination,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Algorithm {
    /// Remove the states of a generalised NFA one by one
    Elimination,
    /// Solve the recurrence R(i,j,k)
    KPaths,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum EngineName {
    /// Follow the set of live states
    Nfa,
    /// Build only the subsets that the string meets
    Lazy,
    /// Build the whole table first
    Dfa,
}

impl Query {
    pub(super) fn run(self, reader: &Reader, output: &mut Output) -> Result<Answer, Error> {
        // Each gives its last line, and its answer.
        let (line, answer) = match self {
            Self::Closure { a, states } => (
                set(&reader.read(&a)?.closure(&borrowed(&states))?),
                Answer::Yes,
            ),
            Self::Move { a, symbol, states } => (
                set(&reader.read(&a)?.step(&borrowed(&states), symbol)?),
                Answer::Yes,
            ),
            Self::Equiv(Pair { first, second }) => {
                let (first, second) = reader.read_both(&first, &second)?;
                verdict(
                    "equal",
                    first.distinguish(&second)?,
                    |witness| match witness {
                        Witness::OnlyFirst(it) => {
                            format!("different: only the first accepts {}", quoted(&it))
                        }
                        Witness::OnlySecond(it) => {
                            format!("different: only the second accepts {}", quoted(&it))
                        }
                    },
                )
            }
            Self::Included(Pair { first, second }) => {
                let (first, second) = reader.read_both(&first, &second)?;
                verdict("included", first.shortest_outside(&second)?, |witness| {
                    format!("not included: only the first accepts {}", quoted(&witness))
                })
            }
            Self::Empty(a) => verdict("empty", reader.read(&a)?.shortest_accepted(), |witness| {
                format!("not empty: it accepts {}", quoted(&witness))
            }),
            Self::Dead(a) => match reader.read(&a)?.shortest_dead()? {
                Some(dead) => (quoted(&dead), Answer::Yes),
                None => ("none: no string is dead".to_owned(), Answer::No),
            },
            Self::Regex {
                a,
                algorithm,
                steps,
                destination,
            } => {
                let automaton = reader.read(&a)?;
                let text = if steps {
                    let worked = automaton.to_regex_with_steps(algorithm.into())?;
                    let working: String = worked.steps.iter().map(ToString::to_string).collect();
                    working + &worked.result
                } else {
                    automaton.to_regex(algorithm.into())?
                };
                return deliver(text, reader, &destination, output);
            }
            Self::Run {
                a,
                text,
                engine,
                trace,
            } => {
                let text = read_text(text, &a)?;
                let automaton = reader.read(&a)?;
                let accepts = run(&automaton, &text, engine.into(), trace.then_some(output))?;
                (
                    if accepts { "accepted" } else { "rejected" }.to_owned(),
                    accepts.into(),
                )
            }
            Self::Emit {
                a,
                backend,
                destination,
            } => {
                let dfa = reader.read(&a)?.minimize(Minimizer::Hopcroft)?;
                return deliver(emit::program(&dfa, backend)?, reader, &destination, output);
            }
        };
        writeln!(output, "{line}")?;
        Ok(answer)
    }
}

/// Ends an operation that takes `-o`.
fn deliver(
    text: String,
    reader: &Reader,
    destination: &Destination,
    output: &mut Output,
) -> Result<Answer, Error> {
    reader.spare_files(destination)?;
    destination.write(output, (text + "\n").as_bytes())?;
    Ok(Answer::Yes)
}

fn verdict<T>(yes: &str, witness: Option<T>, no: impl FnOnce(T) -> String) -> (String, Answer) {
    match witness {
        None => (yes.to_owned(), Answer::Yes),
        Some(witness) => (no(witness), Answer::No),
    }
}

fn read_text(text: String, operand: &Operand) -> Result<String, Error> {
    if text != "-" {
        return Ok(text);
    }
    if operand.is_stdin() {
        return Err(Error::Usage(
            "standard input cannot hold both the automaton and the text".to_owned(),
        ));
    }
    let text = Input::Stdin.read_text()?;
    let line = text
        .strip_suffix("\r\n")
        .or_else(|| text.strip_suffix('\n'));
    Ok(line.unwrap_or(&text).to_owned())
}

fn run(
    automaton: &Automaton,
    text: &str,
    engine: Engine,
    trace: Option<&mut Output>,
) -> Result<bool, Error> {
    let mut matcher = automaton.matcher(engine)?;
    let alphabet = automaton.alphabet();
    if let Some(symbol) = text.chars().find(|&symbol| !alphabet.contains(symbol)) {
        output::message(format_args!(
            "note: the symbol {symbol:?} is not in the alphabet"
        ));
    }
    if let Some(output) = trace {
        for position in matcher.trace(text) {
            let read = position
                .symbol
                .map_or("start".to_owned(), |symbol| format!("{symbol:?}"));
            let mark = if position.is_accepting { '*' } else { ' ' };
            writeln!(
                output,
                "{read:<5} {mark} {}",
                without_controls(&position.state)
            )?;
        }
    }
    Ok(matcher.accepts(text))
}

fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

fn set(names: &[&str]) -> String {
    match names {
        [] => "∅".to_owned(),
        _ => without_controls(&format!("{{{}}}", names.join(","))),
    }
}

fn without_controls(name: &str) -> String {
    let shown = |it: char| {
        if it.is_control() {
            it.escape_unicode().to_string()
        } else {
            it.into()
        }
    };
    name.chars().map(shown).collect()
}

fn quoted(text: &str) -> String {
    if text.is_empty() {
        r#""" (ε, the empty string)"#.to_owned()
    } else {
        format!("{text:?}")
    }
}

impl From<Algorithm> for Conversion {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Elimination => Self::Elimination,
            Algorithm::KPaths => Self::KPaths,
        }
    }
}

impl From<EngineName> for Engine {
    fn from(engine: EngineName) -> Self {
        match engine {
            EngineName::Nfa => Self::Nfa,
            EngineName::Lazy => Self::Lazy,
            EngineName::Dfa => Self::Dfa,
        }
    }
}
