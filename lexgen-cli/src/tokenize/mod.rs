//! Streams one file through the interpreter to standard output.

mod chunks;
mod complaints;
mod format;
mod progress;

use std::io::{self, Write};
use std::time::{Duration, Instant};

use lexgen_cli::Interpreter;
use lexgen_compiler::rules::ModeId;
use lexgen_dynamic::__private::opened_at;
use lexgen_dynamic::{Batch, LineColumn, StreamError};

pub(crate) use self::format::Format;

use self::chunks::{Chunk, Chunks};
use self::complaints::Complaints;
use self::format::{Printer, Record};
use self::progress::Progress;
use crate::error::Error;
use crate::escape;
use crate::input::Input;
use crate::output::{self, Output};

const READ_AS_LF: &str = "has CRLF line ends but no rule names a CR, so each was read, and counted \
                          in the offsets, as LF; the generated lexer will see the CR, as \
                          `--crlf keep` does";

/// How long input that may never end is still read for the status, once nobody reads the tokens.
const PATIENCE: Duration = Duration::from_secs(2);

/// What the rules see of a CRLF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Crlf {
    /// LF if the rules name LF but never CR, and otherwise both
    Auto,
    /// Both characters, as the generated lexer does
    Keep,
    /// LF alone
    Lf,
}

/// What is the same for all the files of one command.
pub(crate) struct Job<'a> {
    pub(crate) interpreter: &'a Interpreter,
    /// Where each file starts.
    pub(crate) mode: ModeId,
    pub(crate) format: Format,
    pub(crate) token_limit: usize,
    pub(crate) crlf: Crlf,
    pub(crate) rules_overlook_cr: bool,
    /// Whether each token is printed with the name of its file.
    pub(crate) names_files: bool,
}

/// Where the items of one file go.
struct Sinks<'a> {
    output: &'a mut Output,
    printer: Printer,
    complaints: Complaints,
    progress: Progress,
}

impl Job<'_> {
    /// Prints the tokens of `input`, and returns the number of lexical errors.
    pub(crate) fn run(&self, input: &Input, output: &mut Output) -> Result<u64, Error> {
        let name = input.to_string();
        let mut sinks = Sinks {
            output,
            printer: Printer::new(self.format, self.names_files.then_some(&name)),
            complaints: Complaints::new(&name, self.interpreter.encoding()),
            progress: Progress::new(input),
        };
        let encoding = self.interpreter.encoding();
        let is_guess = self.crlf == Crlf::Auto && self.rules_overlook_cr;
        let mut chunks = Chunks::new(input.open()?, encoding, is_guess || self.crlf == Crlf::Lf);
        let result = self.lex(input, &mut chunks, &mut sinks);
        sinks.progress.hide();
        // The tokens come before the messages about them.
        sinks.output.flush()?;
        let errors = sinks.complaints.report();
        if is_guess && chunks.has_dropped_cr() {
            output::note(format_args!("{} {READ_AS_LF}", escape::file_name(&name)));
        }
        result.map(|()| errors)
    }

    fn lex(&self, input: &Input, chunks: &mut Chunks, sinks: &mut Sinks<'_>) -> Result<(), Error> {
        let stream = self.interpreter.lexer().stream().track_lines();
        let stream = stream.starting_in(self.interpreter.mode(self.mode));
        let mut stream = stream.token_limit(self.token_limit);
        let mut closed_at = None;
        loop {
            match chunks.next() {
                Chunk::Text(text) => self.print(stream.feed(text), input, sinks)?,
                Chunk::End => return self.print(stream.finish(), input, sinks),
                Chunk::Failed(error) if error.kind() == io::ErrorKind::InvalidData => {
                    // Bad text ends the open token, as it would have if the stream had met it.
                    return match self.print(stream.feed(b"\xff"), input, sinks) {
                        Err(failure @ Error::Output(_)) => Err(failure),
                        _ => Err(input.error(error)),
                    };
                }
                Chunk::Failed(error) => return Err(input.error(error)),
            }
            // The next read may wait, as for a line typed at a terminal.
            sinks.output.flush()?;
            if sinks.output.is_closed() {
                if !sinks.complaints.is_empty() {
                    return Ok(());
                }
                let waited = closed_at.get_or_insert_with(Instant::now).elapsed();
                if waited > PATIENCE && !input.is_file() {
                    return Err(Error::Abandoned);
                }
            }
            sinks.progress.show(chunks.bytes_read());
        }
    }

    fn print(
        &self,
        mut batch: Batch<'_>,
        input: &Input,
        sinks: &mut Sinks<'_>,
    ) -> Result<(), Error> {
        let unit = self.interpreter.column_unit();
        while let Some(item) = batch.next() {
            let place = batch.line_column(unit).expect("the stream tracks lines");
            let item = item.map_err(|error| stopped(input, place, error))?;
            let record = Record {
                lexeme: self.interpreter.lexeme(item),
                place,
                text: batch.slice(),
            };
            if let Some(error) = &record.lexeme.error {
                let opened_at = opened_at(&batch, error.span().start);
                let message = error.message();
                sinks
                    .complaints
                    .add(error.kind(), &record, opened_at, message);
            }
            if !sinks.output.is_closed() {
                sinks.progress.make_way();
                sinks.printer.print(&record, sinks.output)?;
            }
        }
        Ok(())
    }
}

fn stopped(input: &Input, place: LineColumn, error: StreamError) -> Error {
    let reason = match error {
        StreamError::TokenTooLong { limit, .. } => format!(
            "the token that starts here does not end within {limit} bytes; \
             if no closing quote or bracket is missing, raise --token-limit"
        ),
        other => other.to_string(),
    };
    Error::Stopped {
        name: input.to_string(),
        place,
        reason,
    }
}

/// Reads a number of bytes, such as `4096` or `64M`.
pub(crate) fn parse_size(text: &str) -> Result<usize, String> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let shift = match text[digits.len()..].to_ascii_lowercase().as_str() {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(10),
        "m" | "mb" | "mib" => Some(20),
        "g" | "gb" | "gib" => Some(30),
        _ => None,
    };
    let size = digits.parse::<usize>().ok().zip(shift);
    size.and_then(|(number, shift)| number.checked_mul(1 << shift))
        .filter(|&size| size > 0)
        .ok_or_else(|| "expected a size above 0, such as 4096, 512K or 1G".to_owned())
}
