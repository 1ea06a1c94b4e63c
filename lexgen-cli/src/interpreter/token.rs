//! The `Lex` that stands for any enum.

use std::marker::PhantomData;

use lexgen::__private::{Grammar, Heap, Mode, Scan, Step, Text, scan_table};
use lexgen::{Lex, Lexer, LineColumn, Streamable};
use lexgen_codegen::__private::rules::{ModeChange, ModeId};

use super::Interpreter;

/// A variant of the interpreted enum, found in input of type `S`.
#[derive(Debug)]
pub struct Token<'t, S: ?Sized> {
    /// The variant's name.
    pub name: &'t str,
    source: PhantomData<fn(&S)>,
}

/// The extras of an interpreted lexer.
#[derive(Clone, Debug)]
pub struct Program<'t> {
    interpreter: &'t Interpreter,
    grammar: Grammar<'t>,
    /// Where each pushed mode was opened. A stream no longer has that text when it is wanted.
    openers: Vec<LineColumn>,
}

impl<'t> Program<'t> {
    pub(super) fn new(interpreter: &'t Interpreter) -> Self {
        Self {
            interpreter,
            grammar: super::grammar::borrow(&interpreter.tables),
            openers: Vec::new(),
        }
    }

    /// Where the innermost pushed mode was opened.
    pub fn opened_at(&self) -> Option<LineColumn> {
        self.openers.last().copied()
    }
}

/// A mode of the interpreted enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeNumber(u16);

impl Mode for ModeNumber {
    fn index(self) -> u16 {
        self.0
    }

    fn from_index(index: u16) -> Self {
        Self(index)
    }
}

impl From<ModeId> for ModeNumber {
    fn from(mode: ModeId) -> Self {
        Self(u16::try_from(mode.0).expect("the spec parser limits the number of modes"))
    }
}

impl<'t, S: Text + ?Sized> Token<'t, S> {
    fn named(name: &'t str) -> Self {
        let source = PhantomData;
        Self { name, source }
    }

    fn change_mode(lexer: &mut Lexer<'_, Self>, change: ModeChange) {
        match change {
            ModeChange::Push(mode) => {
                if lexer.extras.openers.len() < lexer.extras.grammar.mode_depth {
                    let unit = lexer.extras.interpreter.column_unit();
                    let opener = lexer.line_column(unit);
                    lexer.extras.openers.push(opener);
                }
                lexer.push_mode(mode.into());
            }
            ModeChange::Pop => {
                lexer.extras.openers.pop();
                lexer.pop_mode();
            }
            ModeChange::Switch(mode) => lexer.switch_mode(mode.into()),
        }
    }
}

impl<'s, 't, S: Text + ?Sized> Lex<'s> for Token<'t, S> {
    type Extras = Program<'t>;
    type Source = S;
    type Error = lexgen::Error;
    type Mode = ModeNumber;
    type Storage = Heap;

    // The real counts are not constants, so every outcome is taken for an action.
    const PLAIN: u32 = 0;
    const ACTIONS: u32 = 1;

    fn grammar<'e>(program: &'e Program<'t>) -> &'e Grammar<'e> {
        &program.grammar
    }

    fn scan(program: &Program<'t>, input: &[u8], at: usize, mode: u16, _partial: bool) -> Scan {
        scan_table(&program.grammar, input, at, mode)
    }

    fn act(lexer: &mut Lexer<'s, Self>, outcome: u32) -> Step<Self, lexgen::Error> {
        let effect = &lexer.extras.interpreter.effects[outcome as usize];
        if let Some(change) = effect.mode_change {
            Self::change_mode(lexer, change);
        }
        match &effect.variant {
            Some(name) => Step::Token(Self::named(name)),
            None => Step::Skip,
        }
    }

    fn eof(lexer: &mut Lexer<'s, Self>) -> Option<Self> {
        lexer
            .extras
            .interpreter
            .eof_variant
            .as_deref()
            .map(Self::named)
    }

    fn make_error(lexer: &mut Lexer<'s, Self>) -> lexgen::Error {
        lexer.error()
    }
}

impl<'t, S: Text + ?Sized> Streamable for Token<'t, S> {
    type Token<'s> = Self;
    type Text = S;
    type StreamExtras = Program<'t>;
    type Memory = Heap;
}
