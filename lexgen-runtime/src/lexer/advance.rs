//! From matches to items: the loop behind `Iterator::next`.
//!
//! Two habits keep it quick. An item is made in the function that hands it out, since a token that
//! is written in pieces and then copied whole stalls the processor. And what is not inlined gets
//! values and not the lexer, so that a lexer that is only iterated over can live in registers.

use super::{Lexer, calls};
use core::sync::atomic::{Ordering, compiler_fence};

use super::state::{Ending, FollowUp};
use crate::automaton::Automaton;
use crate::cause::Cause;
use crate::engine::memo::Memo;
use crate::engine::storage::Buffer;
use crate::engine::{FirstByte, Outcome, Scan};
use crate::error::ErrorKind;
use crate::lex::{Lex, Mode, Step};
use crate::source::sealed::Raw;

pub(crate) type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;

/// With more actions than this, `next` is a function that its callers may share. A parser can have
/// dozens of them.
pub(super) const FEW_ACTIONS: u32 = 40;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if const { T::ACTIONS <= FEW_ACTIONS } {
            self.advance::<true>()
        } else {
            // Through a pointer, for the reason given in `calls::scan`.
            let advance: fn(&mut Self) -> _ = Self::advance_shared;
            advance(self)
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline]
    fn advance_shared(&mut self) -> Option<Item<'s, T>> {
        self.advance::<true>()
    }

    /// The next item. If a partial input runs out, the lexer stays where the open token starts.
    ///
    /// It uses the lexer's own vector engine, if it has one, unless `VECTOR` is false.
    #[inline(always)]
    pub(crate) fn advance<const VECTOR: bool>(&mut self) -> Option<Item<'s, T>> {
        loop {
            if let Some(item) = self.owed_item() {
                return Some(item);
            }
            let mut found: Option<Outcome> = None;
            #[cfg(feature = "lanes")]
            if const { VECTOR && T::Storage::ITERATES_ON_LANES } {
                found = self.cached_match();
                // A `match` that the scanner's constants also reach would not become a look-up.
                if let Some(outcome) = found
                    && outcome.0 < T::PLAIN
                {
                    self.remember_plain(outcome);
                    let token = T::plain(outcome);
                    // As `join_arms`, but a different fence, or the optimiser would merge the two.
                    compiler_fence(Ordering::Release);
                    return Some(Ok(token));
                }
            }
            if found.is_none() {
                found = self.next_match();
            }
            let Some(outcome) = found else {
                if !self.partial {
                    return self.item_at_end();
                }
                // A stream has a loop of its own, so in one this is a callback that read on.
                self.needs_whole_input();
                return None;
            };
            if let Some(item) = self.item_for(outcome) {
                return Some(item);
            }
            if self.is_starved() {
                self.needs_whole_input();
                return None;
            }
        }
    }

    /// Moves the span to the next match that is no plain skip, to the next error, or to the end of
    /// what can be decided.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_match(&mut self) -> Option<Outcome> {
        loop {
            let input = self.text.raw_bytes();
            if self.end >= input.len() {
                self.start = self.end;
                return None;
            }
            if let Some(outcome) = Self::one_byte_token(self.mode_index(), input, self.end) {
                (self.start, self.end) = (self.end, self.end + 1);
                return Some(outcome);
            }
            let mut outcome = self.scan(input);
            if outcome.0 < T::PLAIN + T::ACTIONS {
                return Some(outcome);
            }
            if outcome == Outcome::UNDECIDED {
                outcome = self.decide(input);
            }
            if outcome != Outcome::SKIP {
                return (outcome != Outcome::END).then_some(outcome);
            }
        }
    }

    /// The outcome of the byte at `at`, if it is a whole token. Up to half of all tokens are, and
    /// these need no call of the scanner.
    #[inline(always)]
    pub(crate) fn one_byte_token(mode: u16, input: &[u8], at: usize) -> Option<Outcome> {
        let outcome = u32::from(
            T::Storage::FIRST_BYTES.get(usize::from(mode))?[usize::from(*input.get(at)?)],
        );
        (outcome < (T::PLAIN + T::ACTIONS).min(FirstByte::BLANK.0.into()))
            .then_some(Outcome(outcome))
    }

    /// Runs the fast scanner from the end of the span.
    #[inline(always)]
    fn scan(&mut self, input: &[u8]) -> Outcome {
        if self.state.needs_exact_engine() {
            return Outcome::UNDECIDED;
        }
        let (at, mode, partial) = (self.end, self.mode_index(), self.partial);
        let mut start = 0;
        let copy = calls::free_copy(&self.state.handle);
        let handle = copy.as_ref().unwrap_or(&self.state.handle);
        let (outcome, end) =
            calls::scan::<T::Storage>(handle, input, at, mode, partial, &mut start);
        (self.start, self.end) = (start, end);
        outcome
    }

    /// Runs the exact engine from the end of the span.
    #[inline(always)]
    fn decide(&mut self, input: &[u8]) -> Outcome {
        let (at, partial) = (self.end, self.partial);
        let mode = self.state.start_row(self.mode_index());
        let mut memo = Memo {
            bits: self.state.memo.bits.take(),
            ..self.state.memo
        };
        let copy = calls::free_copy(&self.state.handle);
        let handle = copy.as_ref().unwrap_or(&self.state.handle);
        let Scan(outcome, start, end) =
            calls::decide::<T::Storage>(handle, input, at, mode, partial, &mut memo);
        (self.start, self.end, self.state.memo) = (start, end, memo);
        outcome
    }

    #[inline(always)]
    pub(crate) fn mode_index(&self) -> u16 {
        if T::Mode::USED {
            self.state.modes.current
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) fn plain_token(&mut self, outcome: Outcome) -> T {
        self.remember_plain(outcome);
        let token = T::plain(outcome);
        join_arms();
        token
    }

    /// If the action for `outcome` does no more than switch the mode, runs it and gives its token.
    ///
    /// In some lexers nearly every token has such an action, so these take no jump of their own.
    #[inline(always)]
    pub(crate) fn switching_token(&mut self, outcome: Outcome) -> Option<T> {
        let action = outcome.0.wrapping_sub(T::PLAIN);
        self.state.modes.current = (*T::Storage::SWITCHES.get(action as usize)?)?;
        let token = T::lexgen_switching(action);
        join_arms();
        self.remember(Some(&token));
        Some(token)
    }

    /// The item for the match at the current span; `None` if it is skipped.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn item_for(&mut self, outcome: Outcome) -> Option<Item<'s, T>> {
        if outcome.0 < T::PLAIN {
            return Some(Ok(self.plain_token(outcome)));
        }
        if const { !T::Storage::SWITCHES.is_empty() }
            && let Some(token) = self.switching_token(outcome)
        {
            return Some(Ok(token));
        }
        if T::ACTIONS == 0 || outcome.0 >= Outcome::ERROR.0 {
            return (outcome != Outcome::SKIP).then(|| self.error_item(ErrorKind::Unrecognized));
        }
        let mode = self.mode_index();
        if T::Storage::EXTENDS
            && let Err(kind) = self.extend(outcome)?
        {
            return Some(self.error_item(kind));
        }
        let end = self.end;
        let step = T::act(self, outcome.0 - T::PLAIN);
        let is_stuck = self.makes_no_progress(mode, end);
        if T::FOLLOW_UPS
            && let Some(follow_up) = &mut self.state.follow_up
        {
            follow_up.match_len = self.end - self.start;
        }
        if let Some(fault) = (self.take_mode_fault()).or(is_stuck.then_some(ErrorKind::NoProgress))
        {
            // Dropping a copy keeps the token's address unknown, and so the token in registers.
            drop(core::hint::black_box(step));
            return Some(self.error_item(fault));
        }
        if T::Storage::REMEMBERS
            && let Step::Token(token) = &step
        {
            self.remember(Some(token));
        }
        match step {
            Step::Token(token) => Some(Ok(token)),
            Step::Skip => None,
            Step::Error(error) => Some(self.callback_error(error)),
            Step::Rejected => Some(self.error_item(ErrorKind::Rejected)),
            Step::Invalid(message) => {
                let cause = T::Storage::INVALID.get(usize::from(message));
                self.state.cause = cause.unwrap_or(Cause::of(ErrorKind::Invalid));
                Some(self.described_error_item())
            }
            Step::Described => Some(self.described_error_item()),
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
        let mode = self.mode_index();
        let item = T::resume(self, id);
        if self.makes_no_progress(mode, match_end) {
            (self.start, self.state.follow_up) = (match_end, None);
            return Some(self.error_item(ErrorKind::NoProgress));
        }
        let match_len = self.end.saturating_sub(self.start);
        self.state.follow_up = item.is_some().then_some(FollowUp { id, match_len });
        self.start = match_end.min(self.end);
        if let Some(fault) = self.take_mode_fault() {
            return Some(self.error_item(fault));
        }
        if let Some(Ok(token)) = &item {
            self.remember(Some(token));
        }
        Some(item?.or_else(|error| self.callback_error(error)))
    }

    #[inline(always)]
    pub(crate) fn item_at_end(&mut self) -> Option<Item<'s, T>> {
        if self.state.ending == Ending::UnclosedMode {
            self.state.ending = Ending::BeforeEof;
            if T::Mode::USED && self.unclosed_mode().is_some() {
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
        self.state.cause = Cause::of(kind);
        self.described_error_item()
    }

    /// The item for the error whose cause is in the state.
    #[inline(always)]
    fn described_error_item(&mut self) -> Item<'s, T> {
        let end = self.end;
        let error = T::make_error(self);
        if self.is_emptied(end) {
            // The same error would come again, and again.
            self.end = end;
        }
        self.remember(None);
        T::fail(self, error)
    }

    #[inline(always)]
    fn callback_error(&mut self, error: T::Error) -> Item<'s, T> {
        self.state.cause = Cause::of(ErrorKind::Rejected);
        self.remember(None);
        T::fail(self, error)
    }
}

/// Ends a `match` that chooses a token.
///
/// The optimiser turns it into a look-up only if its arms meet before any other path joins them.
/// Otherwise it is a jump that the processor often guesses wrong.
#[inline(always)]
fn join_arms() {
    compiler_fence(Ordering::Acquire);
}
