//! What an editor does with a text: `cargo run -p example-editor -- tree < input`, or `colour`.

mod highlighter;
mod lossless;
mod syntax;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use lexgen::{LineCounter, Unit};

use crate::highlighter::Highlighter;
use crate::syntax::SyntaxKind;

fn main() -> io::Result<ExitCode> {
    let print = match std::env::args().nth(1).as_deref() {
        Some("tree") => print_tree,
        Some("colour") => print_in_colour,
        _ => {
            eprintln!("usage: example-editor tree|colour < FILE");
            return Ok(ExitCode::from(2));
        }
    };
    let mut output = BufWriter::new(io::stdout().lock());
    let status = print(&io::read_to_string(io::stdin())?, &mut output)?;
    output.flush()?;
    Ok(status)
}

fn print_tree(text: &str, output: &mut dyn Write) -> io::Result<ExitCode> {
    let (tree, errors) = lossless::parse(text);
    write!(output, "{tree:#?}")?;
    let mut lines = LineCounter::new();
    for error in &errors {
        let place = lines.locate(text, error.span().start, Unit::Chars);
        writeln!(output, "{place}: {error}")?;
    }
    Ok(ExitCode::from(u8::from(!errors.is_empty())))
}

fn print_in_colour(text: &str, output: &mut dyn Write) -> io::Result<ExitCode> {
    for (kind, span) in Highlighter::new(text).tokens() {
        let ansi_colour = match kind {
            SyntaxKind::Comment => 90,
            SyntaxKind::Number | SyntaxKind::String => 32,
            SyntaxKind::Invalid => 31,
            _ => 39,
        };
        write!(output, "\x1b[{ansi_colour}m{}\x1b[0m", &text[span])?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Fewer than `most` pieces of the language, in any order.
#[cfg(test)]
fn random_text(rng: &mut fastrand::Rng, most: usize) -> String {
    const PIECES: [&str; 16] = [
        "(", ")", "[", "]", "/*", "*/", "*/", "*", "/", "\"", "é", "7", " ", "\n", "\n", "?",
    ];
    let length = rng.usize(..most);
    (0..length).map(|_| rng.choice(PIECES).unwrap()).collect()
}
