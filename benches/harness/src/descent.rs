//! Parsers that look ahead, written once for any source of tokens.

use std::ops::Range;

use crate::{Digest, Parser};

/// Deeper brackets are read as errors, which keeps the recursion within the stack.
const MAX_DEPTH: u32 = 200;

/// What the parsers need to know of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Name,
    Number,
    Text,
    Keyword,
    OpenParen,
    OpenBracket,
    OpenBrace,
    CloseParen,
    CloseBracket,
    CloseBrace,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Assignment,
    Logic,
    Comparison,
    Sum,
    Product,
    Sign,
    Error,
    End,
}

/// Tokens with one of look-ahead.
pub trait Tokens {
    /// The coming token.
    fn peek(&mut self) -> Sort;
    /// Takes the coming token.
    fn next(&mut self) -> (Sort, Range<usize>);
}

/// Tokens that were lexed beforehand, which show what a parser costs by itself.
#[derive(Debug)]
pub struct Ready {
    sorts: Vec<Sort>,
    spans: Vec<[u32; 2]>,
}

impl Ready {
    pub fn of(mut tokens: impl Tokens) -> Self {
        let (mut sorts, mut spans) = (Vec::new(), Vec::new());
        while tokens.peek() != Sort::End {
            let (sort, span) = tokens.next();
            sorts.push(sort);
            spans.push([span.start, span.end].map(|at| at as u32));
        }
        Self { sorts, spans }
    }

    pub fn replay(&self) -> impl Tokens {
        (self, 0)
    }
}

impl Tokens for (&Ready, usize) {
    #[inline(always)]
    fn peek(&mut self) -> Sort {
        self.0.sorts.get(self.1).copied().unwrap_or(Sort::End)
    }

    #[inline(always)]
    fn next(&mut self) -> (Sort, Range<usize>) {
        let sort = self.peek();
        let [start, end] = self.0.spans.get(self.1).copied().unwrap_or_default();
        self.1 += 1;
        (sort, start as usize..end as usize)
    }
}

/// What reads the tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reader {
    /// One loop that branches on each token, and peeks after names and signs.
    Peeking,
    /// Recursive descent over statements and expressions, which passes over what it cannot place.
    Code,
    /// Recursive descent over JSON.
    Json,
}

impl Reader {
    /// Reads each file from the tokens that `open` gives.
    #[inline(always)]
    pub fn read<'s, T: Tokens>(
        self,
        files: &[&'s str],
        mut open: impl FnMut(&'s str) -> T,
    ) -> Digest {
        let mut work = Parser::default();
        for file in files {
            let mut descent = Descent {
                tokens: open(file),
                text: file.as_bytes(),
                work: &mut work,
                depth: 0,
            };
            match self {
                Self::Peeking => descent.peeking(),
                Self::Code => descent.statements(Sort::End),
                Self::Json => descent.documents(),
            }
        }
        work.finish()
    }
}

struct Descent<'a, T> {
    tokens: T,
    text: &'a [u8],
    work: &'a mut Parser,
    depth: u32,
}

