//! `lexgen generate`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use lexgen_codegen::__private::decode::decode_source;
use lexgen_codegen::__private::{Settings, generate, is_same_file, write_atomically};
use lexgen_codegen::Backend;

use crate::answer::Answer;
use crate::error::Error;
use crate::input::Input;
use crate::output::{self, Output};
use crate::spec::SpecArgs;

const EXAMPLES: &str = "\
Examples:
  lexgen generate tokens.rs -o src/lexer.rs           For a crate that depends on lexgen-dfa
  lexgen generate tokens.rs -o lexer.rs --standalone  For `mod lexer;` with no dependency
  lexgen generate tokens.rs -o src/lexer.rs --check   For CI: is the file up to date?";

/// Write a spec's lexers as Rust source
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.rs")]
    output: Option<PathBuf>,

    /// The form of the scanner [default: the spec's, or else the fastest mix]
    #[arg(long)]
    backend: Option<BackendName>,

    /// Put the runtime into the file, which then needs no crate
    #[arg(long)]
    standalone: bool,

    /// Write nothing, and exit with status 1 if OUT.rs is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum BackendName {
    /// Readable code that matches on the state
    Match,
    /// Static tables and a generic loop
    Table,
    /// The default scanner, and the vector engine behind `next` on long inputs
    Vector,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        let path = self
            .output
            .as_deref()
            .filter(|path| *path != Path::new("-"));
        match (path, &self.spec.spec) {
            (Some(path), Input::File(spec)) if is_same_file(path, spec) => {
                let message = format!("the output would replace the spec {}", spec.display());
                return Err(Error::Usage(message));
            }
            (None, _) if self.check => {
                return Err(Error::Usage("--check needs a file to compare".to_owned()));
            }
            _ => {}
        }
        let settings = Settings {
            backend: self.backend.map(|name| match name {
                BackendName::Match => Backend::Match,
                BackendName::Table => Backend::Table,
                BackendName::Vector => Backend::Vector,
            }),
            standalone: self.standalone,
        };
        let (code, _) = self
            .spec
            .process(|file, diagnostics| Ok(generate(file, settings, diagnostics)))?;
        match path {
            Some(path) if self.check => return compare(path, &code),
            Some(path) => {
                write_atomically(path, code.as_bytes()).map_err(|source| Error::Write {
                    name: path.display().to_string(),
                    source,
                })?
            }
            None => output.write_all(code.as_bytes())?,
        }
        Ok(Answer::Yes)
    }
}

/// Line ends do not count, because Git may have changed them.
fn compare(path: &Path, code: &str) -> Result<Answer, Error> {
    let state = match std::fs::read(path) {
        Ok(bytes) if decode_source(&bytes).is_ok_and(|text| text == code) => {
            return Ok(Answer::Yes);
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == io::ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(Input::File(path.to_owned()).error(error)),
    };
    output::error(format_args!(
        "{} {state}; run this command without --check to generate it",
        path.display()
    ));
    Ok(Answer::No)
}
