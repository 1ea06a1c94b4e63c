//! A recursive-descent parser on the cursor.

use std::collections::BTreeMap;
use std::error::Error;

use lexgen::{Cursor, Lex, Unit};

use crate::lexer::{Kind, Number, Token};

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

type Parsed<T> = Result<T, Box<dyn Error>>;

/// Reads one document. An error starts with its line and column.
pub fn parse(text: &str) -> Result<Value, String> {
    let cursor = &mut Cursor::new(Token::lexer(text).skip_bom());
    let document =
        value(cursor, 0).and_then(|value| Ok(cursor.expect(Kind::End).and(Ok(value))?));
    document.map_err(|error| format!("{}: {error}", cursor.line_column(Unit::Chars)))
}

fn value(cursor: &mut Cursor<Token>, depth: usize) -> Parsed<Value> {
    let scalars = Kind::set(&[Kind::Null, Kind::Bool, Kind::Number, Kind::String]);
    let openers = Kind::set(&[Kind::OpenBracket, Kind::OpenBrace]);
    Ok(match cursor.expect_any(scalars.union(openers))? {
        Token::Null => Value::Null,
        Token::Bool(value) => Value::Bool(value),
        Token::Number(value) => Value::Number(value),
        Token::String(value) => Value::String(value),
        _ if depth == MAX_DEPTH => return Err("nesting is too deep".into()),
        Token::OpenBracket => Value::Array(list(cursor, Kind::CloseBracket, depth + 1, value)?),
        _ => Value::Object(list(cursor, Kind::CloseBrace, depth + 1, member)?),
    })
}

fn member(cursor: &mut Cursor<Token>, depth: usize) -> Parsed<(String, Value)> {
    let Token::String(key) = cursor.expect(Kind::String)? else {
        unreachable!("a token has the kind that was expected");
    };
    cursor.expect(Kind::Colon)?;
    Ok((key, value(cursor, depth)?))
}

/// Elements with commas between them, and then `close`.
fn list<T, List: FromIterator<T>>(
    cursor: &mut Cursor<Token>,
    close: Kind,
    depth: usize,
    element: fn(&mut Cursor<Token>, usize) -> Parsed<T>,
) -> Parsed<List> {
    let mut elements = Vec::new();
    while !cursor.eat(close) {
        if !elements.is_empty() {
            cursor.expect(Kind::Comma)?;
        }
        elements.push(element(cursor, depth)?);
    }
    Ok(elements.into_iter().collect())
}
