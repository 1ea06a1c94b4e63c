//! Operands: a regex, or `@FILE`.

use std::ffi::OsString;

use automata_core::Limits;
use automata_core::toolkit::{Automaton, Options};

use crate::error::{AutomatonError, Error};
use crate::input::Input;

#[derive(Debug, clap::Args)]
pub(super) struct Operand {
    /// A regex, or @FILE for an automaton; @- is standard input
    #[arg(value_name = "A", allow_hyphen_values = true)]
    a: String,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Alphabet and limits")]
pub(super) struct Reader {
    /// Set the alphabet [default: a file's symbols; all of Unicode for a regex]
    #[arg(long, global = true, value_name = "CHARS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// Give up past this many states; the limit on work rises in proportion
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().dfa_states)]
    state_limit: usize,
    /// Give up on a regex longer than about this many characters
    #[arg(long, global = true, value_name = "N", default_value_t = Options::DEFAULT_REGEX_LIMIT)]
    regex_limit: usize,
}

impl Operand {
    pub(super) fn is_stdin(&self) -> bool {
        self.a == "@-"
    }
}

impl Reader {
    pub(super) fn read(&self, operand: &Operand) -> Result<Automaton, Error> {
        self.read_one(&operand.a)
    }

    pub(super) fn read_both(
        &self,
        first: &str,
        second: &str,
    ) -> Result<(Automaton, Automaton), Error> {
        let automaton = self.read_one(first)?;
        // Standard input can be read only once.
        let other = if first == second {
            automaton.clone()
        } else {
            self.read_one(second)?
        };
        Ok((automaton, other))
    }

    fn read_one(&self, operand: &str) -> Result<Automaton, Error> {
        match operand.strip_prefix('@') {
            None => Ok(self.options().regex(operand)?),
            Some("") => Err(Error::Usage(
                r"`@` needs a file's name after it; in a regex, write `\@`".to_owned(),
            )),
            Some(path) => {
                let input = Input::from(OsString::from(path));
                let automaton = self.options().text(&input.read_source()?);
                automaton.map_err(|error| AutomatonError::in_file(error, input.to_string()).into())
            }
        }
    }

    fn options(&self) -> Options {
        let usual = Limits::default();
        let raised =
            |limit: usize| limit.saturating_mul(self.state_limit.div_ceil(usual.dfa_states).max(1));
        let options = Options::new().regex_limit(self.regex_limit).limits(
            Limits::new()
                .with_dfa_states(self.state_limit)
                .with_nfa_states(raised(usual.nfa_states))
                .with_repetition(raised(usual.repetition))
                .with_work(raised(usual.work)),
        );
        match &self.alphabet {
            Some(symbols) => options.alphabet(symbols.chars()),
            None => options,
        }
    }
}
