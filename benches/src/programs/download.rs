//! Fetches the packages that hold published lexers and their inputs.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use super::scratch;
use crate::machine::{self, BENCHES};

/// A package's name and version. Its dependencies are not fetched, as they would be hundreds.
#[derive(Clone, Copy, Debug)]
pub enum Package {
    Crate(&'static str, &'static str),
    Npm(&'static str, &'static str),
}

impl Package {
    /// The folder of the package's files. The first call downloads them.
    pub fn folder(self) -> Result<PathBuf> {
        match self {
            Self::Crate(name, version) => crate_folder(name, version),
            Self::Npm(name, version) => npm_folder(name, version),
        }
    }
}

fn crate_folder(name: &str, version: &str) -> Result<PathBuf> {
    let home = std::env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".cargo")))
        .context("cannot find cargo's folder; set CARGO_HOME")?;
    let find = || {
        let registries = home.join("registry/src").read_dir().ok()?;
        let mut folders = registries.flatten().map(|registry| registry.path());
        folders.find_map(|it| Some(it.join(format!("{name}-{version}"))).filter(|it| it.exists()))
    };
    if find().is_none() {
        eprintln!("downloading: {name} {version}");
        let mut cargo = machine::cargo();
        cargo.arg("info").arg(format!("{name}@{version}"));
        machine::output(cargo.current_dir(BENCHES))?;
    }
    find().with_context(|| format!("cargo did not unpack {name} {version}"))
}

fn npm_folder(name: &str, version: &str) -> Result<PathBuf> {
    let parent = scratch().join("npm").join(format!("{name}-{version}"));
    let folder = parent.join("files");
    if !folder.exists() {
        eprintln!("downloading: {name} {version}");
        fs::create_dir_all(&parent)?;
        let mut npm = Command::new("npm");
        npm.args(["pack", "--silent", &format!("{name}@{version}")]);
        let archive = machine::output(npm.current_dir(&parent))?;
        let mut tar = Command::new("tar");
        machine::output(tar.args(["-xzf", archive.trim()]).current_dir(&parent))?;
        // The folder gets its name last, so that a download that was cut short is done again.
        fs::rename(parent.join("package"), &folder)?;
    }
    Ok(folder)
}
