//! `lexgen import`.

use std::io::Read;

use lexgen_flex::SIZE_LIMIT;

use crate::answer::Answer;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::output::{self, Output};

const EXAMPLES: &str = "\
Examples:
  lexgen import scanner.l -o src/tokens.rs   Write the spec
  lexgen tokenize src/tokens.rs input.txt    Try it

C that is not carried over is kept as a comment, and listed on standard error.

Exit status:
  0  the import is complete: the spec gives the scanner's tokens
  1  it is partial: the spec is written, with a TODO wherever its tokens may differ
  2  the scanner has a mistake, and nothing is written";

/// Turn a flex scanner into a spec
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The input of flex or lex
    #[arg(value_name = "SCANNER.l")]
    scanner: Input,

    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        self.destination.spare(&self.scanner)?;
        let mut file = Vec::new();
        let mut reader = self.scanner.open()?.take(SIZE_LIMIT as u64 + 1);
        (reader.read_to_end(&mut file)).map_err(|error| self.scanner.error(error))?;
        let name = self.scanner.to_string();
        let import = lexgen_flex::import(&file).map_err(|error| Error::Stopped {
            name: name.clone(),
            place: lexgen_dynamic::LineColumn {
                line: error.line,
                column: error.column,
            },
            reason: error.to_string(),
        })?;
        self.destination.write(output, import.spec.as_bytes())?;

        for notice in &import.notices {
            let text = format!("{name}:{}: {}", notice.line, notice.message);
            if notice.is_loss {
                output::warning(text);
            } else {
                output::note(text);
            }
        }
        if import.has_callbacks {
            output::note(
                "the spec has callbacks, which a compiled lexer runs and `lexgen tokenize` does not",
            );
        }
        let is_complete = import.is_complete();
        if !is_complete {
            output::warning(
                "the import is partial: the tokens may differ where the spec says TODO",
            );
        }
        Ok(is_complete.into())
    }
}
