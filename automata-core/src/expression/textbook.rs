//! Terms in the syntax of textbooks, which has only union, concatenation and star.
//!
//! The other forms are written out: `[ab]+c?` becomes `(a+b)(a+b)*(ε+c)`. That can double the text
//! at each level, so the length is checked as the text grows.

use super::terms::{Node, Overflow, Repeat, Term, Terms};
use crate::symbols::is_visible;

/// What a character means in a textbook's regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Union,
    Concatenation,
    Star,
    Plus,
    /// It begins `^*` or `^+`.
    Caret,
    Open,
    Close,
    Empty,
    Nothing,
    /// Σ.
    AnySymbol,
    Escape,
    /// It is an operator in other notations, so reading it as a symbol would hide a mistake.
    Reserved,
}

impl Sign {
    /// Books differ, and text copied from them has look-alikes, so most signs have several forms.
    pub(crate) fn of(character: char) -> Option<Self> {
        Some(match character {
            '+' | '∪' | '|' => Self::Union,
            '·' | '⋅' | '∙' | '•' | '∘' | '◦' => Self::Concatenation,
            '*' | '∗' | '⋆' => Self::Star,
            '⁺' => Self::Plus,
            '^' => Self::Caret,
            '(' => Self::Open,
            ')' => Self::Close,
            'ε' | 'ϵ' | 'λ' | 'Λ' => Self::Empty,
            '∅' | 'Ø' | '⌀' => Self::Nothing,
            'Σ' => Self::AnySymbol,
            '\\' => Self::Escape,
            '.' | '?' | '[' | ']' | '{' | '}' | '∩' | '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' => {
                Self::Reserved
            }
            _ => return None,
        })
    }
}

/// Appends a symbol so that it reads back as itself.
pub(crate) fn push_symbol(text: &mut String, symbol: char) {
    match symbol {
        '\n' | '\r' | '\t' => text.extend(symbol.escape_default()),
        _ if !is_visible(symbol) => text.extend(symbol.escape_unicode()),
        _ if Sign::of(symbol).is_some() => text.extend(['\\', symbol]),
        _ => text.push(symbol),
    }
}

/// Where a term stands, which decides whether it needs brackets. The loosest place is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Branch,
    Factor,
    UnderStar,
}

impl Terms {
    pub(crate) fn to_textbook(&self, term: Term, max_length: usize) -> Result<String, Overflow> {
        let mut printer = Printer {
            terms: self,
            text: String::new(),
            max_length,
        };
        printer.term(term, Place::Branch)?;
        // On a command line, these would begin an option or the name of a file.
        if printer.text.starts_with(['-', '@']) {
            printer.text.insert(0, '\\');
        }
        Ok(printer.text)
    }
}

struct Printer<'a> {
    terms: &'a Terms,
    text: String,
    max_length: usize,
}

impl Printer<'_> {
    fn term(&mut self, term: Term, place: Place) -> Result<(), Overflow> {
        let node = &self.terms[term].node;
        let tightest_bare_place = match node {
            Node::Nothing | Node::Empty => Place::UnderStar,
            Node::Set(symbols) if symbols.single().is_some() => Place::UnderStar,
            Node::Set(_) | Node::Union(_) => Place::Branch,
            Node::Repeat(it) if (it.min, it.max) == (0, Some(1)) => Place::Branch,
            Node::Concat(_) | Node::Repeat(_) => Place::Factor,
        };
        if place > tightest_bare_place {
            self.text.push('(');
            self.node(node)?;
            self.text.push(')');
        } else {
            self.node(node)?;
        }
        self.check_length()
    }

    fn node(&mut self, node: &Node) -> Result<(), Overflow> {
        match node {
            Node::Nothing => self.text.push('∅'),
            Node::Empty => self.text.push('ε'),
            Node::Set(symbols) => {
                for symbol in symbols.chars() {
                    self.check_length()?;
                    push_symbol(&mut self.text, symbol);
                    self.text.push('+');
                }
                self.text.pop();
            }
            Node::Union(parts) => {
                for &part in parts.iter() {
                    self.term(part, Place::Branch)?;
                    self.text.push('+');
                }
                self.text.pop();
            }
            Node::Concat(parts) => {
                for &part in parts.iter() {
                    self.term(part, Place::Factor)?;
                }
            }
            Node::Repeat(repeat) => self.repetition(*repeat)?,
        }
        Ok(())
    }

    fn repetition(&mut self, Repeat { body, min, max }: Repeat) -> Result<(), Overflow> {
        if (min, max) == (0, Some(1)) {
            self.text.push_str("ε+");
            return self.term(body, Place::Branch);
        }
        for _ in 0..min {
            self.term(body, Place::Factor)?;
        }
        let Some(max) = max else {
            self.term(body, Place::UnderStar)?;
            self.text.push('*');
            return Ok(());
        };
        for _ in min..max {
            self.text.push_str("(ε+");
            self.term(body, Place::Branch)?;
            self.text.push(')');
        }
        Ok(())
    }

    fn check_length(&self) -> Result<(), Overflow> {
        if self.text.len() > self.max_length {
            return Err(Overflow::Length);
        }
        Ok(())
    }
}
