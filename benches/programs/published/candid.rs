// What the lexer of candid_parser needs from lalrpop-util.

extern crate self as lalrpop_util;

mod lexer;

pub enum ParseError<Location, Token, Error> {
    User { error: Error },
    Unrecognized(Location, Token),
}

fn tokens(text: &str) -> lexer::Tokenizer<'_> {
    lexer::Tokenizer::new(text)
}
