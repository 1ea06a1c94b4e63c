//! What a lexer costs to build, and its size, measured on small crates under `target`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result};
use bench_specs::{Workload, rust::Derive};

use crate::machine::{self, BENCHES};
use crate::options::Options;
use crate::race;
use crate::table::Table;

const ITERATE: &str = "
pub fn iterate(text: &str) -> usize {
    Token::lexer(text).spanned().fold(0, |sum, (token, span)| {
        (sum ^ span.start ^ span.end).rotate_left(5) ^ token.map_or(255, |token| token as usize)
    })
}";
const TOKENIZE: &str = "
pub fn tokenize(text: &str) -> usize {
    std::hint::black_box(Token::tokenize(text)).iter().count()
}";

/// As in a parser, which asks for tokens in many places.
const CALLS: &str = "
#[inline(never)]
fn step<const N: usize>(lexer: &mut impl Iterator<Item = Result<Token, impl Sized>>) -> usize {
    lexer.next().and_then(Result::ok).map_or(0, |token| token as usize + N)
}
macro_rules! steps { ($lexer:ident $($n:literal)*) => { 0 $(+ step::<$n>($lexer))* } }
pub fn calls(text: &str) -> usize {
    let lexer = &mut Token::lexer(text);
    steps!(lexer 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
}";

/// Prints the times of a cold build and of rebuilds.
pub fn times(options: &Options) -> Result<()> {
    let crates = [Scratch::lexgen()?, Scratch::logos()?];
    let mut table = Table::new("build: seconds", &["build", "lexgen", "logos", "ratio"]);
    let mut measure = |label: &str, build: &dyn Fn(&Scratch) -> Result<f64>| -> Result<()> {
        eprintln!("building: {label}");
        let rounds = (0..options.build_rounds).map(|_| crates.iter().map(build).collect());
        let times = race::typical(&rounds.collect::<Result<Vec<_>>>()?);
        let cells = [times[0], times[1], times[0] / times[1]];
        table.row(label, cells.map(|cell| format!("{cell:.2}")));
        Ok(())
    };
    for profile in [Profile::Debug, Profile::Release] {
        let name = profile.name();
        measure(&format!("dependencies, cold, {name}"), &|scratch| {
            scratch.build_cold(profile)
        })?;
        for workload in workloads(options) {
            for (shape, code) in [("enum only", ""), ("enum and loop", ITERATE)] {
                measure(&format!("{}, {shape}, {name}", workload.name), &|scratch| {
                    scratch.build("lib.rs", &(scratch.lexer(&workload) + code), profile)
                })?;
            }
        }
    }
    table.print();
    Ok(())
}

/// Prints how much a lexer adds to a program.
pub fn sizes(options: &Options) -> Result<()> {
    if let Err(error) = machine::output(Command::new("size").arg("--version")) {
        eprintln!("notice: skipping the sizes: {error:#}");
        return Ok(());
    }
    let (lexgen, logos) = (Scratch::lexgen()?, Scratch::logos()?);
    let empty = lexgen.program_size("", "text.len()")?;
    let header = [
        "workload",
        "logos",
        "lexgen",
        "lexgen with tokenize",
        "logos, 20 calls",
        "lexgen, 20 calls",
    ];
    let mut table = Table::new(
        "size: bytes of machine code and tables (times logos)",
        &header,
    );
    for workload in workloads(options) {
        eprintln!("sizing: {}", workload.name);
        let size = |scratch: &Scratch, code: &[&str], call| -> Result<u64> {
            Ok(scratch.program_size(&(scratch.lexer(&workload) + &code.concat()), call)? - empty)
        };
        let theirs = size(&logos, &[ITERATE], "iterate(&text)")?;
        let cell = |ours: u64| format!("{ours} ({:.2})", ours as f64 / theirs as f64);
        let iterating = size(&lexgen, &[ITERATE], "iterate(&text)")?;
        let both = size(
            &lexgen,
            &[ITERATE, TOKENIZE],
            "iterate(&text) ^ tokenize(&text)",
        )?;
        let calls =
            |scratch| Ok::<_, anyhow::Error>(size(scratch, &[CALLS], "calls(&text)")?.to_string());
        let cells = [
            theirs.to_string(),
            cell(iterating),
            cell(both),
            calls(&logos)?,
            calls(&lexgen)?,
        ];
        table.row(workload.name, cells);
    }
    table.print();
    Ok(())
}

fn workloads(options: &Options) -> impl Iterator<Item = Workload> {
    ["json", "c", "rust"]
        .into_iter()
        .filter(|name| options.wants_input(name))
        .map(Workload::named)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

/// A user's crate, with one generator as its only dependency.
#[derive(Debug)]
struct Scratch {
    folder: PathBuf,
    derive: Derive,
}

impl Scratch {
    fn lexgen() -> Result<Self> {
        let root = Path::new(BENCHES).join("..");
        Self::new(
            Derive::LEXGEN,
            &format!("lexgen-dfa = {{ path = {root:?} }}"),
        )
    }

    fn logos() -> Result<Self> {
        Self::new(Derive::LOGOS, r#"logos = "0.16.2""#)
    }

    fn new(derive: Derive, dependency: &str) -> Result<Self> {
        let folder = Path::new(BENCHES)
            .join("target/scratch")
            .join(derive.attribute);
        fs::create_dir_all(&folder)?;
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"";
        let manifest = format!("[workspace]\n{package}\n[dependencies]\n{dependency}\n");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // The benchmark's own versions are already downloaded, so no build waits for the network.
        fs::copy(
            Path::new(BENCHES).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )?;
        Ok(Self { folder, derive })
    }

    fn lexer(&self, workload: &Workload) -> String {
        format!(
            "pub use {};\n{}",
            self.derive.path,
            self.derive.token_enum(workload)
        )
    }

    fn build_cold(&self, profile: Profile) -> Result<f64> {
        remove_folder(&self.folder.join("target").join(profile.name()))?;
        self.build("lib.rs", "", profile)
    }

    /// Makes this the crate's only source file, and gives the seconds that cargo takes.
    fn build(&self, file_name: &str, source: &str, profile: Profile) -> Result<f64> {
        let sources = self.folder.join("src");
        remove_folder(&sources)?;
        fs::create_dir(&sources)?;
        fs::write(sources.join(file_name), source)?;

        let mut cargo = machine::cargo();
        cargo
            .args(["build", "--offline", "--target-dir=target"])
            .current_dir(&self.folder);
        cargo.args((profile == Profile::Release).then_some("--release"));
        let start = Instant::now();
        machine::output(cargo.env("CARGO_INCREMENTAL", "0"))?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// The code and data of a program that prints `call` of its standard input.
    fn program_size(&self, items: &str, call: &str) -> Result<u64> {
        let read = "let text = std::io::read_to_string(std::io::stdin()).unwrap();";
        let source = format!("{items}\nfn main() {{ {read} println!(\"{{}}\", {call}); }}");
        self.build("main.rs", &source, Profile::Release)?;
        let program = self.folder.join("target/release/scratch");
        let report = machine::output(Command::new("size").arg(program))?;
        let figures = report.lines().nth(1).context("`size` printed no figures")?;
        figures
            .split_whitespace()
            .take(2)
            .map(|bytes| Ok(bytes.parse::<u64>()?))
            .sum()
    }
}

fn remove_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}
