// What the lexer of wac-parser needs from miette.

extern crate self as miette;

mod lexer;

#[derive(Clone, Copy, Debug)]
pub struct SourceSpan {
    offset: usize,
    length: usize,
}

impl SourceSpan {
    fn new(offset: usize, length: usize) -> Self {
        Self { offset, length }
    }

    fn offset(&self) -> usize {
        self.offset
    }

    fn len(&self) -> usize {
        self.length
    }
}

/// The constructor first checks each character of the text, and that is part of the time.
fn tokens(text: &str) -> lexer::Lexer<'_> {
    lexer::Lexer::new(text).expect("the input has no control characters")
}
