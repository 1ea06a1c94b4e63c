//! The token type that stands for any enum. Through it the runtime's own `Lexer` and `Stream` handle
//! modes, errors and the end of the input, with the same code as in a generated lexer.

use std::marker::PhantomData;
use std::sync::Arc;

use lexgen_compiler::rules::{Encoding, ModeChange};
use lexgen_runtime::__private::v3::{self as rt, Extension, Outcome, Step};
use lexgen_runtime::__private::{Text, handle_of};
use lexgen_runtime::{ErrorKind, Lex, Lexer, LineColumn, Streamable, Unit};

use crate::error::Error;
use crate::ids::{ModeNumber, RuleId};
use crate::program::{Effect, FIRST_ACTION, Program};

/// A token that was found in input of type `S`.
pub(crate) struct Token<S: ?Sized> {
    pub(crate) id: RuleId,
    source: PhantomData<fn(&S)>,
}

/// The offset and the place at which each pushed mode was opened, in a stream that tracks lines. It
/// no longer has that text when the place is wanted.
#[derive(Clone, Default)]
pub(crate) struct Openers(pub(crate) Option<Vec<(usize, LineColumn)>>);

impl<S: ?Sized> Clone for Token<S> {
    fn clone(&self) -> Self {
        Self::new(self.id)
    }
}

impl<S: ?Sized> Token<S> {
    #[inline(always)]
    fn new(id: RuleId) -> Self {
        let source = PhantomData;
        Self { id, source }
    }
}

impl<S: Text + ?Sized> Token<S> {
    fn change_mode(lexer: &mut Lexer<'_, Self>, change: ModeChange) {
        match change {
            ModeChange::Push(mode) => {
                Self::note_opener(lexer);
                lexer.push_mode(ModeNumber::new(mode.0));
            }
            ModeChange::Pop => {
                lexer.extras.0.as_mut().and_then(Vec::pop);
                lexer.pop_mode();
            }
            ModeChange::Switch(mode) => lexer.switch_mode(ModeNumber::new(mode.0)),
        }
    }

    fn note_opener(lexer: &mut Lexer<'_, Self>) {
        let program = handle_of(lexer);
        let unit = match program.encoding {
            Encoding::Utf8 => Unit::Chars,
            Encoding::Bytes => Unit::Bytes,
        };
        let has_room = |openers: &Vec<_>| openers.len() < program.tables.mode_depth;
        if lexer.extras.0.as_ref().is_some_and(has_room) {
            let opener = (lexer.span().start, lexer.line_column(unit));
            lexer.extras.0.get_or_insert_default().push(opener);
        }
    }
}

impl<'s, S: Text + ?Sized> Lex<'s> for Token<S> {
    type Extras = Openers;
    type Source = S;
    type Error = Error;
    type Mode = ModeNumber;
    type Storage = Program;

    const PLAIN: u32 = FIRST_ACTION;
    // More than there can be, and less than the outcomes that have a meaning of their own.
    const ACTIONS: u32 = 1 << 30;

    #[inline(always)]
    fn plain(outcome: Outcome) -> Self {
        Self::new(RuleId::new(outcome.0))
    }

    fn act(lexer: &mut Lexer<'s, Self>, action: u32) -> Step<Self, Error> {
        let Effect {
            token, mode_change, ..
        } = handle_of(lexer).effects[action as usize];
        if let Some(change) = mode_change {
            Self::change_mode(lexer, change);
        }
        if let Some(message) = &handle_of(lexer).effects[action as usize].message {
            let error = lexgen_runtime::Error::new(ErrorKind::Invalid, lexer.span());
            return Step::Error(Error::new(error, Some(Arc::clone(message))));
        }
        token.map_or(Step::Skip, |id| Step::Token(Self::new(id)))
    }

    fn lexgen_extension(
        lexer: &mut Lexer<'s, Self>,
        action: u32,
        extend: &mut dyn FnMut(&mut Lexer<'s, Self>, Extension<'_>),
    ) {
        let effect = &handle_of(lexer).effects[action as usize];
        if let Some(extender) = effect.extender.clone() {
            let history = effect.history;
            let (text, span) = rt::match_in_text(lexer);
            extender.describe(text.as_ref(), span, history, |it| extend(lexer, it));
        }
    }

    #[inline]
    fn lexgen_history(program: &Arc<Program>, token: Option<&Self>) -> Option<u16> {
        match token {
            Some(token) => program.history_after(token.id),
            None => program.history_after_error,
        }
    }

    fn eof(lexer: &mut Lexer<'s, Self>) -> Option<Self> {
        let program = handle_of(lexer);
        let own = program.ends[usize::from(lexer.mode().0)].token;
        own.or(program.vocabulary.eof).map(Self::new)
    }

    fn make_error(lexer: &mut Lexer<'s, Self>) -> Error {
        Error::new(lexer.error(), None)
    }

    fn fail(lexer: &mut Lexer<'s, Self>, error: Error) -> Result<Self, Error> {
        let token = handle_of(lexer).vocabulary.error;
        token.map(Self::new).ok_or(error)
    }
}

impl<S: Text + ?Sized> Streamable for Token<S> {
    type Token<'s> = Self;
    type Text = S;
    type StreamExtras = Openers;
    type Memory = Program;
}

/// Holds one of the runtime's types: for a lexer of UTF-8, or for one of bytes.
#[derive(Clone)]
pub(crate) enum ByEncoding<T, B> {
    Text(T),
    Bytes(B),
}

/// Evaluates an expression on either side of a [`ByEncoding`]. After `map`, its value goes on that side
/// of a new one.
macro_rules! either {
    (map $value:expr, $inner:pat => $body:expr) => {
        match $value {
            $crate::token::ByEncoding::Text($inner) => $crate::token::ByEncoding::Text($body),
            $crate::token::ByEncoding::Bytes($inner) => $crate::token::ByEncoding::Bytes($body),
        }
    };
    ($value:expr, $inner:pat => $body:expr) => {
        match $value {
            $crate::token::ByEncoding::Text($inner) => $body,
            $crate::token::ByEncoding::Bytes($inner) => $body,
        }
    };
}

pub(crate) use either;
