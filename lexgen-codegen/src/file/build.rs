//! The interface for build scripts.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs, io};

use super::cfg::{CfgOption, options_from_cargo};
use super::decode::decode_source;
use super::generate::{Settings, generate};
use super::render::{Colors, render};
use super::spec_file::{SpecFile, with_large_stack};
use super::write::{is_same_file, write_atomically};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::rules::Backend;

/// Generates lexers from a build script.
///
/// The spec is a Rust file with enums that derive `Lex`, and any other items that they need. The
/// output is that file with lexgen's attributes removed and the lexers added.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), lexgen_codegen::Error> {
///     lexgen_codegen::Build::new("src/tokens.rs").run()?;
///     Ok(())
/// }
/// ```
///
/// The crate then says `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` is called"]
pub struct Build {
    spec: PathBuf,
    output: Option<PathBuf>,
    settings: Settings,
    deny_warnings: bool,
    cfg: Vec<String>,
}

impl Build {
    /// Prepares to read the spec at this path, which is relative to the package's folder.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        Self {
            spec: spec.as_ref().to_owned(),
            output: None,
            settings: Settings::default(),
            deny_warnings: false,
            cfg: Vec::new(),
        }
    }

    /// Writes here, and not to the file of the spec's name in `OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Uses this back end, whatever the spec says.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.settings.backend = Some(backend);
        self
    }

    /// Puts the runtime into the output, which then needs no crate.
    pub fn standalone(mut self, standalone: bool) -> Self {
        self.settings.standalone = standalone;
        self
    }

    /// Fails if the spec has warnings. Advice counts only if the spec asks for it with `warn(...)`.
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.deny_warnings = deny;
        self
    }

    /// Sets a `cfg` option for the spec: `name`, or `name="value"`. The package's features and the
    /// target's options come from Cargo, so this is for those that the build script itself sets.
    ///
    /// Cargo does not say whether `test`, `debug_assertions` or `panic = "abort"` will hold. If rules
    /// depend on such an option, the output has a lexer for each case.
    pub fn cfg(mut self, option: impl Into<String>) -> Self {
        self.cfg.push(option.into());
        self
    }

    /// Writes the output and returns its path. It prints the lines that make Cargo show the
    /// warnings, and run the script again when the spec or a named output changes.
    ///
    /// # Errors
    ///
    /// If the spec cannot be read or has mistakes, or the output cannot be written or is that of
    /// another spec of this build script. An earlier output is then left as it was.
    pub fn run(&self) -> Result<PathBuf, Error> {
        println!("cargo:rerun-if-changed={}", self.spec.display());
        let bytes = fs::read(&self.spec).map_err(|source| self.read_error(source))?;
        let text = decode_source(&bytes)
            .map_err(|error| self.read_error(io::Error::new(io::ErrorKind::InvalidData, error)))?;
        let path = self.output_path()?;
        let options = self.cfg_options()?;
        let (code, report) = with_large_stack(|| self.compile(&text, &options))
            .map_err(|source| self.read_error(source))?;
        let Some(code) = code else {
            return Err(Error::Spec { report });
        };
        for line in report.lines().filter(|line| !line.is_empty()) {
            println!(
                "cargo:warning={}",
                line.strip_prefix("warning: ").unwrap_or(line)
            );
        }
        match self.write(&path, &code) {
            Ok(()) => Ok(path),
            Err(source) => Err(Error::Write { path, source }),
        }
    }

    fn cfg_options(&self) -> Result<Vec<CfgOption>, Error> {
        let mut options = options_from_cargo();
        for option in &self.cfg {
            options.push(option.parse().map_err(|reason| Error::Spec {
                report: format!("error: `Build::cfg`: {reason}"),
            })?);
        }
        Ok(options)
    }

    fn write(&self, path: &Path, code: &str) -> io::Result<()> {
        /// Each output of this build script so far, and its spec.
        static WRITTEN: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());

        let Some(out_dir) = env::var_os("OUT_DIR") else {
            return write_atomically(path, code.as_bytes());
        };
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        let is_rival = |(output, spec): &&(PathBuf, PathBuf)| {
            is_same_file(output, path) && *spec != self.spec && !is_same_file(spec, &self.spec)
        };
        if let Some((_, other)) = written.iter().find(is_rival) {
            let message = format!(
                "it is the output of {} already; give {} another with `Build::output`",
                other.display(),
                self.spec.display()
            );
            return Err(io::Error::new(io::ErrorKind::AlreadyExists, message));
        }
        write_atomically(path, code.as_bytes())?;
        written.push((path.to_owned(), self.spec.clone()));
        if self.output.is_some() && path.is_file() {
            println!("cargo:rerun-if-changed={}", path.display());
            // Without it the script only runs once more than it needs to.
            let _ = backdate_to_start_of_script(path, Path::new(&out_dir));
        }
        Ok(())
    }

    /// The output, if the spec is good, and the rendered diagnostics.
    fn compile(&self, text: &str, options: &[CfgOption]) -> (Option<String>, String) {
        let mut diagnostics = Vec::new();
        let code = SpecFile::parse_with(text, options, &mut diagnostics)
            .and_then(|mut file| {
                file.add_alternatives(options);
                generate(&file, self.settings, &mut diagnostics)
            })
            .filter(|_| !self.deny_warnings || diagnostics.iter().all(Diagnostic::is_advice));
        let name = self.spec.display().to_string();
        (code, render(&name, text, &diagnostics, Colors::Plain))
    }

    fn output_path(&self) -> Result<PathBuf, Error> {
        let in_out_dir = || Some(Path::new(&env::var_os("OUT_DIR")?).join(self.spec.file_name()?));
        let path = self
            .output
            .clone()
            .or_else(in_out_dir)
            .ok_or(Error::NoOutDir)?;
        if is_same_file(&path, &self.spec) {
            let source = io::Error::new(io::ErrorKind::InvalidInput, "it is the spec itself");
            return Err(Error::Write { path, source });
        }
        Ok(path)
    }

    fn read_error(&self, source: io::Error) -> Error {
        let path = self.spec.clone();
        Error::Read { path, source }
    }
}

/// Cargo runs a script again if a file that it watches is newer than the start of the last run,
/// as one that the run wrote always is. Cargo notes that start beside `OUT_DIR`.
fn backdate_to_start_of_script(path: &Path, out_dir: &Path) -> io::Result<()> {
    let start = fs::metadata(out_dir.with_file_name("invoked.timestamp"))?.modified()?;
    if fs::metadata(path)?.modified()? > start {
        fs::File::options()
            .write(true)
            .open(path)?
            .set_modified(start)?;
    }
    Ok(())
}

/// Why [`Build::run`] failed.
///
/// Its `Debug` form is the same as its `Display` form, so `?` and `unwrap` in a build script print
/// a readable report.
#[non_exhaustive]
pub enum Error {
    /// The spec could not be read, or is not text in UTF-8 or UTF-16.
    Read {
        /// The spec.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// The spec has mistakes.
    Spec {
        /// The first hundred with their source lines, and a count of any others.
        report: String,
    },
    /// No output was named, and this is not a build script.
    NoOutDir,
    /// The output could not be written.
    Write {
        /// The output.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read { path, source } => write!(f, "cannot read {}: {source}", path.display()),
            Self::Spec { report } => write!(f, "no lexer was generated\n\n{}", report.trim_end()),
            Self::NoOutDir => {
                f.write_str("OUT_DIR is not set; outside a build script, call `Build::output`")
            }
            Self::Write { path, source } => write!(f, "cannot write {}: {source}", path.display()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
