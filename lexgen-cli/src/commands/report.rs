//! `lexgen report`.

use crate::answer::Answer;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::output::Output;
use crate::report::Sample;
use crate::spec::SpecArgs;
use crate::{lookup, report};

const AFTER_HELP: &str = "\
The page shows the rules, the warnings and the DFA of each mode and each rule. It colours what you
type by token, and lights the path of the token at the caret. It is one file, and loads nothing from
the network.

Examples:
  lexgen report tokens.rs -o tokens.html
  lexgen report json.rs sample.json -o json.html";

/// Write an HTML page for exploring a lexer
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
#[command(mut_arg("output", |it| it.required(true).value_name("PAGE.html").help("The file to write; `-` is standard output")))]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// A file for the page to open with [default: an example of each rule]
    sample: Option<Input>,

    /// The mode that the page starts to lex in [default: Initial]
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        self.check_files()?;
        let (compiled, warnings) = self.spec.load_one_with_warnings()?;
        let read = |input| Sample::read(input, compiled.spec.rules.encoding);
        let sample = self.sample.as_ref().map(read).transpose()?;
        let mode = lookup::first_mode(&compiled.spec.rules, self.mode.as_deref())?;
        let page = report::page(&compiled, &warnings.text, sample, mode);
        self.destination.write(output, page.as_bytes())?;
        Ok(Answer::Yes)
    }

    fn check_files(&self) -> Result<(), Error> {
        if self.spec.spec == Input::Stdin && self.sample == Some(Input::Stdin) {
            return Err(Error::Usage(
                "the spec and the sample cannot both be standard input".to_owned(),
            ));
        }
        let mut inputs = self.sample.iter().chain([&self.spec.spec]);
        inputs.try_for_each(|input| self.destination.spare(input))
    }
}
