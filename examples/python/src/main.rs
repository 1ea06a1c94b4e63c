//! Prints the tokens of the Python source on standard input, as it arrives:
//! `cargo run -p example-python < script.py`.

mod lexer;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexgen::{Lex, Unit};

use crate::lexer::Token;

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> io::Result<()> {
    let stream = Token::stream().skip_bom().track_lines();
    let mut tokens = stream.reader(io::stdin()).into_iter();
    let mut output = BufWriter::new(io::stdout().lock());
    while let Some((token, span)) = tokens.next().transpose()? {
        let token = token.map_err(|error| {
            let place = tokens.line_column(Unit::Chars).expect("lines are tracked");
            io::Error::other(format!("{place}: {error:?}"))
        })?;
        writeln!(output, "{span:?}\t{token:?}\t{:?}", tokens.slice())?;
    }
    output.flush()
}
