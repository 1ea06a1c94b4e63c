//! `lexgen explain`.

mod backups;
mod lanes;
mod overview;
mod plan;
mod rows;
mod trace;

use lexgen_compiler::dfa::SubsetDfa;

use crate::answer::Answer;
use crate::error::Error;
use crate::lookup;
use crate::output::Output;
use crate::spec::SpecArgs;

const EXAMPLES: &str = "\
Examples:
  lexgen explain tokens.rs                 Sizes, priorities, back-ups and the plan
  lexgen explain tokens.rs 'let x = 1.e'   Why each token of a text is what it is

With TEXT, the status is 1 if it has lexical errors. No callbacks are run.";

/// Show how a spec is compiled, or why a text lexes as it does
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// A text to go through token by token
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,

    /// The mode that TEXT starts in; popping it leads to Initial [default: Initial]
    #[arg(long, value_name = "NAME", requires = "text")]
    mode: Option<String>,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        let lexer = self.spec.load_one()?;
        let subsets = SubsetDfa::of(&lexer.spec.rules).expect("the same rules have just compiled");
        match &self.text {
            Some(text) => {
                let mode = lookup::first_mode(&lexer.spec.rules, self.mode.as_deref())?;
                trace::write(output, &lexer, &subsets, text, mode)
            }
            None => {
                overview::write(output, &lexer, &subsets)?;
                Ok(Answer::Yes)
            }
        }
    }
}
