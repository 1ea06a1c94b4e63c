//! A recursive-descent parser that pulls its tokens from a reader.

use std::collections::BTreeMap;
use std::io::{self, Read};

use lexgen::{Lex, ReaderIter, Unit};

use crate::lexer::{Number, Token};

/// Keeps the recursion within the stack.
const MAX_DEPTH: usize = 127;

#[derive(Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Number(Number),
    String(String),
    Array(Vec<Value>),
    Object(BTreeMap<String, Value>),
}

/// Reads one document, to the end of `input`.
pub fn parse(input: impl Read) -> io::Result<Value> {
    let stream = Token::stream().skip_bom().track_lines();
    let mut parser = Parser(stream.reader(input).into_iter());
    let first = parser.next()?;
    let value = parser.value(first, 0)?;
    match parser.next()? {
        None => Ok(value),
        Some(_) => Err(parser.error("expected the end of the input")),
    }
}

struct Parser<R>(ReaderIter<Token, R>);

impl<R: Read> Parser<R> {
    fn value(&mut self, first: Option<Token>, depth: usize) -> io::Result<Value> {
        Ok(match first {
            Some(Token::Null) => Value::Null,
            Some(Token::Bool(value)) => Value::Bool(value),
            Some(Token::Number(value)) => Value::Number(value),
            Some(Token::String(value)) => Value::String(value),
            Some(Token::OpenBracket | Token::OpenBrace) if depth == MAX_DEPTH => {
                return Err(self.error("nesting is too deep"));
            }
            Some(Token::OpenBracket) => {
                Value::Array(self.list(Token::CloseBracket, depth + 1, Self::value)?)
            }
            Some(Token::OpenBrace) => {
                let members = self.list(Token::CloseBrace, depth + 1, Self::member)?;
                Value::Object(members.into_iter().collect())
            }
            _ => return Err(self.error("expected a value")),
        })
    }

    fn member(&mut self, first: Option<Token>, depth: usize) -> io::Result<(String, Value)> {
        let Some(Token::String(key)) = first else {
            return Err(self.error("expected a key"));
        };
        if self.next()? != Some(Token::Colon) {
            return Err(self.error("expected a colon"));
        }
        let first = self.next()?;
        Ok((key, self.value(first, depth)?))
    }

    /// Elements with commas between them, and then `close`.
    fn list<T>(
        &mut self,
        close: Token,
        depth: usize,
        element: fn(&mut Self, Option<Token>, usize) -> io::Result<T>,
    ) -> io::Result<Vec<T>> {
        let mut elements = Vec::new();
        loop {
            let first = match self.next()? {
                Some(token) if token == close => return Ok(elements),
                first if elements.is_empty() => first,
                Some(Token::Comma) => self.next()?,
                _ => return Err(self.error("expected a comma or a closing bracket")),
            };
            elements.push(element(self, first, depth)?);
        }
    }

    fn next(&mut self) -> io::Result<Option<Token>> {
        let token = self.0.next().transpose()?.map(|(token, _)| token);
        token
            .transpose()
            .map_err(|error| self.error(&error.kind().to_string()))
    }

    fn error(&mut self, message: &str) -> io::Error {
        let place = self.0.line_column(Unit::Chars).expect("lines are tracked");
        io::Error::new(io::ErrorKind::InvalidData, format!("{place}: {message}"))
    }
}
