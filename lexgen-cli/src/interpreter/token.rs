//! The token type that stands for any enum, on tables that are a value.

use std::marker::PhantomData;
use std::sync::Arc;

use lexgen::__private::v2::{self as rt, Automaton, Extension, Mode, Scan, Step, Storage, Thread};
use lexgen::__private::{Text, handle_of};
use lexgen::{Lex, Lexer, LineColumn, Streamable, Unit};
use lexgen_compiler::rules::{MessageId, ModeChange, ModeId};
use lexgen_compiler::tables::Tables;

use super::extension::Extender;

/// The tables of an enum, and what their outcomes do.
#[derive(Debug)]
pub struct Program {
    pub(super) tables: Tables,
    /// By outcome.
    pub(super) effects: Vec<Effect>,
    pub(super) rows_per_history: u16,
    pub(super) history_after_error: Option<u16>,
    /// By mode.
    pub(super) ends: Vec<End>,
    pub(super) messages: Vec<Arc<str>>,
    pub(super) column_unit: Unit,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    pub(super) skips: bool,
    pub(super) message: Option<MessageId>,
    pub(super) mode_change: Option<ModeChange>,
    /// What `after` remembers of the token, unless it is skipped or trivia.
    pub(super) history: Option<u16>,
    pub(super) extender: Option<Arc<Extender>>,
}

#[derive(Debug)]
pub(super) struct End {
    pub(super) may_end: bool,
    pub(super) has_own_token: bool,
    pub(super) token: Option<usize>,
}

impl Storage for Program {
    type Frames = rt::Growing<Vec<u64>>;
    type Facts = Vec<u64>;
    type Threads = Vec<Thread>;
    type Sets = Vec<u64>;
}

impl Automaton for Program {
    type Handle = Arc<Self>;

    const EXTENDS: bool = true;
    const REMEMBERS: bool = true;

    fn rows_per_history(program: &Arc<Self>) -> u16 {
        program.rows_per_history
    }

    fn own_handle<'s, T: Lex<'s>>(_: &T::Extras) -> Arc<Self> {
        unreachable!("an interpreted lexer is always given its tables")
    }

    fn tables(program: &Arc<Self>) -> rt::Tables<&[u8]> {
        program.tables.view()
    }

    fn may_end(program: &Arc<Self>, mode: u16) -> bool {
        program.ends[usize::from(mode)].may_end
    }

    fn has_eof_token(program: &Arc<Self>, mode: u16) -> bool {
        program.ends[usize::from(mode)].has_own_token
    }

    fn scan(program: &Arc<Self>, input: &[u8], at: usize, mode: u16, _partial: bool) -> Scan {
        rt::scan_table(&program.tables, input, at, mode)
    }
}

/// A variant of the interpreted enum, found in input of type `S`.
#[derive(Debug)]
pub struct Token<S: ?Sized> {
    /// The number of its outcome. The `#[eof]` variants come after all of those.
    pub(super) variant: usize,
    source: PhantomData<fn(&S)>,
}

/// Where each pushed mode was opened. A stream no longer has that text when it is wanted.
#[derive(Clone, Debug, Default)]
pub struct Openers {
    places: Vec<(usize, LineColumn)>,
    message: Option<Arc<str>>,
}

impl Openers {
    /// The line and column of the opener at `offset`.
    pub fn opened_at(&self, offset: usize) -> Option<LineColumn> {
        let opener = self.places.iter().rfind(|&&(at, _)| at == offset);
        opener.map(|&(_, place)| place)
    }

    /// The message of the last `invalid` rule that matched.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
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

impl<S: Text + ?Sized> Token<S> {
    fn new(variant: usize) -> Self {
        let source = PhantomData;
        Self { variant, source }
    }

    fn change_mode(lexer: &mut Lexer<'_, Self>, change: ModeChange) {
        match change {
            ModeChange::Push(mode) => {
                let program = handle_of(lexer);
                if lexer.extras.places.len() < program.tables.mode_depth {
                    let opener = lexer.line_column(program.column_unit);
                    lexer.extras.places.push((lexer.span().start, opener));
                }
                lexer.push_mode(mode.into());
            }
            ModeChange::Pop => {
                lexer.extras.places.pop();
                lexer.pop_mode();
            }
            ModeChange::Switch(mode) => lexer.switch_mode(mode.into()),
        }
    }
}

impl<'s, S: Text + ?Sized> Lex<'s> for Token<S> {
    type Extras = Openers;
    type Source = S;
    type Error = lexgen::Error;
    type Mode = ModeNumber;
    type Storage = Program;

    // The real counts are not constants, so every outcome is taken for an action.
    const PLAIN: u32 = 0;
    const ACTIONS: u32 = 1;

    fn act(lexer: &mut Lexer<'s, Self>, outcome: u32) -> Step<Self, lexgen::Error> {
        let Effect {
            skips, mode_change, ..
        } = handle_of(lexer).effects[outcome as usize];
        if let Some(change) = mode_change {
            Self::change_mode(lexer, change);
        }
        if let Some(MessageId(message)) = handle_of(lexer).effects[outcome as usize].message {
            lexer.extras.message = Some(handle_of(lexer).messages[usize::from(message)].clone());
            Step::Invalid(message)
        } else if skips {
            Step::Skip
        } else {
            Step::Token(Self::new(outcome as usize))
        }
    }

    fn lexgen_extension(
        lexer: &mut Lexer<'s, Self>,
        outcome: u32,
        extend: &mut dyn FnMut(&mut Lexer<'s, Self>, Extension<'_>),
    ) {
        let effect = &handle_of(lexer).effects[outcome as usize];
        if let Some(extender) = effect.extender.clone() {
            let (history, (text, span)) = (effect.history, rt::match_in_text(lexer));
            extender.describe(text.as_ref(), span, history, |it| extend(lexer, it));
        }
    }

    fn lexgen_history(program: &Arc<Program>, token: Option<&Self>) -> Option<u16> {
        match token {
            Some(token) => program.effects.get(token.variant)?.history,
            None => program.history_after_error,
        }
    }

    fn eof(lexer: &mut Lexer<'s, Self>) -> Option<Self> {
        let end = &handle_of(lexer).ends[usize::from(lexer.mode().0)];
        end.token.map(Self::new)
    }

    fn make_error(lexer: &mut Lexer<'s, Self>) -> lexgen::Error {
        lexer.error()
    }
}

impl<S: Text + ?Sized> Streamable for Token<S> {
    type Token<'s> = Self;
    type Text = S;
    type StreamExtras = Openers;
    type Memory = Program;
}
