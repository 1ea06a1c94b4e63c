//! Uses each way to lex, so that rustc generates machine code for all of them.

#![no_std]

mod lexer;

use lexgen::Lex;

pub use lexer::*;

#[unsafe(no_mangle)]
pub fn iterate(text: &str) -> usize {
    Token::lexer(text).count() + Raw::lexer(text.as_bytes()).count()
}

#[cfg(feature = "alloc")]
#[unsafe(no_mangle)]
pub fn tokenize_and_stream(text: &str) -> usize {
    Token::tokenize(text).len() + Token::stream().feed(text).count()
}
