//! `lexgen check`.

use crate::answer::Answer;
use crate::error::Error;
use crate::output;
use crate::spec::SpecArgs;

const EXAMPLES: &str = "\
Examples:
  lexgen check src/tokens.rs
  lexgen check src/tokens.rs --deny-warnings

It prints nothing for a good spec. The status is 2 if there are errors.";

/// Report a spec's errors and warnings, and write nothing
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// Exit with status 1 if there are warnings
    #[arg(long)]
    deny_warnings: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<Answer, Error> {
        let (_, warnings) = self
            .spec
            .process(|file, diagnostics| Ok(file.compile(diagnostics)))?;
        if warnings.count > 0 && self.deny_warnings {
            let name = self.spec.spec;
            output::error(format_args!(
                "{name} has warnings, and --deny-warnings is given"
            ));
            return Ok(Answer::No);
        }
        Ok(Answer::Yes)
    }
}
