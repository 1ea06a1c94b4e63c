//! The working of an algorithm, as a textbook would show it.

use std::fmt;

use super::names::printable;
use super::{Automaton, Error, Table};

/// The most working that one operation records, in bytes of text.
const MAX_WORKING: usize = 4 << 20;

/// A result, with the steps that led to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Worked<T> {
    /// The steps, in order.
    pub steps: Vec<Step>,
    /// What the same operation gives without them.
    pub result: T,
}

/// One step of an algorithm. `Display` tells it in words, in whole lines. States go by name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The subsets, in the order found.
    Subsets(Table),
    /// The automaton, reversed.
    Reversed(Table),
    /// The partition that Hopcroft's algorithm starts from.
    Partition {
        /// The block of accepting states.
        accepting: Vec<String>,
        /// The block of the others.
        rejecting: Vec<String>,
    },
    /// A block split in two.
    Split {
        /// The symbols that tell the parts apart, as a regex.
        symbols: String,
        /// The block that one part goes into on those symbols.
        splitter: Vec<String>,
        /// The part that goes there.
        inside: Vec<String>,
        /// The part that does not.
        outside: Vec<String>,
    },
    /// The old states that make up new state 0, 1 and so on.
    Numbered(Vec<Vec<String>>),
    /// The edges of the generalised NFA that elimination starts from.
    Generalized(Vec<RegexEdge>),
    /// A state eliminated.
    Eliminated {
        /// The state.
        state: String,
        /// The edges that are new or have changed.
        edges: Vec<RegexEdge>,
    },
    /// R(i,j,k) for one k: the paths from i to j that pass only through the first k states.
    Paths {
        /// How many states the paths may pass through.
        k: usize,
        /// The last of those states.
        through: Option<String>,
        /// The entries that are not ∅.
        entries: Vec<RegexEdge>,
    },
    /// A piece of Thompson's construction, made of the pieces before it.
    #[non_exhaustive]
    Piece {
        /// The part of the regex that it accepts.
        regex: String,
        /// The rule that made it.
        kind: PieceKind,
        /// Its start.
        start: String,
        /// Its accepting state.
        accept: String,
        /// The transitions that the rule added.
        edges: Vec<RegexEdge>,
    },
    /// A round of table filling that marked some pairs.
    #[non_exhaustive]
    Marked {
        /// The length of this round's words.
        round: usize,
        /// The pairs that it marked.
        pairs: Vec<MarkedPair>,
        /// The word of each pair marked so far, and `·` for the others.
        triangle: Table,
    },
    /// The round of table filling that marked nothing, and so ended it.
    #[non_exhaustive]
    Unmarked {
        /// The number of the round.
        round: usize,
        /// The groups of two or more states that no word tells apart.
        groups: Vec<Vec<String>>,
    },
}

/// A rule of Thompson's construction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PieceKind {
    /// The empty language.
    Nothing,
    /// The empty string.
    Empty,
    /// One symbol, or one of a class.
    Symbol,
    /// Either of two pieces.
    Union,
    /// One piece and then another.
    Concatenation {
        /// The accepting state of the first, which is the start of the second.
        shared: String,
    },
    /// A piece any number of times.
    Star,
    /// A piece once or more.
    Plus,
    /// A piece or the empty string.
    Optional,
}

/// Two states that are not equivalent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MarkedPair {
    /// The state of the triangle's column.
    pub first: String,
    /// The state of its row.
    pub second: String,
    /// A shortest word that leads only one of them to an accepting state.
    pub word: String,
}

