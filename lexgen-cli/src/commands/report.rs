//! `lexgen report`.

use std::io::Write;
use std::path::{Path, PathBuf};

use lexgen_codegen::__private::{is_same_file, write_atomically};

use super::Answer;
use crate::error::Error;
use crate::input::Input;
use crate::output::Output;
use crate::report;
use crate::spec::SpecArgs;

const AFTER_HELP: &str = "\
The page shows the rules, the warnings and the DFA. It colours what you type by token, and lights
the path of the token at the caret. It is one file, and loads nothing from the network.

Examples:
  lexgen report tokens.rs -o tokens.html
  lexgen report json.rs sample.json -o json.html";

/// Write an HTML page for exploring a lexer
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// A file of text for the page to open with [default: an example of each rule]
    sample: Option<Input>,

    /// The file to write; `-` is standard output
    #[arg(short, long, value_name = "PAGE.html")]
    output: PathBuf,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        self.check_files()?;
        let (compiled, warnings) = self.spec.load_one_with_warnings()?;
        let sample = self.sample.as_ref().map(Input::read_text).transpose()?;
        let page = report::page(&compiled, &warnings.text, sample);
        if self.output == Path::new("-") {
            output.write_all(page.as_bytes())?;
        } else {
            write_atomically(&self.output, page.as_bytes()).map_err(|source| Error::Write {
                name: self.output.display().to_string(),
                source,
            })?;
        }
        Ok(Answer::Yes)
    }

    fn check_files(&self) -> Result<(), Error> {
        if self.spec.spec == Input::Stdin && self.sample == Some(Input::Stdin) {
            return Err(Error::Usage(
                "the spec and the sample cannot both be standard input".to_owned(),
            ));
        }
        for input in self.sample.iter().chain([&self.spec.spec]) {
            if matches!(input, Input::File(path) if is_same_file(path, &self.output)) {
                return Err(Error::Usage(format!("the page would replace {input}")));
            }
        }
        Ok(())
    }
}
