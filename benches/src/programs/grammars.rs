//! The grammars whose tokens have no payloads, as programs on lexgen's own derive.

use std::path::Path;

use anyhow::Result;
use bench_specs::{Workload, rust::Derive};

use super::lexers::{CANDID, Published, RUSTLEDGER, WAC};
use super::loaded::{Loaded, check_agreement};
use super::{Program, enums, harness_dependency};
use crate::inputs::read;
use crate::machine::BENCHES;

pub const HASH: &str = include_str!("../../programs/hash.rs");
const LOOPS: &str = include_str!("../../programs/grammar.rs");
/// How the loops iterate, unless a program defines this macro again.
const ITEMS: &str = "macro_rules! items { ($module:ident, $text:expr) => { $module::Token::lexer($text).spanned() } }";

/// The published lexers whose rules are also timed alone.
pub const RULES_ALONE: [&Published; 3] = [&CANDID, &WAC, &RUSTLEDGER];

pub const PYTHON: Example = Example {
    name: "python_example",
    path: "../examples/python/src/lexer.rs",
};
/// A copy of the Python example of lexgen 0.1.1, which is never edited. It shows that the engine
/// is fast on a grammar that was not written with the engine in mind.
pub const OLD_PYTHON: Example = Example {
    name: "python_0_1_1",
    path: "programs/python_0_1_1.rs",
};
pub const JAVASCRIPT: Example = Example {
    name: "javascript_example",
    path: "../examples/javascript/src/lib.rs",
};
pub const RUST: Example = Example {
    name: "rust_example",
    path: "../examples/rust/src/lib.rs",
};

/// One of the project's examples.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    name: &'static str,
    /// The file with its enum, from `benches`.
    path: &'static str,
}

/// Where some rules come from.
#[derive(Clone, Debug)]
pub enum Grammar {
    Workload(Workload),
    RulesAlone(&'static Published),
    Example(Example),
}

impl Grammar {
    pub fn all() -> Vec<Self> {
        let workloads = Workload::portable().into_iter().map(Self::Workload);
        let examples = [PYTHON, OLD_PYTHON, JAVASCRIPT, RUST].map(Self::Example);
        workloads
            .chain(RULES_ALONE.map(Self::RulesAlone))
            .chain(examples)
            .collect()
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Workload(workload) => workload.name,
            Self::RulesAlone(lexer) => lexer.name,
            Self::Example(example) => example.name,
        }
    }

    /// A module that has the enum `Token`. An example has lexgen's derive whichever is asked for.
    pub fn source(&self, derive: Derive) -> Result<String> {
        match self {
            Self::Workload(workload) => Ok(derive.token_enum(workload)),
            Self::RulesAlone(lexer) => enums::rules_alone(&lexer.source()?, derive),
            Self::Example(example) => read(&Path::new(BENCHES).join(example.path)),
        }
    }

    /// A program with the loops of `programs/grammar.rs`, and before them what `section` adds.
    pub fn program(&self, section: &str, addition: &str) -> Result<Program> {
        let source = self.source(Derive::LEXGEN)?;
        let name = format!("{section}_{}", self.name());
        let modules = "mod on_default;\nmod on_vector;";
        Ok(Program {
            modules: vec![
                ("on_vector", enums::on_vector(&source)?),
                ("on_default", source),
            ],
            dependencies: harness_dependency(),
            ..Program::new(&name, &[modules, HASH, ITEMS, addition, LOOPS])
        })
    }
}

/// Fails unless `vector` and `tokenize` find the tokens of the default back end, on every kernel.
pub fn check_engines(name: &str, program: Loaded, files: &[&str]) -> Result<()> {
    for (expected, found) in [
        ("iterate", "iterate_vector"),
        ("lexer_digest", "tokenize_digest"),
    ] {
        let runners = [vec![program.runner(expected)?], program.on_kernels(found)?].concat();
        check_agreement(name, &runners, files)?;
    }
    Ok(())
}
