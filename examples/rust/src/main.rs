//! Prints the tokens of a Rust file: `cargo run -p example-rust -- src/lib.rs`.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

use example_rust::{Token, tokens};

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("name a Rust file")?;
    let source = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let source = source.strip_prefix('\u{feff}').unwrap_or(&source);
    let mut output = BufWriter::new(io::stdout().lock());
    for (token, span) in tokens(source) {
        let token = token?;
        if token != Token::Whitespace {
            writeln!(output, "{span:?}\t{token:?}\t{:?}", &source[span.clone()])?;
        }
    }
    Ok(output.flush()?)
}
