//! Prints the tokens of the CBOR on standard input:
//! `printf '\x82\x18\x2a\x62hi' | cargo run -p example-cbor`.

mod lexer;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexgen::Lex;

use crate::lexer::Token;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut reader = Token::reader(io::stdin());
    let mut output = BufWriter::new(io::stdout().lock());
    while let Some(batch) = reader.next_batch()? {
        for item in batch {
            let (token, span) = item?;
            writeln!(output, "{span:?}\t{:?}", token?)?;
        }
    }
    Ok(output.flush()?)
}
