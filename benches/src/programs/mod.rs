//! Whole lexers as users write them, each built once on logos and once on `lexgen-logos`.
//!
//! They are crates under `target`, and no part of the benchmark's own build: a section builds only
//! those that it is asked for, and the ones on logos stay built while lexgen changes. Each becomes
//! a dynamic library, so that one process can time them in turn.

pub mod arm;
pub mod published;
pub mod shapes;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use bench_harness::{Digest, folding};
use libloading::Library;

use crate::machine::{self, BENCHES};
use crate::race;

const LOOPS: &str = include_str!("../../programs/loops.rs");

/// What a program calls `logos`.
#[derive(Clone, Copy, Debug)]
enum Generator {
    Logos,
    Lexgen,
}

/// The source of a crate.
#[derive(Clone, Debug)]
struct Program {
    name: String,
    /// The crate's root, less the timed loops. It defines `tokens(text)`.
    root: String,
    /// Other modules, by name.
    modules: Vec<(&'static str, String)>,
    /// Lines for the manifest.
    dependencies: &'static str,
}

/// One of the functions in [`LOOPS`].
type Loop = fn(&str) -> u64;

/// A program that is built and loaded.
#[derive(Clone, Copy, Debug)]
struct Loaded {
    walk: Loop,
    collect: Loop,
    digest: Loop,
}

impl Generator {
    fn name(self) -> &'static str {
        match self {
            Self::Logos => "logos",
            Self::Lexgen => "lexgen",
        }
    }

    fn dependency(self) -> String {
        match self {
            Self::Logos => r#"logos = "0.16.2""#.to_owned(),
            Self::Lexgen => {
                let path = Path::new(BENCHES).join("../logos-compat");
                format!(r#"logos = {{ package = "lexgen-logos", path = {path:?} }}"#)
            }
        }
    }

    /// Builds the programs with stock `--release`, and loads them.
    fn build(self, programs: &[Program]) -> Result<Vec<Loaded>> {
        let folder = scratch().join(self.name());
        let workspace = "[workspace]\nmembers = [\"crates/*\"]\nresolver = \"3\"\n";
        write(&folder.join("Cargo.toml"), workspace)?;
        // The benchmark's own versions are already downloaded.
        let lock = folder.join("Cargo.lock");
        if !lock.exists() {
            fs::copy(Path::new(BENCHES).join("Cargo.lock"), lock)?;
        }
        let package = |program: &Program| format!("{}_on_{}", program.name, self.name());
        let target = scratch().join("target");
        let mut cargo = machine::cargo();
        cargo.args(["build", "--release", "--target-dir"]);
        cargo.arg(&target).current_dir(&folder);
        for program in programs {
            let package = package(program);
            self.write_crate(&folder.join("crates").join(&package), &package, program)?;
            cargo.args(["--package", &package]);
        }
        eprintln!("building on {}: {} crates", self.name(), programs.len());
        machine::output(&mut cargo)?;
        let library = |program| format!("release/{DLL_PREFIX}{}{DLL_SUFFIX}", package(program));
        let load = |program| Loaded::new(&target.join(library(program)));
        programs.iter().map(load).collect()
    }

    fn write_crate(self, folder: &Path, package: &str, program: &Program) -> Result<()> {
        let manifest = format!(
            "[package]\nname = {package:?}\nedition = \"2024\"\n\
             [lib]\ncrate-type = [\"cdylib\"]\n\
             [dependencies]\n{}\n{}\n",
            self.dependency(),
            program.dependencies,
        );
        write(&folder.join("Cargo.toml"), &manifest)?;
        let root = format!("#![allow(warnings)]\n{}\n{LOOPS}", program.root);
        write(&folder.join("src/lib.rs"), &root)?;
        for (name, source) in &program.modules {
            write(&folder.join(format!("src/{name}.rs")), source)?;
        }
        Ok(())
    }
}

impl Loaded {
    fn new(path: &Path) -> Result<Self> {
        // SAFETY: the library was just built from `LOOPS`, where these functions have this type, by
        // the compiler that built this program. It is leaked, so they stay valid.
        unsafe {
            let library = Box::leak(Box::new(Library::new(path)?));
            Ok(Self {
                walk: *library.get(b"walk")?,
                collect: *library.get(b"collect")?,
                digest: *library.get(b"digest")?,
            })
        }
    }
}

/// Fails unless all the programs give the same items on each of the files.
fn check_tokens(name: &str, programs: &[Loaded], files: &[&str]) -> Result<()> {
    for (index, file) in files.iter().enumerate() {
        let expected = (programs[0].digest)(file);
        ensure!(
            programs[1..].iter().all(|it| (it.digest)(file) == expected),
            "logos and lexgen find different tokens in file {index} of `{name}`"
        );
    }
    Ok(())
}

/// Each loop's MB/s over the files, which are lexed one by one.
fn speeds(loops: &[Loop], files: &'static [&'static str], rounds: u32) -> Vec<f64> {
    let job = |&run: &Loop| folding(move || Digest(files.iter().map(|file| run(file)).sum()));
    let mut jobs: Vec<_> = loops.iter().map(job).collect();
    let megabytes = files.iter().map(|file| file.len()).sum::<usize>() as f64 / 1e6;
    let times = race::times(&mut jobs, rounds);
    times.iter().map(|seconds| megabytes / seconds).collect()
}

fn geometric_mean(ratios: &[f64]) -> String {
    let mean = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    format!("{:.2}", mean.exp())
}

fn scratch() -> PathBuf {
    Path::new(BENCHES).join("target/programs")
}

/// Leaves a file alone if it has this text, so that cargo does not build it again.
fn write(path: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().context("a file has a folder")?)?;
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
