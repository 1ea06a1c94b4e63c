//! Counts the words and numbers on standard input, with a lexer that needs no crate:
//!
//! ```text
//! lexgen generate tokens.rs --standalone -o lexer.rs
//! rustc --edition 2021 count.rs
//! ./count < count.rs
//! ```

mod lexer;

use lexer::*;

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let count = |kind| Token::lexer(&text).flatten().filter(|token| *token == kind).count();
    println!("{} words, {} numbers", count(Token::Word), count(Token::Number));
    Ok(())
}
