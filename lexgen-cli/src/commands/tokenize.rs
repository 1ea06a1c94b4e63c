//! `lexgen tokenize`.

use std::io::Write;

use lexgen_cli::Interpreter;

use crate::answer::Answer;
use crate::error::Error;
use crate::input::Input;
use crate::lookup;
use crate::output::Output;
use crate::spec::{SpecArgs, overlooks_cr};
use crate::tokenize::{Crlf, Format, Job, parse_size};

const AFTER_HELP: &str = "\
Input is streamed, so it may be of any size. Text may be UTF-8, or UTF-16 with a byte-order mark.
Offsets count the bytes of that text in UTF-8, after any mark. Lines and columns count from 1, and
columns count characters. With `utf8 = false`, the file's bytes are lexed and counted as they are.

The rules are interpreted, so no callback runs. The exit status is 1 if there are lexical errors.

Examples:
  lexgen tokenize tokens.rs input.txt
  gunzip < big.json.gz | lexgen tokenize json.rs --format jsonl";

/// Print the tokens of files, without compiling the lexer
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// The files to lex
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<Input>,

    /// The mode that each file starts in; popping it leads to Initial [default: Initial]
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// How each token is printed
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// The longest token, in bytes or with K, M or G; this bounds the memory used
    #[arg(long, value_name = "SIZE", default_value = "16M", value_parser = parse_size)]
    token_limit: usize,

    /// What the rules see of a CRLF; as LF, it counts one byte in the offsets
    #[arg(long, value_enum, default_value_t = Crlf::Auto)]
    crlf: Crlf,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        if self.spec.spec == Input::Stdin && self.files.contains(&Input::Stdin) {
            let message = "the spec and the input cannot both be standard input; name a FILE";
            return Err(Error::Usage(message.to_owned()));
        }
        let compiled = self.spec.load_to_interpret()?;
        let job = Job {
            interpreter: &Interpreter::new(&compiled),
            mode: lookup::first_mode(&compiled.spec.rules, self.mode.as_deref())?,
            format: self.format,
            token_limit: self.token_limit,
            crlf: self.crlf,
            rules_overlook_cr: overlooks_cr(&compiled),
            names_files: self.files.len() > 1,
        };
        let mut errors = 0;
        for file in &self.files {
            errors += job.run(file, output)?;
            if errors > 0 && output.is_closed() {
                break;
            }
        }
        output.flush()?;
        Ok(Answer::from(errors == 0))
    }
}