/// A regex for some ways from one state to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RegexEdge {
    /// The first state.
    pub from: String,
    /// The regex, where `ε` is the empty string.
    pub regex: String,
    /// The last state.
    pub to: String,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Subsets(table) => write!(f, "The subsets, in the order found:\n{table}"),
            Self::Reversed(table) => write!(f, "Reverse the automaton:\n{table}"),
            Self::Partition {
                accepting,
                rejecting,
            } => {
                let (accepting, rejecting) = (block(accepting), block(rejecting));
                writeln!(
                    f,
                    "Start with the accepting {accepting} and the rejecting {rejecting}."
                )
            }
            Self::Split {
                symbols,
                splitter,
                inside,
                outside,
            } => writeln!(
                f,
                "Split {} from {}: on {symbols}, only the first goes into {}.",
                block(inside),
                block(outside),
                block(splitter),
            ),
            Self::Numbered(blocks) => {
                writeln!(f, "Number the states:")?;
                let mut numbered = blocks.iter().enumerate();
                numbered.try_for_each(|(number, it)| writeln!(f, "  {number} = {}", block(it)))
            }
            Self::Generalized(edges) => {
                writeln!(f, "Add a new start and a new accepting state:")?;
                edges.iter().try_for_each(|edge| writeln!(f, "  {edge}"))
            }
            Self::Eliminated { state, edges } => {
                writeln!(f, "Eliminate {}:", printable(state))?;
                edges.iter().try_for_each(|edge| writeln!(f, "  {edge}"))
            }
            Self::Paths {
                k,
                through,
                entries,
            } => {
                match through {
                    None => writeln!(f, "k = 0, the direct paths (∅ where none is listed):")?,
                    Some(state) => writeln!(f, "k = {k}, also through {}:", printable(state))?,
                }
                entries
                    .iter()
                    .try_for_each(|RegexEdge { from, regex, to }| {
                        writeln!(
                            f,
                            "  R({},{},{k}) = {regex}",
                            printable(from),
                            printable(to)
                        )
                    })
            }
            Self::Piece {
                regex,
                kind,
                start,
                accept,
                edges,
            } => {
                let regex = printable(regex);
                writeln!(f, "{regex}, from {start} to {accept}: {kind}")?;
                edges.iter().try_for_each(|edge| writeln!(f, "  {edge}"))
            }
            Self::Marked {
                round: 0, triangle, ..
            } => write!(
                f,
                "Round 0: ε tells an accepting state from a rejecting one.\n{triangle}"
            ),
            Self::Marked {
                round, triangle, ..
            } => write!(
                f,
                "Round {round}: mark each pair that a symbol takes to a pair of round {}.\n{triangle}",
                round - 1
            ),
            Self::Unmarked { round, groups } => {
                write!(f, "Round {round} marks nothing. ")?;
                if groups.is_empty() {
                    return writeln!(f, "No two states are equivalent.");
                }
                let groups: Vec<String> = groups.iter().map(|group| block(group)).collect();
                writeln!(f, "No word tells these apart: {}.", groups.join(", "))
            }
        }
    }
}

impl fmt::Display for PieceKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nothing => "the empty language",
            Self::Empty => "the empty string",
            Self::Symbol => "a symbol",
            Self::Union => "a union",
            Self::Concatenation { shared } => {
                return write!(f, "a concatenation, joined at {shared}");
            }
            Self::Star => "a star",
            Self::Plus => "once or more",
            Self::Optional => "once or not at all",
        })
    }
}

impl fmt::Display for RegexEdge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} → {}: {}",
            printable(&self.from),
            printable(&self.to),
            self.regex
        )
    }
}

fn block(states: &[String]) -> String {
    format!("[{}]", printable(&states.join(" ")))
}

/// Collects steps if they are wanted, up to a size.
pub(super) struct Recorder {
    steps: Option<Vec<Step>>,
    size: usize,
}

impl Recorder {
    pub(super) fn off() -> Self {
        Self {
            steps: None,
            size: 0,
        }
    }

    pub(super) fn watch<T>(
        operation: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Worked<T>, Error> {
        let mut recorder = Self {
            steps: Some(Vec::new()),
            size: 0,
        };
        let result = operation(&mut recorder)?;
        let steps = recorder.steps.ok_or(Error::WorkingTooLong(MAX_WORKING))?;
        Ok(Worked { steps, result })
    }

    pub(super) fn is_on(&self) -> bool {
        self.steps.is_some()
    }

    /// Records an automaton's table, or fails without making one that is far too large.
    pub(super) fn record_table(
        &mut self,
        automaton: &Automaton,
        step: fn(Table) -> Step,
    ) -> Result<(), Error> {
        // The size is an estimate, so `record` decides the close cases.
        if self.is_on() && automaton.check_table_size(4 * MAX_WORKING).is_err() {
            return Err(Error::WorkingTooLong(MAX_WORKING));
        }
        self.record(|| step(automaton.to_table()));
        Ok(())
    }

    pub(super) fn record(&mut self, step: impl FnOnce() -> Step) {
        let Some(steps) = &mut self.steps else { return };
        let step = step();
        self.size += step.to_string().len();
        steps.push(step);
        if self.size > MAX_WORKING {
            self.steps = None;
        }
    }
}
