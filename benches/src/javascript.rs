//! The JavaScript example against the same lexer on logos, on the files of npm packages.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use contestant_javascript::{Files, collecting, is_clean, iterating};
use walkdir::WalkDir;

use crate::race;
use crate::table::Table;

/// `packages` is a `node_modules` folder.
pub fn compare(packages: &Path, rounds: u32) -> Result<()> {
    if !packages.is_dir() {
        let (folder, script) = (packages.display(), "examples/javascript/compare/run");
        eprintln!("notice: skipping `javascript`: there is no {folder}; {script} fetches it");
        return Ok(());
    }
    let header = [
        "package",
        "files",
        "MB",
        "logos, MB/s",
        "iterate",
        "collect",
    ];
    let mut table = Table::new("javascript: times the speed of logos", &header);
    let mut all = Vec::new();
    for package in WalkDir::new(packages)
        .min_depth(1)
        .max_depth(1)
        .sort_by_file_name()
    {
        let package = package?;
        let (name, files) = (package.file_name().to_string_lossy(), read(package.path())?);
        if !files.is_empty() {
            table.row(&name, measure(files, rounds).context(name.to_string())?);
            all.extend(files);
        }
    }
    ensure!(!all.is_empty(), "{} has no JavaScript", packages.display());
    table.row("all", measure(all.leak(), rounds)?);
    table.print();
    Ok(())
}

fn read(package: &Path) -> Result<Files> {
    let mut files = Vec::new();
    for entry in WalkDir::new(package).sort_by_file_name() {
        let entry = entry?;
        let extension = entry.path().extension().unwrap_or_default();
        if entry.file_type().is_file() && ["js", "cjs", "mjs"].iter().any(|&it| extension == it) {
            let text = std::fs::read_to_string(entry.path());
            files.push(&*text.context(entry.path().display().to_string())?.leak());
        }
    }
    files.retain(|file| is_clean(file));
    Ok(files.leak())
}

fn measure(files: Files, rounds: u32) -> Result<[String; 5]> {
    let mut jobs = iterating(files);
    jobs.extend(collecting(files));
    let times = race::times(&mut jobs, rounds);
    ensure!(
        jobs.chunks(2)
            .all(|pair| pair[0].digest() == pair[1].digest()),
        "logos and lexgen find different tokens"
    );
    let megabytes = files.iter().map(|file| file.len()).sum::<usize>() as f64 / 1e6;
    Ok([
        files.len().to_string(),
        format!("{megabytes:.1}"),
        format!("{:.0}", megabytes / times[0]),
        format!("{:.2}", times[0] / times[1]),
        format!("{:.2}", times[2] / times[3]),
    ])
}
