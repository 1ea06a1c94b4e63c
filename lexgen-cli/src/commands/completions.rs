//! `lexgen completions`.

use clap::Command;
use clap_complete::Shell;

use crate::answer::Answer;
use crate::destination::Destination;
use crate::error::Error;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish";

/// Print a completion script for a shell
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The shell that will read the script
    shell: Shell,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub(super) fn run(self, mut cli: Command, output: &mut Output) -> Result<Answer, Error> {
        // clap_complete panics when a write fails, so it gets a writer that cannot.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "lexgen", &mut script);
        self.destination.write(output, &script)?;
        Ok(Answer::Yes)
    }
}
