//! Prints the tokens of the CBOR on standard input:
//! `printf '\x82\x18\x2a\x62hi' | cargo run -p example-cbor`.

mod lexer;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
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
    // A callback that uses `bump` needs the whole input.
    let mut input = Vec::new();
    io::stdin().read_to_end(&mut input)?;
    let mut output = BufWriter::new(io::stdout().lock());
    for (token, span) in Token::lexer(&input).spanned() {
        writeln!(output, "{span:?}\t{:?}", token?)?;
    }
    Ok(output.flush()?)
}
