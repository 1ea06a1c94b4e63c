// What the lexer of nickel-lang-parser needs from the rest of its crate.

mod lexer;

mod ast {
    pub type Number = malachite_q::Rational;
}

mod utils {
    use malachite_base::num::conversion::traits::{FromSciString, FromStringBase};
    use malachite_nz::integer::Integer;

    use crate::ast::Number;

    pub fn parse_number_sci(text: &str) -> Result<Number, ()> {
        Number::from_sci_string(text).ok_or(())
    }

    pub fn parse_number_base(base: u8, text: &str) -> Result<Number, ()> {
        Integer::from_string_base(base, text)
            .map(Number::from)
            .ok_or(())
    }
}

mod error {
    use logos::Span;

    #[derive(Debug)]
    pub enum LexicalError {
        Generic(Span),
        InvalidAsciiEscapeCode(usize),
        InvalidEscapeSequence(usize),
        InvalidUnicodeEscapeCode(Span),
        StringDelimiterMismatch {
            opening_delimiter: Span,
            closing_delimiter: Span,
        },
        UnmatchedCloseBrace(usize),
    }
}

fn tokens(text: &str) -> lexer::Lexer<'_> {
    lexer::Lexer::new(text)
}
