//! winnow takes a `TokenSlice`, and tells by its index which token it failed at.

use lexgen::Lex;
use winnow::combinator::{alt, cut_err, delimited, opt};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::report::Failure;
use crate::token::Token;

type Input<'t> = TokenSlice<'t, Token>;

pub fn evaluate(source: &str) -> Result<f64, Failure> {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(token, span)| Ok((token?, span)));
    let (tokens, spans): (Vec<_>, Vec<_>) = tokens.collect::<Result<_, lexgen::Error>>()?;
    sum.parse(TokenSlice::new(&tokens)).map_err(|error| {
        let span = spans.get(error.offset()).cloned();
        Failure::syntax(span.unwrap_or(source.len()..source.len()))
    })
}

fn sum(input: &mut Input<'_>) -> ModalResult<f64> {
    chain(input, &[Token::Plus, Token::Minus], product)
}

fn product(input: &mut Input<'_>) -> ModalResult<f64> {
    chain(input, &[Token::Star, Token::Slash], atom)
}

fn atom(input: &mut Input<'_>) -> ModalResult<f64> {
    let number = any.verify_map(|token: &Token| match *token {
        Token::Number(number) => Some(number),
        _ => None,
    });
    let group = delimited(
        among(&[Token::Open]),
        cut_err(sum),
        cut_err(among(&[Token::Close])),
    );
    alt((number, group)).parse_next(input)
}

fn chain(
    input: &mut Input<'_>,
    operators: &'static [Token],
    operand: fn(&mut Input<'_>) -> ModalResult<f64>,
) -> ModalResult<f64> {
    let mut value = operand(input)?;
    while let Some(step) = opt((among(operators), cut_err(operand))).parse_next(input)? {
        value = Token::apply(value, step);
    }
    Ok(value)
}

fn among<'t>(
    wanted: &'static [Token],
) -> impl ModalParser<Input<'t>, Token, winnow::error::ContextError> {
    any.verify_map(|token: &Token| wanted.contains(token).then_some(*token))
}
