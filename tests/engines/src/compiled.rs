//! The lexers that the build script wrote and rustc compiled.

use lexgen_oracle::Grammar;

use crate::Engine;

/// A grammar, and its lexer from each back end.
pub struct Compiled {
    /// `random_N` or `workload_NAME`.
    pub name: &'static str,
    /// The rules.
    pub grammar: Grammar,
    /// The default, `match`, `table` and `vector` lexers.
    pub engines: Vec<Engine>,
}

impl Compiled {
    /// The random grammars, then the workloads.
    pub fn all() -> Vec<Self> {
        list()
    }
}

include!(concat!(env!("OUT_DIR"), "/compiled.rs"));
