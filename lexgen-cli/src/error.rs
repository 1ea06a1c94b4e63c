//! Why a command could not answer. Each of these exits with status 2.

mod automaton;

use std::io;

use crate::{output, picture};
pub(crate) use automaton::AutomatonError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// The arguments parse, but make no sense together.
    #[error("{0}")]
    Usage(String),
    #[error("cannot read {name}: {source}")]
    Read { name: String, source: io::Error },
    #[error("cannot write {name}: {source}")]
    Write { name: String, source: io::Error },
    /// The spec's diagnostics have been shown.
    #[error("{name} has {errors} {}", if *errors == 1 { "error" } else { "errors" })]
    BadSpec { name: String, errors: usize },
    /// Lexing could not go on.
    #[error("{name}:{place}: {reason}")]
    Stopped {
        name: String,
        place: lexgen::LineColumn,
        reason: String,
    },
    #[error(transparent)]
    Automaton(#[from] AutomatonError),
    #[error(transparent)]
    Picture(#[from] picture::TooLarge),
    /// Standard output failed. `?` on a write gives this, so errors of files must be mapped.
    #[error("cannot write to standard output: {0}")]
    Output(#[from] io::Error),
}

impl Error {
    /// Whether the reader of our output has gone, as `head` does. That is no failure.
    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }

    pub(crate) fn report(&self) {
        output::error(self);
    }
}
