//! The lexers of published crates, on real files of their languages. Cargo downloads both.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::{Generator, Program, check_tokens, geometric_mean, speeds};
use crate::inputs::read;
use crate::machine::{self, BENCHES};
use crate::options::Options;
use crate::table::Table;

/// A crate's name and version.
type Package = (&'static str, &'static str);

struct Published {
    name: &'static str,
    /// Stands in for the rest of the crate.
    root: &'static str,
    /// The name of each module, and the file that it is.
    modules: &'static [(&'static str, Package, &'static str)],
    /// What the lexer's file needs to build on logos 0.16, as replacements.
    edits: &'static [(&'static str, &'static str)],
    dependencies: &'static str,
    /// The input is the files of these packages whose names end in one of `endings`.
    inputs: &'static [Package],
    endings: &'static [&'static str],
}

const NICKEL: Package = ("nickel-lang-parser", "0.4.0");
const NICKEL_CORE: Package = ("nickel-lang-core", "0.19.0");
const WGSL: Package = ("wgsl-parse", "0.4.0");
const PROTOX: Package = ("protox-parse", "0.10.0");
const CYNIC: Package = ("cynic-parser", "0.11.2");
const TAPLO: Package = ("taplo", "0.14.0");

const LEXERS: [Published; 5] = [
    Published {
        name: "nickel",
        root: include_str!("../../programs/nickel.rs"),
        modules: &[("lexer", NICKEL, "src/lexer.rs")],
        edits: &[],
        dependencies: r#"
            malachite-base = { version = "0.9", default-features = false }
            malachite-nz = { version = "0.9", default-features = false }
            malachite-q = { version = "0.9", default-features = false }"#,
        inputs: &[NICKEL_CORE],
        endings: &[".ncl"],
    },
    Published {
        name: "wgsl",
        root: include_str!("../../programs/wgsl.rs"),
        modules: &[
            ("lexer", WGSL, "src/lexer.rs"),
            ("idents", ("wgsl-types", "0.4.0"), "src/idents.rs"),
        ],
        edits: &[],
        dependencies: r#"
            itertools = "0.14"
            lexical = { version = "7", default-features = false, features = ["format", "parse", "power-of-two", "std"] }"#,
        inputs: &[("bevy_pbr", "0.15.3")],
        endings: &[".wgsl"],
    },
    Published {
        name: "protox",
        root: include_str!("../../programs/protox.rs"),
        modules: &[("lexer", PROTOX, "src/lex/mod.rs")],
        edits: &[],
        dependencies: "",
        inputs: &[("protobuf-src", "2.1.1+27.1")],
        endings: &[".proto"],
    },
    Published {
        name: "cynic",
        root: include_str!("../../programs/cynic.rs"),
        modules: &[("lexer", CYNIC, "src/lexer/tokens.rs")],
        edits: &[(
            r##"skip r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*""##,
            r##"skip(r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*", allow_greedy = true)"##,
        )],
        dependencies: "",
        inputs: &[CYNIC],
        endings: &["__github__snapshot.snap", "__octopus__snapshot.snap"],
    },
    Published {
        name: "taplo",
        root: include_str!("../../programs/taplo.rs"),
        modules: &[("lexer", TAPLO, "src/syntax.rs")],
        edits: &[
            ("#[error]", ""),
            (r#"[^\n\r]*")"#, r#"[^\n\r]*", allow_greedy = true)"#),
            (
                r#"[*?A-Za-z0-9_-]+")"#,
                r#"[*?A-Za-z0-9_-]+", priority = 1)"#,
            ),
        ],
        dependencies: r#"rowan = "0.15""#,
        inputs: &[NICKEL, NICKEL_CORE, WGSL, PROTOX, CYNIC, TAPLO],
        endings: &[".toml", ".toml.orig", ".lock"],
    },
];

/// Prints each lexer's speed on lexgen as times that on logos, walking and collecting.
pub fn compare(options: &Options) -> Result<()> {
    let (mut programs, mut inputs) = (Vec::new(), Vec::new());
    for lexer in LEXERS.iter().filter(|it| options.wants_program(it.name)) {
        match lexer.program().and_then(|it| Ok((it, lexer.files()?))) {
            Ok((program, files)) => {
                programs.push(program);
                inputs.push(&*files.leak());
            }
            Err(error) => eprintln!("notice: skipping the lexer `{}`: {error:#}", lexer.name),
        }
    }
    if programs.is_empty() {
        return Ok(());
    }
    let theirs = Generator::Logos.build(&programs)?;
    let ours = Generator::Lexgen.build(&programs)?;
    if options.build_only {
        return Ok(());
    }

    let header = ["lexer", "files", "MB", "logos, MB/s", "walk", "collect"];
    let mut table = Table::new("published lexers: times logos", &header);
    let (mut walks, mut collects) = (Vec::new(), Vec::new());
    for (index, (program, files)) in programs.iter().zip(inputs).enumerate() {
        let (theirs, ours) = (theirs[index], ours[index]);
        check_tokens(&program.name, &[theirs, ours], files)?;
        let walk = speeds(&[theirs.walk, ours.walk], files, options.rounds);
        let collect = speeds(&[theirs.collect, ours.collect], files, options.rounds);
        walks.push(walk[1] / walk[0]);
        collects.push(collect[1] / collect[0]);
        let bytes: usize = files.iter().map(|file| file.len()).sum();
        let cells = [
            files.len().to_string(),
            format!("{:.1}", bytes as f64 / 1e6),
            format!("{:.0}", walk[0]),
            format!("{:.2}", walks[index]),
            format!("{:.2}", collects[index]),
        ];
        table.row(&program.name, cells);
    }
    let means = [geometric_mean(&walks), geometric_mean(&collects)];
    let blanks = [const { String::new() }; 3];
    table.row("geometric mean", blanks.into_iter().chain(means));
    table.print();
    Ok(())
}

impl Published {
    fn program(&self) -> Result<Program> {
        let mut modules = Vec::new();
        for &(name, package, file) in self.modules {
            modules.push((name, read(&download(package)?.join(file))?));
        }
        let lexer = &mut modules[0].1;
        for (old, new) in self.edits {
            ensure!(lexer.contains(old), "its source does not have `{old}`");
            *lexer = lexer.replace(old, new);
        }
        Ok(Program {
            name: self.name.to_owned(),
            root: self.root.to_owned(),
            modules,
            dependencies: self.dependencies,
        })
    }

    fn files(&self) -> Result<Vec<&'static str>> {
        let mut files: Vec<&str> = Vec::new();
        for &package in self.inputs {
            for entry in WalkDir::new(download(package)?).sort_by_file_name() {
                let entry = entry?;
                let name = entry.file_name().to_string_lossy();
                if self.endings.iter().any(|ending| name.ends_with(ending)) {
                    files.push(read(entry.path())?.leak());
                }
            }
        }
        ensure!(!files.is_empty(), "its input has no files");
        Ok(files)
    }
}

/// The folder of a package's source. `cargo info` fetches one package and none of its dependencies,
/// which for these would be hundreds.
fn download((name, version): Package) -> Result<PathBuf> {
    let home = std::env::var_os("CARGO_HOME").context("run the benchmark with `cargo run`")?;
    let find = || {
        let registries = Path::new(&home).join("registry/src").read_dir().ok()?;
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
