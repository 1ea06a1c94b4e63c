//! Operands: a regex, or `@FILE`.

use std::cell::{Cell, RefCell};
use std::ffi::OsString;

use automata_core::Limits;
use automata_core::toolkit::{self, Automaton, Options, Syntax};

use crate::destination::Destination;
use crate::error::{AutomatonError, Error};
use crate::input::Input;
use crate::output;

#[derive(Debug, clap::Args)]
pub(super) struct Operand {
    /// A regex, or @FILE for an automaton; @- is standard input
    #[arg(value_name = "A", allow_hyphen_values = true)]
    a: String,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Syntax, alphabet and limits")]
pub(super) struct Reader {
    /// How regexes are read and written [default: regex]
    #[arg(long, global = true, value_enum)]
    syntax: Option<SyntaxName>,
    /// Set the alphabet [default: the symbols of a file or of a textbook's regex; else all of Unicode]
    #[arg(long, global = true, value_name = "CHARS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// Give up past this many states; the limit on work rises in proportion
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().dfa_states)]
    state_limit: usize,
    /// Give up on a regex longer than about this many characters
    #[arg(long, global = true, value_name = "N", default_value_t = Options::DEFAULT_REGEX_LIMIT)]
    regex_limit: usize,
    #[arg(skip)]
    files_read: RefCell<Vec<Input>>,
    #[arg(skip)]
    has_hinted: Cell<bool>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum SyntaxName {
    /// That of Rust's regex crate, where `+` is one or more
    Regex,
    /// `+` or `∪` for union, `·`, `*`, `ε` or `λ`, and `∅`; spaces mean nothing
    Textbook,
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

    /// The operand of an operation that takes no file.
    pub(super) fn pattern<'a>(&self, operand: &'a Operand) -> Result<&'a str, Error> {
        if operand.a.starts_with('@') {
            return Err(Error::Usage(
                r"Thompson's construction starts from a regex, not a file; in a regex, write `\@`"
                    .to_owned(),
            ));
        }
        self.hint_at_syntax(&operand.a);
        Ok(&operand.a)
    }

    /// Refuses to write over a file that has been read.
    pub(super) fn spare_files(&self, destination: &Destination) -> Result<(), Error> {
        self.files_read
            .borrow()
            .iter()
            .try_for_each(|file| destination.spare(file))
    }

    fn read_one(&self, operand: &str) -> Result<Automaton, Error> {
        match operand.strip_prefix('@') {
            None => {
                self.hint_at_syntax(operand);
                Ok(self.options().regex(operand)?)
            }
            Some("") => Err(Error::Usage(
                r"`@` needs a file's name after it; in a regex, write `\@`".to_owned(),
            )),
            Some(path) => {
                let input = Input::from(OsString::from(path));
                let automaton = self.read_file(&input.read_source()?, &input.to_string());
                self.files_read.borrow_mut().push(input.clone());
                automaton.map_err(|error| AutomatonError::in_file(error, input.to_string()).into())
            }
        }
    }

    fn read_file(&self, text: &str, name: &str) -> Result<Automaton, toolkit::Error> {
        let lowercase = name.to_ascii_lowercase();
        let is_named_for_jflap = lowercase.ends_with(".jff") || lowercase.ends_with(".jflap");
        let imported = match self.options().file(text) {
            // The error should be about the format that the name promises.
            Err(toolkit::Error::Text { .. }) if is_named_for_jflap => self.options().jflap(text)?,
            result => result?,
        };
        for note in &imported.notes {
            output::note(format_args!("{name}: {note}"));
        }
        Ok(imported.automaton)
    }

    fn hint_at_syntax(&self, pattern: &str) {
        self.options()
            .regex_notes(pattern)
            .iter()
            .for_each(output::note);
        if self.syntax.is_none()
            && Syntax::guess(pattern) == Syntax::Textbook
            && !self.has_hinted.replace(true)
        {
            output::note(
                "this looks like a textbook's regex, but it is read as a programmer's, where `+` is \
                 one or more and a space is a symbol\n  = help: add `--syntax textbook`, or \
                 `--syntax regex` to keep this meaning",
            );
        }
    }

    pub(super) fn options(&self) -> Options {
        let syntax = match self.syntax {
            Some(SyntaxName::Textbook) => Syntax::Textbook,
            Some(SyntaxName::Regex) | None => Syntax::Regex,
        };
        let usual = Limits::default();
        let raised =
            |limit: usize| limit.saturating_mul(self.state_limit.div_ceil(usual.dfa_states).max(1));
        let options = Options::new()
            .syntax(syntax)
            .regex_limit(self.regex_limit)
            .limits(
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

#[derive(Debug, clap::Args)]
pub(super) struct Pair {
    /// A regex, or @FILE for an automaton
    #[arg(value_name = "A", allow_hyphen_values = true)]
    pub(super) first: String,
    /// Another
    #[arg(value_name = "B", allow_hyphen_values = true)]
    pub(super) second: String,
}
