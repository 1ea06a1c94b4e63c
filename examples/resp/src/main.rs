//! Prints the tokens of the Redis traffic on standard input, each as soon as it has arrived:
//! `printf '*2\r\n$3\r\nGET\r\n$1\r\nk\r\n' | cargo run -p example-resp`.

mod lexer;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use lexgen::Lex;

use crate::lexer::Token;

/// The most that Redis itself takes in one string.
const LONGEST_STRING: usize = 512 << 20;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<(), Box<dyn Error>> {
    // A peer that only announces a long string costs no memory.
    let mut stream = Token::stream().token_limit(LONGEST_STRING);
    let (mut output, mut chunk) = (io::stdout().lock(), [0; 16 << 10]);
    loop {
        let len = io::stdin().read(&mut chunk)?;
        let batch = match len {
            0 => stream.finish(),
            _ => stream.feed(&chunk[..len]),
        };
        for item in batch {
            let (token, span) = item?;
            writeln!(output, "{span:?}\t{}", show(token?))?;
        }
        if len == 0 {
            return Ok(());
        }
    }
}

fn show(token: Token<'_>) -> String {
    let (name, bytes) = match token {
        Token::Simple(bytes) => ("Simple", bytes),
        Token::Bulk(bytes) => ("Bulk", bytes),
        Token::Verbatim(bytes) => ("Verbatim", bytes),
        Token::Error(bytes) => ("Error", bytes),
        Token::BigInteger(bytes) => ("BigInteger", bytes),
        other => return format!("{other:?}"),
    };
    format!("{name}(\"{}\")", bytes.escape_ascii())
}
