//! The automaton file format, which docs/automata.md specifies.
//!
//! People keep these files, so whatever reads today must always read with the same meaning.

mod read;
mod slips;
pub(super) mod words;
mod write;

pub(super) use read::{parse, parse_with_notes, with_plain_line_ends};
