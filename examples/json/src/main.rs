//! Parses the JSON on standard input: `cargo run -p example-json < data.json`.

mod lexer;
mod parser;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<(), Box<dyn Error>> {
    let value = parser::parse(&io::read_to_string(io::stdin())?)?;
    let mut output = BufWriter::new(io::stdout().lock());
    writeln!(output, "{value:#?}")?;
    Ok(output.flush()?)
}
