//! One line of output for each token.

use std::io::{self, Write};

use lexgen_cli::Lexeme;
use lexgen_dynamic::LineColumn;

use crate::escape::{self, Syntax};

/// How tokens are printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// line:column, start..end, the token and its quoted text, with tabs between
    Text,
    /// An object with token, start, end, line, column and text; an error has "token":null
    Jsonl,
}

/// All that is printed of one token.
pub(super) struct Record<'a> {
    pub(super) lexeme: Lexeme<'a>,
    pub(super) place: LineColumn,
    pub(super) text: &'a [u8],
}

pub(super) struct Printer {
    format: Format,
    /// What each line starts with.
    prefix: String,
}

impl Printer {
    pub(super) fn new(format: Format, file: Option<&str>) -> Self {
        let prefix = match (format, file) {
            (Format::Text, None) => String::new(),
            (Format::Text, Some(file)) => format!("{}:", escape::file_name(file)),
            (Format::Jsonl, None) => "{".to_owned(),
            (Format::Jsonl, Some(file)) => {
                format!(
                    r#"{{"file":{},"#,
                    escape::quoted(file.as_bytes(), Syntax::Json)
                )
            }
        };
        Self { format, prefix }
    }

    pub(super) fn print(&self, record: &Record<'_>, output: &mut impl Write) -> io::Result<()> {
        output.write_all(self.prefix.as_bytes())?;
        match self.format {
            Format::Text => text(record, output),
            Format::Jsonl => json(record, output),
        }
    }
}

fn text(record: &Record<'_>, output: &mut impl Write) -> io::Result<()> {
    let Lexeme { name, span, .. } = &record.lexeme;
    number("", record.place.line, output)?;
    number(":", record.place.column, output)?;
    number("\t", span.start, output)?;
    number("..", span.end, output)?;
    for part in ["\t", name.unwrap_or("<error>"), "\t"] {
        output.write_all(part.as_bytes())?;
    }
    escape::quote(record.text, Syntax::Rust, output)?;
    output.write_all(b"\n")
}

fn json(record: &Record<'_>, output: &mut impl Write) -> io::Result<()> {
    let Lexeme { name, span, .. } = &record.lexeme;
    output.write_all(br#""token":"#)?;
    match name {
        Some(name) => escape::quote(name.as_bytes(), Syntax::Json, output)?,
        None => output.write_all(b"null")?,
    }
    number(r#","start":"#, span.start, output)?;
    number(r#","end":"#, span.end, output)?;
    number(r#","line":"#, record.place.line, output)?;
    number(r#","column":"#, record.place.column, output)?;
    output.write_all(br#","text":"#)?;
    escape::json_text(record.text, output)?;
    output.write_all(b"}\n")
}

/// `write!` would take longer than the lexing does.
#[inline]
fn number(before: &str, number: usize, output: &mut impl Write) -> io::Result<()> {
    output.write_all(before.as_bytes())?;
    output.write_all(itoa::Buffer::new().format(number).as_bytes())
}
