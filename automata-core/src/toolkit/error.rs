//! What can go wrong in the toolkit.

use std::fmt;
use std::ops::Range;

use crate::BuildError;

/// Why an automaton could not be read, or an operation could not finish.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A regex is malformed, or names a symbol outside the alphabet.
    Regex {
        /// The whole regex.
        pattern: String,
        /// The bytes at fault.
        span: Range<usize>,
        /// What is wrong there.
        cause: String,
    },
    /// A text in the automaton format, or a JFLAP file, is malformed.
    Text {
        /// The line at fault, counted from 1; `None` if the fault is that a line is missing.
        line: Option<usize>,
        /// What is wrong there.
        cause: String,
    },
    /// A [`Builder`](super::Builder) was given a state whose name is empty.
    EmptyName,
    /// A [`Builder`](super::Builder) was given a transition on a symbol outside the alphabet.
    OutsideAlphabet(char),
    /// No state has this name.
    UnknownState(String),
    /// An NFA passed one of the [`Limits`](crate::Limits).
    Nfa(BuildError),
    /// A DFA passed one of the [`Limits`](crate::Limits). [`Engine::Lazy`](super::Engine::Lazy)
    /// can still run strings.
    Dfa(BuildError),
    /// The regex for an automaton passed this many characters, or the work allowed for so many.
    RegexTooLong(usize),
    /// The regex for an automaton nests more deeply than the `regex` crate accepts.
    RegexTooDeep,
    /// The working passed this many bytes.
    WorkingTooLong(usize),
    /// [`Minimizer::TableFilling`](super::Minimizer::TableFilling) was given a DFA with more than
    /// this many states.
    TriangleTooLarge(usize),
    /// A notation that has no classes was asked to list too many symbols for one transition.
    TooManySymbols {
        /// How many symbols the transition reads.
        count: usize,
        /// The most that are listed.
        limit: usize,
    },
    /// A name or a symbol has this character, which an XML file cannot hold.
    NotXml(char),
    /// The picture is larger than TeX can set.
    TooLargeForTex,
    /// A text, or the names or transitions of a result, would take more than this many bytes.
    ResultTooLarge(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Regex {
                pattern,
                span,
                cause,
            } => {
                let before = pattern.get(..span.start).unwrap_or_default();
                write!(
                    f,
                    "character {} of the regex: {cause}",
                    before.chars().count() + 1
                )
            }
            Self::Text {
                line: Some(line),
                cause,
            } => write!(f, "line {line}: {cause}"),
            Self::Text { line: None, cause } => f.write_str(cause),
            Self::EmptyName => f.write_str("a state has an empty name"),
            Self::OutsideAlphabet(symbol) => {
                write!(f, "the symbol {symbol:?} is not in the alphabet")
            }
            Self::UnknownState(name) => write!(f, "there is no state named `{name}`"),
            Self::Nfa(cause) => cause.fmt(f),
            Self::Dfa(cause) => write!(f, "the DFA is too large to build: {cause}"),
            Self::RegexTooLong(limit) => {
                write!(f, "the regex grows past the limit of {limit} characters")
            }
            Self::RegexTooDeep => f.write_str("the regex nests past the limit of 250 levels"),
            Self::WorkingTooLong(limit) => {
                write!(f, "the working grows past the limit of {limit} bytes")
            }
            Self::TriangleTooLarge(limit) => {
                write!(f, "the DFA passes table filling's limit of {limit} states")
            }
            Self::TooManySymbols { count, limit } => write!(
                f,
                "a transition reads {count} symbols, and a notation without classes lists at \
                 most {limit}"
            ),
            Self::NotXml(symbol) => write!(f, "an XML file cannot hold the character {symbol:?}"),
            Self::TooLargeForTex => f.write_str("the picture is larger than TeX can set"),
            Self::ResultTooLarge(limit) => {
                write!(f, "the result would pass the limit of {limit} bytes")
            }
        }
    }
}

impl std::error::Error for Error {}
