//! LALRPOP takes an iterator of `Result<(start, token, end), error>`.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lex;

use crate::report::Failure;
use crate::token::Token;

lalrpop_mod!(calculator);

pub fn evaluate(source: &str) -> Result<f64, Failure> {
    let tokens = Token::lexer(source).spanned();
    let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
    calculator::SumParser::new()
        .parse(tokens)
        .map_err(|error| match error {
            ParseError::User { error } => error.into(),
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                Failure::syntax(token.0..token.2)
            }
            _ => Failure::syntax(source.len()..source.len()),
        })
}
