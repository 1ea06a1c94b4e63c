//! From matches to items: the loop behind `Iterator::next`.

use super::Lexer;
use super::state::{Ending, FollowUp};
use crate::engine::careful::{Scratch, Verdict};
use crate::engine::grammar::Grammar;
use crate::engine::memo::Memo;
use crate::engine::storage::Storage;
use crate::engine::{Outcome, Scan, steps};
use crate::error::ErrorKind;
use crate::lex::{Lex, Mode, Step};
use crate::source::sealed::Raw;

pub(crate) type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.advance();
        if item.is_none() && self.partial {
            // A stream calls `advance`, so this is a callback that ran into the end of a chunk.
            self.needs_whole_input();
        }
        item
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The next item. If a partial input runs out, the lexer stays where the open token starts.
    #[inline(always)]
    pub(crate) fn advance(&mut self) -> Option<Item<'s, T>> {
        loop {
            if let Some(item) = self.owed_item() {
                return Some(item);
            }
            let Some(outcome) = self.next_match() else {
                return if self.partial {
                    None
                } else {
                    self.item_at_end()
                };
            };
            if let Some(item) = self.item_for(outcome) {
                return Some(item);
            }
        }
    }

    /// Moves the span to the next match or error, or to the end of what can be decided.
    #[inline(always)]
    pub(crate) fn next_match(&mut self) -> Option<Outcome> {
        let input = self.text.raw_bytes();
        let mode = if T::Mode::USED {
            self.state.modes.current
        } else {
            0
        };
        let scan = if self.state.needs_care() {
            Scan::Undecided(self.end)
        } else {
            T::scan(&self.extras, input, self.end, mode)
        };
        if let Scan::Match(_, _, end) = scan {
            steps::count(end - self.end);
        }
        let start = match scan {
            Scan::Match(outcome, start, end) if end != input.len() || !self.partial => {
                (self.start, self.end) = (start, end);
                return Some(outcome);
            }
            Scan::End if !self.partial => {
                (self.start, self.end) = (input.len(), input.len());
                return None;
            }
            // The last skip may go on in the next chunk.
            Scan::End => self.end,
            Scan::Match(_, start, _) | Scan::Undecided(start) => start,
        };
        // A copy, because a lexer whose address is never taken can live in registers.
        let mut memo = self.state.memo.clone();
        let grammar = T::grammar(&self.extras);
        let (start, verdict) =
            decide::<T::Storage>(grammar, &mut memo, input, start, mode, !self.partial);
        self.state.memo = memo;
        (self.start, self.end) = (start, verdict.map_or(start, |verdict| verdict.end));
        verdict.map(|verdict| verdict.outcome)
    }

    /// The item for the match at the current span; `None` if it is skipped.
    #[inline(always)]
    pub(crate) fn item_for(&mut self, outcome: Outcome) -> Option<Item<'s, T>> {
        if outcome.0 < T::PLAIN {
            return Some(Ok(T::plain(outcome)));
        }
        if T::ACTIONS == 0 || outcome.0 >= Outcome::ERROR.0 {
            return (outcome != Outcome::SKIP).then(|| self.error_item(ErrorKind::Unrecognized));
        }
        let step = T::act(self, outcome.0 - T::PLAIN);
        if T::FOLLOW_UPS
            && let Some(follow_up) = &mut self.state.follow_up
        {
            follow_up.match_len = self.end - self.start;
        }
        if let Some(fault) = self.take_mode_fault() {
            return Some(self.error_item(fault));
        }
        match step {
            Step::Token(token) => Some(Ok(token)),
            Step::Skip => None,
            Step::Error(error) => Some(self.callback_error(error)),
            Step::Rejected => Some(self.error_item(ErrorKind::Rejected)),
        }
    }

    /// Whether [`owed_item`](Self::owed_item) has anything to do.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn owes_item(&self) -> bool {
        T::Mode::USED && self.state.modes.fault.is_some()
            || T::FOLLOW_UPS && self.state.follow_up.is_some()
    }

    /// An item that is due before any more input is read.
    #[inline(always)]
    pub(crate) fn owed_item(&mut self) -> Option<Item<'s, T>> {
        if let Some(fault) = self.take_mode_fault() {
            self.start = self.end;
            return Some(self.error_item(fault));
        }
        if T::FOLLOW_UPS
            && let Some(follow_up) = self.state.follow_up
        {
            return self.follow_up_item(follow_up);
        }
        None
    }

    fn follow_up_item(&mut self, FollowUp { id, match_len }: FollowUp) -> Option<Item<'s, T>> {
        let match_end = self.end;
        self.start = match_end - match_len;
        let item = T::resume(self, id);
        let match_len = self.end.saturating_sub(self.start);
        self.state.follow_up = item.is_some().then_some(FollowUp { id, match_len });
        self.start = match_end.min(self.end);
        if let Some(fault) = self.take_mode_fault() {
            return Some(self.error_item(fault));
        }
        Some(item?.or_else(|error| self.callback_error(error)))
    }

    #[inline(always)]
    pub(crate) fn item_at_end(&mut self) -> Option<Item<'s, T>> {
        if self.state.ending == Ending::UnclosedMode {
            self.state.ending = Ending::BeforeEof;
            if T::Mode::USED && self.state.modes.opened_at().is_some() {
                return Some(self.error_item(ErrorKind::UnclosedMode));
            }
        }
        if self.state.ending == Ending::BeforeEof {
            self.state.ending = Ending::Eof;
            if let Some(id) = T::BEFORE_EOF
                && let Some(item) = self.follow_up_item(FollowUp { id, match_len: 0 })
            {
                return Some(item);
            }
        }
        let ending = core::mem::replace(&mut self.state.ending, Ending::Nothing);
        if ending == Ending::Eof {
            T::eof(self).map(Ok)
        } else {
            None
        }
    }

    #[inline(always)]
    fn take_mode_fault(&mut self) -> Option<ErrorKind> {
        if T::Mode::USED && self.state.modes.fault.is_some() {
            self.state.modes.fault.take()
        } else {
            None
        }
    }

    #[inline(always)]
    fn error_item(&mut self, kind: ErrorKind) -> Item<'s, T> {
        self.state.error = kind;
        let error = T::make_error(self);
        T::fail(self, error)
    }

    #[inline(always)]
    fn callback_error(&mut self, error: T::Error) -> Item<'s, T> {
        self.state.error = ErrorKind::Rejected;
        T::fail(self, error)
    }
}

/// Runs the careful engine from `start`; returns that position with the verdict.
#[cold]
#[inline(never)]
fn decide<S: Storage>(
    grammar: &Grammar<'_>,
    memo: &mut Memo<S::Facts>,
    input: &[u8],
    start: usize,
    mode: u16,
    complete: bool,
) -> (usize, Option<Verdict>) {
    Scratch::<S>::new(grammar)
        .engine(grammar, memo)
        .pass_skips(input, start, mode, complete)
}
