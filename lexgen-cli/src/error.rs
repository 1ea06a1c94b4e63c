//! Why a command could not answer. Each of these but `Abandoned` exits with status 2.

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
        place: lexgen_dynamic::LineColumn,
        reason: String,
    },
    /// The input may never end, and nobody reads the results. It is not reported.
    #[error("standard output was closed before the answer was known")]
    Abandoned,
    #[error(transparent)]
    Automaton(#[from] AutomatonError),
    #[error(transparent)]
    Picture(#[from] picture::TooLarge),
    /// Standard output failed. `?` on a write gives this, so errors of files must be mapped.
    #[error("cannot write to standard output: {0}")]
    Output(#[from] io::Error),
}

impl From<automata_core::toolkit::Error> for Error {
    fn from(error: automata_core::toolkit::Error) -> Self {
        Self::Automaton(error.into())
    }
}

impl Error {
    pub(crate) fn report(&self) {
        output::error(self);
    }
}
