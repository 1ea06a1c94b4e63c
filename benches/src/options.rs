//! The command line.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// Measures lexgen beside its peers, and prints Markdown tables.
#[derive(Debug, Parser)]
pub struct Options {
    /// What to measure [default: everything but `arm`]
    sections: Vec<Section>,
    /// The folder with twitter.json, citm_catalog.json and canada.json
    #[arg(long, value_name = "FOLDER")]
    pub json: Option<PathBuf>,
    /// A folder to search for .sql files
    #[arg(long, value_name = "FOLDER", default_value = "/usr/share/postgresql")]
    pub sql: PathBuf,
    /// A folder to search for Vim's translated tutors
    #[arg(long, value_name = "FOLDER", default_value = "/usr/share/vim")]
    pub text: PathBuf,
    /// A folder of npm packages, such as the one that examples/javascript/compare/run fetches
    #[arg(
        long,
        value_name = "FOLDER",
        default_value = "../target/javascript/node_modules"
    )]
    pub javascript: PathBuf,
    /// Only these inputs or workloads
    #[arg(short, long = "input", value_name = "NAME", value_delimiter = ',')]
    inputs: Vec<String>,
    /// Only these published lexers, grammars, rivals, grammar shapes or forms of unused rules
    #[arg(short, long = "program", value_name = "NAME", value_delimiter = ',')]
    programs: Vec<String>,
    /// Build the programs of `published`, `rules`, `wrong`, `rivals`, `shapes` and `sweep`, and do not time them
    #[arg(long)]
    pub build_only: bool,
    /// Only these contestants, and logos, which the ratios need
    #[arg(short, long = "contestant", value_name = "NAME", value_delimiter = ',')]
    contestants: Vec<String>,
    /// How many times to run each lexer; the median counts
    #[arg(short, long, default_value_t = 25, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: u32,
    /// How many times to repeat each build; the median counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    pub build_rounds: u32,
    /// Draw `iterate`, `collect` and `parse` to this SVG file
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,
}

/// A part of the report.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Section {
    /// Pull each token and hash it
    Iterate,
    /// Fill a reused buffer
    Collect,
    /// Branch on each token, as a parser does
    Parse,
    /// Parsers on the cursor, beside logos with `Peekable`
    Cursor,
    /// Lex each line by itself
    Short,
    /// Published lexers on `lexgen-logos`: nickel, wgsl, protox, cynic, taplo, candid, wac and
    /// rustledger. The contestants are lexgen, vector and limit
    Published,
    /// The rules alone of candid, wac and rustledger, and any workload that `--program` names
    Rules,
    /// Every input with every grammar: the worst time of the vector engine relative to the scanner
    Wrong,
    /// The C grammar with payloads, callbacks, modes and more rules
    Shapes,
    /// The C grammar with more and more rules that the input never matches
    Sweep,
    /// Collect on each vector kernel that the processor has, beside simdjson's first stage
    Kernels,
    /// Collect files of 600 to 16,384 bytes, whole and half-typed, each into a new buffer
    Files,
    /// The Python, JavaScript and Rust examples against the lexers of ruff, oxc and rustc
    Rivals,
    /// The JavaScript example against the same lexer on logos
    Javascript,
    /// Rules at run time: `lexgen-dynamic` and regex-automata, against compiled logos
    Dynamic,
    /// Chunks of 64 KiB against the whole input
    Stream,
    /// Two threads against one, on 100 MB
    Threads,
    /// How time grows on hostile inputs
    Linear,
    /// The memory that `Tokens` takes
    Memory,
    /// Determinize and minimize, beside regex-automata; the inputs are k12 to k18, json, c and rust
    Automata,
    /// Instructions on 64-bit ARM, under emulation. It needs Debian, and runs only if it is named
    Arm,
    /// Machine code and tables
    Size,
    /// Cold builds and rebuilds
    Build,
}

impl Options {
    pub fn sections(&self) -> Vec<Section> {
        if self.sections.is_empty() {
            let all = Section::value_variants().iter().copied();
            all.filter(|&section| section != Section::Arm).collect()
        } else {
            self.sections.clone()
        }
    }

    /// The rounds for runs that are long enough to need fewer.
    pub fn long_rounds(&self) -> u32 {
        self.rounds.div_ceil(5)
    }

    pub fn wants_input(&self, name: &str) -> bool {
        allows(&self.inputs, name)
    }

    pub fn wants_program(&self, name: &str) -> bool {
        allows(&self.programs, name)
    }

    /// Whether `--program` names it, for those that do not run by default.
    pub fn names_program(&self, name: &str) -> bool {
        self.programs.iter().any(|wanted| wanted == name)
    }

    pub fn wants_contestant(&self, name: &str) -> bool {
        allows(&self.contestants, name)
    }
}

fn allows(filter: &[String], name: &str) -> bool {
    filter.is_empty() || filter.iter().any(|wanted| wanted == name)
}
