//! Prints the tokens of the JavaScript on standard input, as it arrives:
//! `echo 'a = /b/ / c' | cargo run -p example-javascript`.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use example_javascript::Token;
use lexgen::Lex;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut tokens = Token::reader(io::stdin()).into_iter();
    let mut output = BufWriter::new(io::stdout().lock());
    while let Some((token, span)) = tokens.next().transpose()? {
        writeln!(output, "{span:?}\t{:?}\t{:?}", token?, tokens.slice())?;
    }
    Ok(output.flush()?)
}