impl<T: Tokens> Descent<'_, T> {
    #[inline(never)]
    fn peeking(&mut self) {
        loop {
            let (sort, span) = self.tokens.next();
            match sort {
                Sort::Name => {
                    self.work.name(&self.text[span]);
                    if self.eat(Sort::OpenParen) {
                        self.work.open();
                    }
                }
                Sort::Number | Sort::Text => self.work.value(&self.text[span]),
                Sort::Keyword => self.work.keyword(span.len() as u8),
                Sort::OpenParen | Sort::OpenBracket | Sort::OpenBrace => self.work.open(),
                Sort::CloseParen | Sort::CloseBracket | Sort::CloseBrace => self.work.close(),
                Sort::Comma | Sort::Semicolon => self.work.separator(),
                Sort::Error => self.work.recover(),
                Sort::End => return,
                _ => self.work.operator(sort as u8 ^ self.tokens.peek() as u8),
            }
        }
    }

    #[inline(always)]
    fn eat(&mut self, sort: Sort) -> bool {
        let holds = self.tokens.peek() == sort;
        if holds {
            self.tokens.next();
        }
        holds
    }

    /// Expressions and what separates them, through `close`.
    fn statements(&mut self, close: Sort) {
        loop {
            match self.tokens.peek() {
                Sort::End => return,
                Sort::CloseParen | Sort::CloseBracket | Sort::CloseBrace => {
                    if self.tokens.next().0 != close {
                        self.work.recover();
                    }
                    if close != Sort::End {
                        return;
                    }
                }
                Sort::Comma | Sort::Semicolon | Sort::Colon => {
                    self.tokens.next();
                    self.work.separator();
                }
                Sort::Keyword => self.work.keyword(self.tokens.next().1.len() as u8),
                _ => self.expression(0),
            }
        }
    }

    /// Operands, joined by operators that bind more tightly than `level`.
    fn expression(&mut self, level: u8) {
        self.operand();
        loop {
            let own_level = match self.tokens.peek() {
                Sort::Assignment => 1,
                Sort::Logic => 2,
                Sort::Comparison => 3,
                Sort::Sum => 4,
                Sort::Product => 5,
                _ => return,
            };
            if own_level <= level {
                return;
            }
            self.tokens.next();
            self.expression(own_level);
            self.work.operator(own_level);
        }
    }

    /// Prefixes and an atom, then calls, indices and fields.
    fn operand(&mut self) {
        use Sort::*;
        loop {
            match self.tokens.peek() {
                Name => break self.work.name(&self.text[self.tokens.next().1]),
                Number | Text => break self.work.value(&self.text[self.tokens.next().1]),
                OpenParen | OpenBracket => break,
                OpenBrace => return self.group(CloseBrace),
                Dot | Assignment | Logic | Comparison | Sum | Product | Sign | Error => {
                    self.work.operator(self.tokens.next().0 as u8);
                }
                _ => return,
            }
        }
        loop {
            match self.tokens.peek() {
                OpenParen => self.group(CloseParen),
                OpenBracket => self.group(CloseBracket),
                Dot => {
                    self.tokens.next();
                    if self.tokens.peek() == Name {
                        self.work.name(&self.text[self.tokens.next().1]);
                    }
                }
                _ => return,
            }
        }
    }

    fn group(&mut self, close: Sort) {
        self.tokens.next();
        self.nested(|descent| descent.statements(close));
    }

    #[inline(always)]
    fn nested(&mut self, inside: impl FnOnce(&mut Self)) {
        if self.depth == MAX_DEPTH {
            return self.work.recover();
        }
        self.depth += 1;
        self.work.open();
        inside(self);
        self.work.close();
        self.depth -= 1;
    }

    fn documents(&mut self) {
        while self.tokens.peek() != Sort::End {
            self.value();
        }
    }

    fn value(&mut self) {
        match self.tokens.next() {
            (Sort::Number | Sort::Text | Sort::Keyword, span) => self.work.value(&self.text[span]),
            (Sort::OpenBracket, _) => self.nested(|it| it.list(Sort::CloseBracket, Self::value)),
            (Sort::OpenBrace, _) => self.nested(|it| it.list(Sort::CloseBrace, Self::member)),
            _ => self.work.recover(),
        }
    }

    fn member(&mut self) {
        match self.tokens.next() {
            (Sort::Text, key) if self.eat(Sort::Colon) => {
                self.work.name(&self.text[key]);
                self.value();
            }
            _ => self.work.recover(),
        }
    }

    #[inline(always)]
    fn list(&mut self, close: Sort, element: fn(&mut Self)) {
        if self.eat(close) {
            return;
        }
        element(self);
        while self.eat(Sort::Comma) {
            self.work.separator();
            element(self);
        }
        if !self.eat(close) {
            self.work.recover();
        }
    }
}
