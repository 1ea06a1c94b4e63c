//! Finds the real files to lex. None is in the repository.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use walkdir::WalkDir;

use crate::machine::{self, BENCHES};
use crate::options::{Options, Section};

/// The tutors that are not in the Latin alphabet.
const TUTOR_LANGUAGES: [&str; 8] = ["bg", "el", "ja", "ko", "ru", "sr", "uk", "zh_cn"];

/// A text, and the workload whose rules lex it.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub name: &'static str,
    pub workload: &'static str,
    pub text: &'static str,
}

/// Reads the inputs that the options ask for, and says which are missing.
pub fn load(options: &Options) -> Result<Vec<Input>> {
    let mut cargo = machine::cargo();
    let metadata = machine::output(
        cargo
            .args(["metadata", "--format-version=1"])
            .current_dir(BENCHES),
    )?;
    let packages: Value = serde_json::from_str(&metadata)?;

    let mut inputs = Vec::new();
    let mut add = |name, workload, find: &dyn Fn() -> Result<String>| {
        if options.wants_input(name) || options.wants_input(workload) {
            match find() {
                Ok(text) => inputs.push(Input {
                    name,
                    workload,
                    text: text.leak(),
                }),
                Err(error) => eprintln!("notice: skipping the input `{name}`: {error:#}"),
            }
        }
    };
    if let Some(folder) = &options.json {
        let json = |name: &str| read(&folder.join(name).with_extension("json"));
        for name in ["twitter", "citm_catalog", "canada"] {
            add(name, "json", &|| json(name));
        }
        add("minified", "json", &|| {
            Ok(minify(&json("twitter")?)? + &minify(&json("citm_catalog")?)?)
        });
    } else {
        eprintln!("notice: without --json, the JSON input is the output of `cargo metadata`");
        add("metadata", "json", &|| {
            Ok(serde_json::to_string_pretty(&packages)?)
        });
        add("minified", "json", &|| Ok(metadata.clone()));
    }
    let sqlite =
        || read(&crate_folder(&packages, "libsqlite3-sys", "0.41.0")?.join("sqlite3/sqlite3.c"));
    add("sqlite3.c", "c", &sqlite);
    add("sqlite3.c-lazy", "c_lazy", &sqlite);
    add("rust", "rust", &|| rust_sources(&packages));
    add("python", "python", &python_library);
    add("sql", "sql", &|| {
        join(&options.sql, |path| has_extension(path, "sql"))
    });
    add("text", "text", &|| join(&options.text, is_tutor));
    ensure!(
        // `wrong` has more inputs than these, and checks for itself.
        !inputs.is_empty() || options.sections() == [Section::Wrong],
        "there is no input to measure; check the names given to --input"
    );
    Ok(inputs)
}

fn minify(json: &str) -> Result<String> {
    Ok(serde_json::from_str::<Value>(json)?.to_string())
}

fn crate_folder(metadata: &Value, name: &str, version: &str) -> Result<PathBuf> {
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == name && package["version"] == version)
        .and_then(|package| package["manifest_path"].as_str())
        .with_context(|| format!("cargo does not list {name} {version}"))?;
    Ok(Path::new(manifest).with_file_name(""))
}

fn rust_sources(metadata: &Value) -> Result<String> {
    let wanted = |path: &Path| {
        has_extension(path, "rs") && !path.iter().any(|part| part == "unicode_tables")
    };
    [("regex-syntax", "0.8.12"), ("syn", "3.0.10")]
        .into_iter()
        .map(|(name, version)| join(&crate_folder(metadata, name, version)?.join("src"), wanted))
        .collect()
}

/// The top-level modules of Python's standard library.
fn python_library() -> Result<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let folder = machine::output(Command::new("python3").args(["-c", script]))?;
    let folder = Path::new(folder.trim_end());
    join_walk(folder, WalkDir::new(folder).max_depth(1), |path| {
        has_extension(path, "py")
    })
}

fn is_tutor(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let language = name
        .strip_suffix(".utf-8")
        .and_then(|stem| stem.rsplit_once('.'));
    language.is_some_and(|(_, language)| TUTOR_LANGUAGES.contains(&language))
        && name.starts_with("tutor")
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension == wanted)
}

/// The wanted files under a folder, joined in path order.
fn join(folder: &Path, wanted: impl Fn(&Path) -> bool) -> Result<String> {
    join_walk(folder, WalkDir::new(folder), wanted)
}

fn join_walk(folder: &Path, walk: WalkDir, wanted: impl Fn(&Path) -> bool) -> Result<String> {
    let mut text = String::new();
    for entry in walk.sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() && wanted(entry.path()) {
            text += &read(entry.path())?;
        }
    }
    ensure!(!text.is_empty(), "{} has no such files", folder.display());
    Ok(text)
}

pub fn read(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
