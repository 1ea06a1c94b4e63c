//! Fills in a template. An expression is a variable, a template in backquotes, or `test ? a : b`,
//! where a test holds unless it is empty. An unknown variable is empty.

use std::collections::HashMap;

use lexgen::{Lex, Lexer, LineCounter, Unit};

use crate::lexer::Token;

pub fn render(template: &str, variables: &HashMap<&str, &str>) -> Result<String, String> {
    let lexer = Token::lexer(template);
    Renderer { lexer, variables }.template(Token::End)
}

struct Renderer<'s> {
    lexer: Lexer<'s, Token<'s>>,
    variables: &'s HashMap<&'s str, &'s str>,
}

impl<'s> Renderer<'s> {
    /// The lexer's `mode_depth` bounds this recursion.
    fn template(&mut self, close: Token<'_>) -> Result<String, String> {
        let mut output = String::new();
        loop {
            match self.next()? {
                Token::Text(text) => output += text,
                Token::OpenCode => output += &self.expression()?,
                token if token == close => return Ok(output),
                _ => return Err(self.error("expected text")),
            }
        }
    }

    /// Reads up to and including the `}`.
    fn expression(&mut self) -> Result<String, String> {
        let mut chosen = None;
        loop {
            let value = self.operand()?;
            match self.next()? {
                Token::CloseCode => return Ok(chosen.unwrap_or(value)),
                Token::Question => {
                    let consequent = self.operand()?;
                    chosen = chosen.or((!value.is_empty()).then_some(consequent));
                    if self.next()? != Token::Colon {
                        return Err(self.error("expected `:`"));
                    }
                }
                _ => return Err(self.error("expected `?` or `}`")),
            }
        }
    }

    fn operand(&mut self) -> Result<String, String> {
        match self.next()? {
            Token::Name(name) => Ok(self.variables.get(name).copied().unwrap_or("").to_owned()),
            Token::OpenQuote => self.template(Token::CloseQuote),
            _ => Err(self.error("expected a name or a backquote")),
        }
    }

    fn next(&mut self) -> Result<Token<'s>, String> {
        self.lexer
            .next()
            .unwrap_or(Ok(Token::End))
            .map_err(|error| {
                // For an unclosed mode, the error's span starts at the opener.
                let place =
                    LineCounter::new().locate(self.lexer.source(), error.span().start, Unit::Chars);
                format!("{place}: {}", error.kind())
            })
    }

    fn error(&mut self, message: &str) -> String {
        format!("{}: {message}", self.lexer.line_column(Unit::Chars))
    }
}
