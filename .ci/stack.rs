//! Runs the vector engine with the stack that docs/guarantees.md gives. The argument is that size in KiB.
//!
//! The tests cannot do this, since they build the runtime with some optimisation.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+", backend = "vector", kind = Kind)]
enum Token {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex("[=;]")]
    Sign,
    #[error]
    Unknown,
    #[eof]
    End,
}

fn main() {
    const LINES: usize = 20_000;
    let kib: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    let text = "let answer = 42 \"and why\";\n".repeat(LINES);
    let count = move || {
        let mut cursor = Token::cursor(&text);
        let taken = std::iter::repeat_with(|| cursor.advance()).take_while(|it| *it != Token::End);
        // None of these counts the token `End`.
        [
            taken.count(),
            Token::lexer(&text)
                .filter(|it| *it != Ok(Token::End))
                .count(),
            Token::tokenize(&text).len() - 1,
        ]
    };
    let thread = std::thread::Builder::new().stack_size(kib << 10);
    assert_eq!(thread.spawn(count).unwrap().join().unwrap(), [6 * LINES; 3]);
}
