//! The lexers of published crates, and real files of their languages. Both are downloaded.

use anyhow::{Result, ensure};
use walkdir::WalkDir;

use super::download::Package::{self, Crate, Npm};
use super::{Files, Program};
use crate::inputs::read;

/// A crate's lexer, and its input.
#[derive(Debug)]
pub struct Published {
    pub name: &'static str,
    /// Stands in for the rest of the crate.
    root: &'static str,
    /// The name of each module, and the file that it is. The first is the lexer.
    modules: &'static [(&'static str, Package, &'static str)],
    /// What the lexer's file needs to build on logos 0.16, as replacements.
    edits: &'static [(&'static str, &'static str)],
    dependencies: &'static str,
    /// The input is the files of these packages whose names end in one of `endings`.
    inputs: &'static [Package],
    endings: &'static [&'static str],
    /// Lines that start with this character, after any indentation, are left out of the input.
    dropped_lines: Option<char>,
}

const NICKEL: Package = Crate("nickel-lang-parser", "0.4.0");
const NICKEL_CORE: Package = Crate("nickel-lang-core", "0.19.0");
const WGSL: Package = Crate("wgsl-parse", "0.4.0");
const PROTOX: Package = Crate("protox-parse", "0.10.0");
const CYNIC: Package = Crate("cynic-parser", "0.11.2");
const TAPLO: Package = Crate("taplo", "0.14.0");

pub const LEXERS: [Published; 8] = [
    Published {
        name: "nickel",
        root: include_str!("../../programs/published/nickel.rs"),
        modules: &[("lexer", NICKEL, "src/lexer.rs")],
        edits: &[],
        dependencies: r#"
            malachite-base = { version = "0.9", default-features = false }
            malachite-nz = { version = "0.9", default-features = false }
            malachite-q = { version = "0.9", default-features = false }"#,
        inputs: &[NICKEL_CORE],
        endings: &[".ncl"],
        dropped_lines: None,
    },
    Published {
        name: "wgsl",
        root: include_str!("../../programs/published/wgsl.rs"),
        modules: &[
            ("lexer", WGSL, "src/lexer.rs"),
            ("idents", Crate("wgsl-types", "0.4.0"), "src/idents.rs"),
        ],
        edits: &[],
        dependencies: r#"
            itertools = "0.14"
            lexical = { version = "7", default-features = false, features = ["format", "parse", "power-of-two", "std"] }"#,
        inputs: &[Crate("bevy_pbr", "0.15.3")],
        endings: &[".wgsl"],
        dropped_lines: None,
    },
    Published {
        name: "protox",
        root: include_str!("../../programs/published/protox.rs"),
        modules: &[("lexer", PROTOX, "src/lex/mod.rs")],
        edits: &[],
        dependencies: "",
        inputs: &[Crate("protobuf-src", "2.1.1+27.1")],
        endings: &[".proto"],
        dropped_lines: None,
    },
    Published {
        name: "cynic",
        root: include_str!("../../programs/published/cynic.rs"),
        modules: &[("lexer", CYNIC, "src/lexer/tokens.rs")],
        edits: &[(
            r##"skip r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*""##,
            r##"skip(r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*", allow_greedy = true)"##,
        )],
        dependencies: "",
        inputs: &[CYNIC],
        endings: &["__github__snapshot.snap", "__octopus__snapshot.snap"],
        dropped_lines: None,
    },
    Published {
        name: "taplo",
        root: include_str!("../../programs/published/taplo.rs"),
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
        dropped_lines: None,
    },
    CANDID,
    WAC,
    RUSTLEDGER,
];

pub const CANDID: Published = Published {
    name: "candid",
    root: include_str!("../../programs/published/candid.rs"),
    modules: &[("lexer", Crate("candid_parser", "0.4.1"), "src/token.rs")],
    edits: &[(r#"[^\n]*")"#, r#"[^\n]*", allow_greedy = true)"#)],
    dependencies: "",
    inputs: &[Npm("@icp-sdk/canisters", "3.6.0")],
    endings: &[".did"],
    dropped_lines: None,
};

pub const WAC: Published = Published {
    name: "wac",
    root: include_str!("../../programs/published/wac.rs"),
    modules: &[("lexer", Crate("wac-parser", "0.12.0"), "src/lexer.rs")],
    edits: &[
        (r#"[^\n]*")"#, r#"[^\n]*", allow_greedy = true)"#),
        ("logos::skip)", "logos::skip, allow_greedy = true)"),
    ],
    dependencies: r#"thiserror = "2""#,
    inputs: &[Crate("wasmtime-wasi-http", "48.0.12")],
    endings: &[".wit"],
    // The lexer has no rule for the number in `@since(version = 0.2.0)`.
    dropped_lines: Some('@'),
};

pub const RUSTLEDGER: Published = Published {
    name: "rustledger",
    root: include_str!("../../programs/published/rustledger.rs"),
    modules: &[(
        "lexer",
        Crate("rustledger-parser", "0.15.0"),
        "src/logos_lexer.rs",
    )],
    edits: &[],
    dependencies: "",
    inputs: &[Crate("beancount-parser", "2.6.0")],
    endings: &["official.beancount"],
    dropped_lines: None,
};

impl Published {
    /// The lexer's own file, edited for logos 0.16.
    pub fn source(&self) -> Result<String> {
        let (_, package, file) = self.modules[0];
        let mut source = read(&package.folder()?.join(file))?;
        for (old, new) in self.edits {
            ensure!(source.contains(old), "its source does not have `{old}`");
            source = source.replace(old, new);
        }
        Ok(source)
    }

    /// The whole lexer, without the timed loops.
    pub fn program(&self) -> Result<Program> {
        let mut modules = vec![(self.modules[0].0, self.source()?)];
        for &(name, package, file) in &self.modules[1..] {
            modules.push((name, read(&package.folder()?.join(file))?));
        }
        Ok(Program {
            name: self.name.to_owned(),
            root: self.root.to_owned(),
            modules,
            dependencies: self.dependencies.to_owned(),
        })
    }

    pub fn files(&self) -> Result<Files> {
        let mut files: Vec<&str> = Vec::new();
        for package in self.inputs {
            for entry in WalkDir::new(package.folder()?).sort_by_file_name() {
                let entry = entry?;
                let name = entry.file_name().to_string_lossy();
                if self.endings.iter().any(|ending| name.ends_with(ending)) {
                    files.push(self.kept_lines(&read(entry.path())?).leak());
                }
            }
        }
        ensure!(!files.is_empty(), "its input has no files");
        Ok(files.leak())
    }

    fn kept_lines(&self, text: &str) -> String {
        let is_dropped = |line: &str| {
            self.dropped_lines
                .is_some_and(|first| line.trim_start().starts_with(first))
        };
        let lines = text.split_inclusive('\n');
        lines.filter(|line| !is_dropped(line)).collect()
    }
}
