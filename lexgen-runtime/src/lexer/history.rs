//! What `after` and `not_after` remember of the last token.
//!
//! Variants that the same rules list are alike, so the lexer keeps only the number of that class, its
//! *history*. Number 0 is for the start of the input and for the variants that no rule lists. The
//! exact engine has a row of start states for each history and mode. The faster engines have none:
//! they give up on a token as soon as the history could matter to it.

use super::Lexer;
use super::state::State;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::lex::Lex;

impl<A: Automaton> State<A> {
    /// The row of start states that the exact engine must use in `mode`.
    #[inline(always)]
    pub(crate) fn start_row(&self, mode: u16) -> u16 {
        if A::REMEMBERS {
            self.start_row_after(self.history)
        } else {
            mode
        }
    }

    #[inline(always)]
    pub(crate) fn start_row_after(&self, history: u16) -> u16 {
        // The first rows, one for each mode, are those of the faster engines.
        self.modes.current + A::rows_per_history(&self.handle) * (history + 1)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Notes the last token; `None` stands for an error.
    #[inline(always)]
    pub(crate) fn remember(&mut self, token: Option<&T>) {
        if T::Storage::REMEMBERS
            && let Some(history) = T::lexgen_history(&self.state.handle, token)
        {
            self.state.history = history;
        }
    }

    /// Whatever makes a plain token without the lexer's help must call this.
    #[inline(always)]
    pub(crate) fn remember_plain(&mut self, outcome: Outcome) {
        if T::Storage::REMEMBERS {
            self.remember(Some(&T::plain(outcome)));
        }
    }

    /// Notes a run of plain tokens, of which only the last that is no trivia matters.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn remember_last_plain(&mut self, mut outcomes: &[u16]) {
        while T::Storage::REMEMBERS
            && let [earlier @ .., last] = outcomes
        {
            let token = T::plain(Outcome((*last).into()));
            if let Some(history) = T::lexgen_history(&self.state.handle, Some(&token)) {
                self.state.history = history;
                return;
            }
            outcomes = earlier;
        }
    }

    /// Notes a run of items, of which only the last that is no trivia matters.
    #[cfg(feature = "rayon")]
    #[inline(always)]
    pub(crate) fn remember_last_of<R: core::borrow::Borrow<T>>(
        &mut self,
        tokens: impl DoubleEndedIterator<Item = R>,
    ) {
        let history = |token: R| T::lexgen_history(&self.state.handle, Some(token.borrow()));
        if T::Storage::REMEMBERS
            && let Some(history) = tokens.rev().find_map(history)
        {
            self.state.history = history;
        }
    }
}
