//! Prints the tokens of a TOML file: `cargo run --example toml -- Cargo.toml`.

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen::{Lex, Unit};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+", skip "#.*")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*")]
#[lexgen(subpattern time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?")]
enum Token {
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[regex("[A-Za-z0-9_-]+", priority = 1)]
    Key,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Boolean(bool),
    #[regex("[+-]?(?&digits)|0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+", priority = 3)]
    Integer,
    #[regex(r"[+-]?((?&digits)(\.(?&digits))?([eE][+-]?(?&digits))?|inf|nan)")]
    Float,
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ](?&time)([Zz]|[+-][0-9]{2}:[0-9]{2})?)?|(?&time)")]
    DateTime,
    #[regex(r#""([^"\\\n]|\\.)*"|'[^'\n]*'"#)]
    #[regex(r#"(?s)"""([^\\]|\\.)*?"{3,5}|'''.*?'{3,5}"#)]
    String,
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: cargo run --example toml -- FILE");
        return ExitCode::from(2);
    };
    match std::fs::read_to_string(&path).and_then(|text| print_tokens(&path, &text)) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{path}: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns the number of errors.
fn print_tokens(path: &str, text: &str) -> io::Result<usize> {
    let mut output = io::stdout().lock();
    let mut errors = 0;
    let mut lexer = Token::lexer(text).skip_bom();
    while let Some(item) = lexer.next() {
        let place = lexer.line_column(Unit::Chars).to_string();
        match item {
            Ok(token) => {
                let token = format!("{token:?}");
                writeln!(output, "{place:<8} {token:<15} {:?}", lexer.slice())?;
            }
            Err(error) => {
                eprintln!("{path}:{place}: {}: {:?}", error.kind(), lexer.slice());
                errors += 1;
            }
        }
    }
    Ok(errors)
}
