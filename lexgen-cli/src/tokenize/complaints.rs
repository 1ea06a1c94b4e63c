//! What standard error is told of a file's lexical errors.

use lexgen_compiler::rules::Encoding;
use lexgen_dynamic::{ErrorKind, LineColumn};

use super::format::Record;
use crate::escape::{self, Syntax};
use crate::output;

/// Every error is on standard output, so a few are enough here.
const MOST_MESSAGES: usize = 10;
const MOST_QUOTED_BYTES: usize = 40;

const CRLF: &str = "no rule matches a CR: if the lexer is to read CRLF line ends, add `\\r` to \
                    its rules; `--crlf lf` reads them as LF here";
const UTF16: &str = "the file may be UTF-16 without a byte-order mark; save it as UTF-8";

pub(super) struct Complaints {
    name: String,
    encoding: Encoding,
    messages: Vec<String>,
    count: u64,
    likely_cause: Option<&'static str>,
}

impl Complaints {
    pub(super) fn new(name: &str, encoding: Encoding) -> Self {
        Self {
            name: escape::file_name(name),
            encoding,
            messages: Vec::new(),
            count: 0,
            likely_cause: None,
        }
    }

    /// `opened_at` is where an unclosed mode was opened, and `message` is that of an `invalid` rule.
    pub(super) fn add(
        &mut self,
        kind: ErrorKind,
        record: &Record<'_>,
        opened_at: Option<LineColumn>,
        message: Option<&str>,
    ) {
        self.count += 1;
        if kind == ErrorKind::Unrecognized && self.encoding == Encoding::Utf8 {
            self.likely_cause = self.likely_cause.or(match record.text {
                b"\0" if record.lexeme.span.start < 2 => Some(UTF16),
                b"\r" => Some(CRLF),
                _ => None,
            });
        }
        if self.messages.len() < MOST_MESSAGES {
            let name = &self.name;
            self.messages.push(match (kind, opened_at, message) {
                (ErrorKind::UnclosedMode, Some(opener), _) => {
                    format!("{name}:{opener}: {kind} here")
                }
                (ErrorKind::Invalid, _, Some(message)) => format!(
                    "{name}:{}: {message}: {}",
                    record.place,
                    excerpt(record.text)
                ),
                _ => format!("{name}:{}: {kind}: {}", record.place, excerpt(record.text)),
            });
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Shows the messages, and returns the number of errors.
    pub(super) fn report(self) -> u64 {
        self.messages.iter().for_each(output::error);
        if self.count > self.messages.len() as u64 {
            output::note(format_args!(
                "{} has {} errors in all",
                self.name, self.count
            ));
        }
        self.likely_cause.into_iter().for_each(output::note);
        self.count
    }
}

fn excerpt(text: &[u8]) -> String {
    let starts_character = |&at: &usize| text[at] & 0xc0 != 0x80 || at == MOST_QUOTED_BYTES + 3;
    match (MOST_QUOTED_BYTES..text.len()).find(starts_character) {
        Some(cut) => escape::quoted(&text[..cut], Syntax::Rust) + "...",
        None => escape::quoted(text, Syntax::Rust),
    }
}
