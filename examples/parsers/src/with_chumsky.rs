//! chumsky takes a slice of tokens with their spans.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::{Lex, Span};

use crate::report::Failure;
use crate::token::Token;

pub fn evaluate(source: &str) -> Result<f64, Failure> {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(token, span)| Ok((token?, span)));
    let tokens: Vec<_> = tokens.collect::<Result<_, lexgen::Error>>()?;
    let input = tokens.map(source.len()..source.len(), |(token, span)| (token, span));
    let result = sum().parse(input).into_result();
    result.map_err(|errors| Failure::syntax(errors[0].span().clone()))
}

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Cheap<Span>>>
where
    I: ValueInput<'t, Token = Token, Span = Span>,
{
    recursive(|sum| {
        let group = sum.delimited_by(just(Token::Open), just(Token::Close));
        let atom = select! { Token::Number(number) => number }.or(group);
        let factors = one_of([Token::Star, Token::Slash]).then(atom.clone());
        let product = atom.foldl(factors.repeated(), Token::apply);
        let terms = one_of([Token::Plus, Token::Minus]).then(product.clone());
        product.foldl(terms.repeated(), Token::apply)
    })
}
