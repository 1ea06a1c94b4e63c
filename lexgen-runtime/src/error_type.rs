//! Makes a lexer's errors, whether their type is [`Error`] or the user's own.

use core::marker::PhantomData;

use crate::error::Error;
use crate::lex::Lex;
use crate::lexer::Lexer;

/// Generated code calls `ErrorType::<E>::make` and `locate`. Inherent functions come before a
/// trait's, so [`Error`] gets its own under whatever name the user wrote it.
pub struct ErrorType<E>(PhantomData<E>);

impl ErrorType<Error> {
    /// The error that the lexer is reporting.
    #[inline]
    pub fn make<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Error {
        lexer.error()
    }

    /// Gives the match's span to an error that a callback made without one.
    #[inline]
    pub fn locate<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, error: Error) -> Error {
        if error.span() == (0..0) {
            error.at(lexer.span())
        } else {
            error
        }
    }

    /// Has the lexer remember the message of a callback's error, so that a cursor can show it.
    #[inline]
    pub fn remember<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, error: &Error) {
        if error.message().is_some() && error.field().is_none() {
            lexer.state.cause = error.cause();
        }
    }
}

/// The same functions for any other error type.
pub trait UserErrorType<E: Default> {
    /// The default value.
    #[inline]
    fn make<L>(_lexer: &L) -> E {
        E::default()
    }

    /// The error as it is.
    #[inline]
    fn locate<L>(_lexer: &L, error: E) -> E {
        error
    }

    /// Nothing, as only [`Error`] has a message.
    #[inline]
    fn remember<L>(_lexer: &mut L, _error: &E) {}
}

impl<E: Default> UserErrorType<E> for ErrorType<E> {}
