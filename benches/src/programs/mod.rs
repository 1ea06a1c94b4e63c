//! Lexers that are built only when a section asks for them.
//!
//! They are crates under `target`, and no part of the benchmark's own build. The ones on logos and
//! the hand-written ones stay built while lexgen changes. Each becomes a dynamic library, so that
//! one process can time them in turn. Their sources are put together from `benches/programs`.

pub mod arm;
mod download;
mod enums;
mod generator;
mod grammars;
mod lexers;
mod loaded;
pub mod published;
mod ratios;
pub mod rivals;
pub mod rules;
pub mod shapes;
mod typescript;
pub mod wrong;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::machine::BENCHES;

/// The timed loops of a program that is written for logos.
const LOOPS: &str = include_str!("../../programs/loops.rs");

/// The texts of an input, which are lexed one by one.
type Files = &'static [&'static str];

/// The source of a crate.
#[derive(Clone, Debug)]
struct Program {
    name: String,
    root: String,
    /// Other modules, by name.
    modules: Vec<(&'static str, String)>,
    /// Lines for the manifest.
    dependencies: String,
}

impl Program {
    /// A crate whose root is these parts, one after another.
    fn new(name: &str, parts: &[&str]) -> Self {
        Self {
            name: name.to_owned(),
            root: parts.join("\n"),
            modules: Vec::new(),
            dependencies: String::new(),
        }
    }

    /// The same crate, with more at the end of its root.
    fn with(&self, source: &str) -> Self {
        Self {
            root: format!("{}\n{source}", self.root),
            ..self.clone()
        }
    }
}

/// What `prepare` gives, or else a notice. A machine may lack npm, or a way to the registries.
fn or_skip<T>(name: &str, prepare: impl FnOnce() -> Result<T>) -> Option<T> {
    prepare()
        .inspect_err(|error| eprintln!("notice: skipping `{name}`: {error:#}"))
        .ok()
}

/// A manifest's line for a package of this repository, by its path from `benches`.
fn path_dependency(name: &str, package: &str, path: &str, features: &[&str]) -> String {
    let path = Path::new(BENCHES).join(path);
    format!("{name} = {{ package = {package:?}, path = {path:?}, features = {features:?} }}\n")
}

fn harness_dependency() -> String {
    path_dependency("bench-harness", "bench-harness", "harness", &[])
}

fn megabytes(files: &[&str]) -> f64 {
    files.iter().map(|file| file.len()).sum::<usize>() as f64 / 1e6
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
