//! Parses the JSON on standard input as it arrives: `cargo run -p example-json < data.json`.

mod lexer;
mod parser;
#[cfg(test)]
mod tests;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> io::Result<()> {
    let value = parser::parse(io::stdin())?;
    let mut output = BufWriter::new(io::stdout().lock());
    writeln!(output, "{value:#?}")?;
    output.flush()
}
