//! Refuses Rust source that nests too deeply for a recursive parser.

use proc_macro2::{Delimiter, TokenStream, TokenTree, token_stream};

use lexgen_compiler::diagnostic::Diagnostic;

/// What is safe on the stack that rustc gives a macro.
pub(crate) const IN_MACRO: usize = 256;

/// Keywords after which the parser recurses without a bracket or an operator.
const PREFIXES: [&str; 8] = [
    "as", "become", "box", "break", "if", "match", "return", "yield",
];

/// Stands for a literal, after which `<` opens no generics.
const LITERAL: char = '0';

/// Stands for `<<`, which opens no generics if a number follows.
const SHIFT: char = '«';

/// The tokens between one pair of brackets.
struct Level {
    tokens: token_stream::IntoIter,
    /// The depth at the opening bracket.
    base: usize,
    /// The operators in the statement or list element so far; each may add a level to the tree.
    operators: usize,
    /// Those that a comma does not end: the `<` of generics and the `|` of closures.
    angles: usize,
    bars: usize,
    /// The last token's character, if it was an operator or a literal or closed braces.
    previous: Option<char>,
    /// The operators up to the last `if`. Those of its condition end with its block.
    before_condition: usize,
}

impl Level {
    fn new(tokens: TokenStream, base: usize) -> Self {
        Self {
            tokens: tokens.into_iter(),
            base,
            operators: 0,
            angles: 0,
            bars: 0,
            previous: None,
            before_condition: 0,
        }
    }

    fn end_statement(&mut self) {
        (self.operators, self.angles, self.bars) = (0, 0, 0);
        self.before_condition = 0;
    }

    fn count(&mut self, token: &TokenTree) {
        match (self.previous.take(), token) {
            (previous, TokenTree::Punct(punct)) => {
                self.previous = Some(punct.as_char());
                match (previous, punct.as_char()) {
                    (_, ';') | (Some('='), '>') | (Some('}'), '#') => self.end_statement(),
                    (_, ',') if self.angles == 0 && self.bars.is_multiple_of(2) => {
                        self.end_statement()
                    }
                    (_, ',' | '#' | '\'') | (Some('#'), '!') => {}
                    (Some(LITERAL), '<') => {
                        self.previous = Some(LITERAL);
                        self.operators += 1;
                    }
                    (Some('<'), '=') => self.angles = self.angles.saturating_sub(1),
                    (Some('<'), '<') => {
                        self.previous = Some(SHIFT);
                        self.operators += 1;
                        self.angles += 1;
                    }
                    (_, character) => {
                        self.operators += 1;
                        self.bars += usize::from(character == '|');
                        self.angles += usize::from(character == '<');
                        if character == '>' && previous != Some('-') {
                            self.angles = self.angles.saturating_sub(1);
                        }
                    }
                }
            }
            (previous, TokenTree::Ident(word)) => {
                if previous == Some('}') && word != "else" && word != "as" && word != "in" {
                    self.end_statement();
                }
                if word == "else" && self.before_condition > 0 {
                    self.operators = self.before_condition;
                }
                self.operators += usize::from(PREFIXES.iter().any(|prefix| word == prefix));
                if word == "if" {
                    self.before_condition = self.operators;
                }
            }
            (previous, TokenTree::Group(group)) => {
                self.previous = (group.delimiter() == Delimiter::Brace).then_some('}');
                self.operators += usize::from(!matches!(previous, Some('#' | '!')));
            }
            (Some(SHIFT), TokenTree::Literal(_)) => self.angles = self.angles.saturating_sub(2),
            (_, TokenTree::Literal(_)) => self.previous = Some(LITERAL),
        }
    }
}

/// An error if the syntax tree of `tokens` could be deeper than `limit`.
pub(crate) fn check(tokens: &TokenStream, limit: usize) -> Option<Diagnostic> {
    let mut levels = vec![Level::new(tokens.clone(), 0)];
    while let Some(level) = levels.last_mut() {
        let Some(token) = level.tokens.next() else {
            levels.pop();
            continue;
        };
        level.count(&token);
        let depth = level.base + level.operators;
        if depth > limit {
            let message = format!("this code passes the nesting limit of {limit}");
            return Some(
                Diagnostic::error(token.span(), message)
                    .with_note("each bracket, and each operator in one expression, is a level")
                    .with_help("move it to a function in another file, or split the expression"),
            );
        }
        if let TokenTree::Group(group) = token {
            // Letting go of the group first saves a copy of its tokens.
            let inside = group.stream();
            drop(group);
            levels.push(Level::new(inside, depth + 1));
        }
    }
    None
}
