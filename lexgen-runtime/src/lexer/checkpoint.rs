//! Looking ahead and going back, for parsers.

use core::fmt;

use super::Lexer;
use super::state::State;
use crate::lex::Lex;
use crate::source::Source;

/// A lexer's span and modes at one moment, from [`Lexer::checkpoint`]. It leaves out the extras.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex)]
/// enum Token {
///     #[regex("[a-z]")]
///     Letter,
/// }
///
/// let mut lexer = Token::lexer("abc");
/// lexer.next();
/// let after_first = lexer.checkpoint();
/// lexer.next();
/// lexer.rewind(&after_first);
/// assert_eq!((lexer.slice(), lexer.remainder()), ("a", "bc"));
/// ```
pub struct Checkpoint<'s, T: Lex<'s>> {
    text: &'s T::Source,
    start: usize,
    end: usize,
    state: State<T::Storage>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The item that `next` would return. The span, modes and extras stay as they are.
    ///
    /// It clones the lexer, extras included, and the token is lexed twice: its callback runs now on
    /// the copy, and again in `next`. So with extras that grow, a `peek` before each token takes
    /// quadratic time. A parser should hold a `Cursor`, which looks ahead at no such cost.
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.needs_whole_input();
        self.clone().next()
    }

    /// The place to which [`rewind`](Self::rewind) can return. It allocates nothing.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            text: self.text,
            start: self.start,
            end: self.end,
            state: self.state.clone(),
        }
    }

    /// Restores the span and the modes of `checkpoint`. The extras stay as they are; to restore
    /// them too, clone the lexer instead.
    ///
    /// # Panics
    ///
    /// If the checkpoint is from a lexer over another input.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>) {
        let same = core::ptr::addr_eq(self.text, checkpoint.text)
            && self.text.len() == checkpoint.text.len();
        assert!(same, "the checkpoint is from another input");
        (self.start, self.end) = (checkpoint.start, checkpoint.end);
        self.state = checkpoint.state.clone();
    }
}

impl<'s, T: Lex<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self {
            state: self.state.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}
