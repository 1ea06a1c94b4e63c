//! Writes programs as crates, and builds them on logos, on lexgen or on neither.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::loaded::Loaded;
use super::{Program, path_dependency, scratch, write};
use crate::machine::{self, BENCHES};

const KERNELS: &str = include_str!("../../programs/kernels.rs");
/// Inlines logos's `next` into the loops. Passing each item through memory would cost more than some
/// whole scanners do, and a generator can avoid it, so it is no part of the limit.
const INLINE_ALL: [&str; 3] = [
    "--",
    "-Ccodegen-units=1",
    "-Cllvm-args=-inline-threshold=50000",
];

/// What a program is built on. Each has a workspace of its own, so that features do not mix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Logos,
    /// `lexgen-logos`, under the name `logos`.
    Lexgen,
    /// The same with its feature `vector`.
    Vector,
    /// `contestant-replay`, under the name `logos`.
    Replay,
    /// lexgen under its own name.
    Native,
    /// Nothing: the program is a hand-written lexer.
    Rivals,
}

impl Generator {
    pub fn name(self) -> &'static str {
        match self {
            Self::Logos => "logos",
            Self::Lexgen => "lexgen",
            Self::Vector => "vector",
            Self::Replay => "replay",
            Self::Native => "native",
            Self::Rivals => "rivals",
        }
    }

    /// Lines for a manifest.
    pub fn dependencies(self) -> String {
        let compatible =
            |features| path_dependency("logos", "lexgen-logos", "../logos-compat", features);
        // `KERNELS` needs this one too.
        let native = path_dependency("lexgen", "lexgen-dfa", "..", &["force_kernel"]);
        match self {
            Self::Logos => "logos = \"0.16.2\"\n".to_owned(),
            Self::Lexgen => compatible(&[]),
            Self::Vector => compatible(&["vector"]) + &native,
            Self::Replay => {
                path_dependency("logos", "contestant-replay", "contestants/replay", &[])
            }
            Self::Native => native,
            Self::Rivals => String::new(),
        }
    }

    /// The profile is stock `--release`, except that hand-written lexers get LTO. They are spread
    /// over several crates, and their projects ship them so.
    fn workspace(self) -> String {
        let profile = match self {
            Self::Rivals => "[profile.release]\nlto = \"fat\"\ncodegen-units = 1\n",
            _ => "",
        };
        format!("[workspace]\nmembers = [\"crates/*\"]\nresolver = \"3\"\n{profile}")
    }

    fn target(self) -> PathBuf {
        match self {
            Self::Rivals => scratch().join("rivals/target"),
            _ => scratch().join("target"),
        }
    }

    /// Builds the programs, and loads them.
    pub fn build(self, programs: &[Program]) -> Result<Vec<Loaded>> {
        if programs.is_empty() {
            return Ok(Vec::new());
        }
        let folder = scratch().join(self.name());
        write(&folder.join("Cargo.toml"), &self.workspace())?;
        // The benchmark's own versions are already downloaded.
        let lock = folder.join("Cargo.lock");
        if !lock.exists() {
            fs::copy(Path::new(BENCHES).join("Cargo.lock"), lock)?;
        }
        let package = |program: &Program| format!("{}_on_{}", program.name, self.name());
        let target = self.target();
        let packages = Vec::from_iter(programs.iter().map(package));
        for (package, program) in packages.iter().zip(programs) {
            self.write_crate(&folder.join("crates").join(package), package, program)?;
        }
        eprintln!("building on {}: {} crates", self.name(), programs.len());
        for arguments in self.cargo_commands(&packages) {
            let mut cargo = machine::cargo();
            cargo.args(arguments).env("CARGO_TARGET_DIR", &target);
            machine::output(cargo.current_dir(&folder))?;
        }
        let library = |program| format!("release/{DLL_PREFIX}{}{DLL_SUFFIX}", package(program));
        let load = |program| Loaded::new(self, &target.join(library(program)));
        programs.iter().map(load).collect()
    }

    /// The arguments for each run of cargo.
    fn cargo_commands(self, packages: &[String]) -> Vec<Vec<&str>> {
        let selections = packages.iter().map(|package| ["--package", package]);
        match self {
            Self::Replay => selections
                .map(|package| [&["rustc", "--release"], &package[..], &INLINE_ALL].concat())
                .collect(),
            // One at a time, or cargo would unify their dependencies' features, and would build
            // those again whenever another set of rivals is asked for.
            Self::Rivals => selections
                .map(|package| [["build", "--release"], package].concat())
                .collect(),
            _ => vec![
                ["build", "--release"]
                    .into_iter()
                    .chain(selections.flatten())
                    .collect(),
            ],
        }
    }

    fn write_crate(self, folder: &Path, package: &str, program: &Program) -> Result<()> {
        let manifest = format!(
            "[package]\nname = {package:?}\nedition = \"2024\"\n\
             [lib]\ncrate-type = [\"cdylib\"]\n\
             [dependencies]\n{}{}\n",
            self.dependencies(),
            program.dependencies,
        );
        write(&folder.join("Cargo.toml"), &manifest)?;
        let kernels = match self {
            Self::Vector | Self::Native => KERNELS,
            _ => "",
        };
        let root = format!("#![allow(warnings)]\n{}\n{kernels}", program.root);
        write(&folder.join("src/lib.rs"), &root)?;
        for (name, source) in &program.modules {
            write(&folder.join(format!("src/{name}.rs")), source)?;
        }
        Ok(())
    }
}
