//! The arguments of `lexgen fa`.

use automata_core::toolkit::Minimizer;
use clap::{Subcommand, ValueEnum};

use super::operand::{Operand, Pair, Reader};
use super::print::Print;
use super::query::Query;

const AFTER_HELP: &str = "\
An operand is a regex, which must match the whole string, or @FILE for an automaton. A regex may
use ε and ∅. @- is standard input, so operations chain. A file is JFLAP's, a transition table
such as `--format table` prints, or looks like this:

  # from, symbol, to; `ε` or `eps` for an empty move
  start: 1
  accept: 2
  1 ε 2
  1 [a-z] 1

Examples:
  lexgen fa minimize '(a|b)*abb' --format table
  lexgen fa dfa @nfa.txt --steps
  lexgen fa equiv '(ab)*a' 'a(ba)*'
  lexgen fa intersect '[0-9a-f]+' '[a-z]+' | lexgen fa regex @-
  lexgen fa complement '.*11.*' --alphabet 01 -o picture.svg
  lexgen fa equiv --syntax textbook '(0+1)*01' @homework.jff
  lexgen fa nfa 'a|b*' --construction textbook --format tikz";

/// Build, compare, run and draw regexes and finite automata
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
#[command(
    subcommand_value_name = "OPERATION",
    subcommand_help_heading = "Operations"
)]
pub(in crate::commands) struct Args {
    #[command(subcommand)]
    pub(super) operation: Operation,
    #[command(flatten)]
    pub(super) reader: Reader,
}

/// The operations that print an automaton, and then the others.
#[derive(Debug, Subcommand)]
pub(super) enum Operation {
    /// Print Thompson's NFA for a regex, or an automaton as it is
    Nfa {
        #[command(flatten)]
        a: Operand,
        /// How to build it from a regex
        #[arg(long, value_enum, default_value = "compact")]
        construction: Construction,
        /// Show each piece of the textbook's construction
        #[arg(long)]
        steps: bool,
        #[command(flatten)]
        print: Print,
    },
    /// Remove the ε-moves, keeping the states
    RemoveEpsilon {
        #[command(flatten)]
        a: Operand,
        #[command(flatten)]
        print: Print,
    },
    /// Print an NFA for the reversed strings
    Reverse {
        #[command(flatten)]
        a: Operand,
        #[command(flatten)]
        print: Print,
    },
    /// Drop the states that lie on no path from the start to an accepting state
    Trim {
        #[command(flatten)]
        a: Operand,
        #[command(flatten)]
        print: Print,
    },
    /// Run the subset construction; states are named by their sets
    Dfa {
        #[command(flatten)]
        a: Operand,
        /// Show the table of subsets, in the order found
        #[arg(long)]
        steps: bool,
        #[command(flatten)]
        print: Print,
    },
    /// Print the minimal DFA; equal languages give the same text
    Minimize {
        #[command(flatten)]
        a: Operand,
        /// How to find it
        #[arg(long, value_enum, default_value = "hopcroft")]
        algorithm: Algorithm,
        /// Show each split of the partition, each reversal and table of subsets, or each triangle
        #[arg(long)]
        steps: bool,
        #[command(flatten)]
        print: Print,
    },
    /// Print a DFA for the strings over the alphabet that A rejects
    Complement {
        #[command(flatten)]
        a: Operand,
        #[command(flatten)]
        print: Print,
    },
    /// Print a DFA for the strings that A or B accepts
    Union {
        #[command(flatten)]
        pair: Pair,
        #[command(flatten)]
        print: Print,
    },
    /// Print a DFA for the strings that both A and B accept
    Intersect {
        #[command(flatten)]
        pair: Pair,
        #[command(flatten)]
        print: Print,
    },
    /// Print a DFA for the strings that A accepts and B rejects
    Difference {
        #[command(flatten)]
        pair: Pair,
        #[command(flatten)]
        print: Print,
    },
    /// Print an NFA for a string of A followed by a string of B
    Concat {
        #[command(flatten)]
        pair: Pair,
        #[command(flatten)]
        print: Print,
    },
    /// Print an NFA for any number of A's strings in a row
    Star {
        #[command(flatten)]
        a: Operand,
        #[command(flatten)]
        print: Print,
    },
    #[command(flatten)]
    Query(Query),
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Construction {
    /// With few states, as for a lexer
    Compact,
    /// As it is taught, with a start and an accepting state for each piece
    Textbook,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Algorithm {
    /// Refine a partition of the states
    Hopcroft,
    /// Reverse and determinize, twice
    Brzozowski,
    /// Mark the pairs of states that a word tells apart; for up to 1,000 states
    TableFilling,
}

impl From<Algorithm> for Minimizer {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Hopcroft => Self::Hopcroft,
            Algorithm::Brzozowski => Self::Brzozowski,
            Algorithm::TableFilling => Self::TableFilling,
        }
    }
}
