//! Moves the end of a match on, for the rules that have an [`Extension`].

use super::Lexer;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::engine::exact::Scratch;
use crate::engine::search::Search;
use crate::error::ErrorKind;
use crate::extension::{Extension, Goal, Join};
use crate::lex::Lex;

/// What the lexer knows of the extension of the current match.
#[derive(Clone, Copy)]
pub(crate) struct Extended {
    /// How much of the token the pattern matched. Its groups are in that part.
    pub(crate) pattern_len: usize,
    /// The result, if a stream has found it ahead of the lexer.
    pub(crate) settled: Option<Result<(), ErrorKind>>,
    /// A partial input ended inside the token, so the lexer has gone back to its start.
    pub(crate) is_starved: bool,
}

impl Extended {
    pub(crate) const NONE: Self = Self {
        pattern_len: 0,
        settled: None,
        is_starved: false,
    };
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Makes the span that of the whole token. `None` means that a partial input is too short.
    #[inline(always)]
    pub(super) fn extend(&mut self, outcome: Outcome) -> Option<Result<(), ErrorKind>> {
        if let Some(settled) = self.state.extended.settled.take() {
            return Some(settled);
        }
        let mut result = Some(Ok(()));
        self.with_extension(outcome, |lexer, extension| {
            result = lexer.extend_by(outcome, extension);
        });
        result
    }

    /// Calls `extend` if the rule of the current match has an extension.
    #[inline(always)]
    pub(crate) fn with_extension(
        &mut self,
        outcome: Outcome,
        mut extend: impl FnMut(&mut Self, Extension<'_>),
    ) {
        let end = self.end;
        T::lexgen_extension(self, outcome.0 - T::PLAIN, &mut |lexer, extension| {
            // A `take` function cannot give all of its match back, or the lexer might never move on.
            if lexer.is_emptied(end) {
                lexer.end = end;
            }
            extend(lexer, extension);
        });
    }

    #[inline(never)]
    fn extend_by(
        &mut self,
        outcome: Outcome,
        extension: Extension<'_>,
    ) -> Option<Result<(), ErrorKind>> {
        let mut goal = self.goal(outcome, extension);
        let engine = (&self.state.handle, &mut self.state.memo);
        let (text, start) = (self.text, self.start);
        let reached = goal.resume(extension.closer(), engine, text, start, !self.partial);
        self.state.extended.is_starved = reached.is_none();
        self.end = reached.map_or(start, |(end, _)| end);
        reached.map(|(_, result)| result)
    }

    /// What must be found of the token whose pattern has matched the current span.
    pub(crate) fn goal(&mut self, outcome: Outcome, extension: Extension<'_>) -> Goal<T::Storage> {
        let len = self.end - self.start;
        self.state.extended.pattern_len = len;
        match extension {
            Extension::Until(closer) => Goal::Closer(Search::new(closer, len)),
            Extension::Take(Some(more)) => Goal::Length(len.saturating_add(more)),
            Extension::Take(None) => Goal::Refused(len),
            Extension::Join(history) => Goal::LastMatch(Join {
                outcome,
                len,
                mode: self.state.modes.current,
                start_row: (self.state).start_row_after(history.unwrap_or(self.state.history)),
                run: None,
                scratch: Scratch::new(&T::Storage::tables(&self.state.handle)),
            }),
        }
    }

    /// Whether the last match was put back because a partial input ended inside its extension.
    #[inline(always)]
    pub(super) fn is_starved(&mut self) -> bool {
        T::Storage::EXTENDS && core::mem::take(&mut self.state.extended.is_starved)
    }
}
