//! The loop that gives a batch its items. It is `Lexer::advance` for text that comes in parts.
//!
//! In the chunk `let na`, the lexer finds `let` by itself. At `na` it reaches the end of its window, the
//! text that it may see, so `open_token` takes over to *settle* that token. If it can, the lexer gets a
//! new window after the token. If it needs another chunk, it is *starved* and the batch ends.
//!
//! The invariant: no item depends on where a window ends. So a callback that looks or moves past its
//! match stops the stream with [`StreamError::NeedsWholeInput`].

use super::buffer::{Leftover, Pieces};
use super::error::StreamError;
use super::extension::OpenExtension;
use super::open_token::{OpenToken, Position, Settled};
use super::text::Text;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::flag::Flag;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lexer::advance::Item;
use crate::source::Span;

pub(super) struct Driver<'s, S: Text + ?Sized, M: Automaton> {
    pieces: Pieces<'s, S>,
    open_token: &'s mut OpenToken<M>,
    whole_input_wanted: &'s Flag,
    has_reported_failure: bool,
}

impl<'s, S: Text + ?Sized, M: Automaton> Driver<'s, S, M> {
    #[inline]
    pub(super) fn new(
        pieces: Pieces<'s, S>,
        open_token: &'s mut OpenToken<M>,
        whole_input_wanted: &'s Flag,
    ) -> Self {
        open_token.drained = false;
        Self {
            pieces,
            open_token,
            whole_input_wanted,
            has_reported_failure: false,
        }
    }

    /// After `None`, call [`stop`](Self::stop).
    #[inline(always)]
    pub(super) fn next_item<T>(&mut self, lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>>
    where
        T: Lex<'s, Source = S, Storage = M>,
    {
        loop {
            if lexer.owes_item()
                && let Some(item) = self.confined(lexer, Lexer::owed_item)?
            {
                return Some(item);
            }
            let outcome = match lexer.next_match() {
                Some(outcome) => outcome,
                None => match self.settle(lexer) {
                    Settled::Match(found) => found.outcome,
                    Settled::End => return self.confined(lexer, Lexer::item_at_end)?,
                    Settled::Starved | Settled::Failed => return None,
                },
            };
            if outcome.0 < T::PLAIN {
                return Some(Ok(lexer.plain_token(outcome)));
            }
            let outcome = if M::EXTENDS {
                self.extend(lexer, outcome)?
            } else {
                outcome
            };
            if let Some(item) = self.confined(lexer, |lexer| lexer.item_for(outcome))? {
                return Some(item);
            }
        }
    }

    /// Finds the end of the current match, if its rule has an extension, and leaves the result with
    /// the lexer. Returns the rule's outcome, unless the stream is starved or has failed.
    #[inline(always)]
    fn extend<T>(&mut self, lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Outcome>
    where
        T: Lex<'s, Source = S, Storage = M>,
    {
        // One that was open before has just been settled.
        if !self.open_token.is_extending() {
            if outcome.0 >= Outcome::ERROR.0 {
                return Some(outcome);
            }
            let extension = self.confined(lexer, |lexer| OpenExtension::of(lexer, outcome))?;
            if extension.is_none() {
                return Some(outcome);
            }
            (self.open_token.extension, lexer.end) = (extension, lexer.start);
            let Settled::Match(_) = self.settle(lexer) else {
                return None;
            };
        }
        let extension = self.open_token.extension.take()?;
        lexer.state.extended.settled = Some(extension.result);
        self.open_window(lexer);
        Some(extension.outcome)
    }

    /// Lets the lexer read on from the end of its span, as far as the limit on tokens allows.
    #[inline]
    fn open_window<T: Lex<'s, Source = S>>(&self, lexer: &mut Lexer<'s, T>) {
        lexer.text = self.open_token.window(self.pieces.text, lexer.end);
        lexer.source = lexer.text;
    }

    /// Ends the batch. If the stream has failed, this says so once, and pins the lexer there.
    #[cold]
    #[inline(never)]
    pub(super) fn stop<T>(&mut self, lexer: &mut Lexer<'s, T>) -> Option<StreamError>
    where
        T: Lex<'s, Source = S>,
    {
        self.open_token.drained = true;
        let failure = self
            .open_token
            .failure
            .filter(|_| !self.has_reported_failure)?;
        self.has_reported_failure = true;
        let end = failure.offset() - self.pieces.base;
        (lexer.text, lexer.start, lexer.end) = (&self.pieces.text[0..end], end, end);
        (lexer.base, lexer.partial) = (self.pieces.base, true);
        (lexer.state.follow_up, lexer.state.modes.fault) = (None, None);
        lexer.state.memo.at = None;
        Some(failure)
    }

    /// Readies the lexer to be suspended, and copies the text that it needs and the buffer lacks.
    pub(super) fn leftover<T>(&mut self, lexer: &mut Lexer<'s, T>) -> Leftover<S>
    where
        T: Lex<'s, Source = S, Storage = M>,
    {
        if lexer.state.needs_exact_engine() {
            let (tables, memo) = (&M::tables(&lexer.state.handle), &mut lexer.state.memo);
            (self.open_token).update_memo(tables, memo, lexer.text.raw_bytes(), lexer.end);
        }
        let needed = lexer.state.needed(&lexer.span());
        let until = self.open_token.failure.map(|failure| failure.offset());
        self.pieces.leftover(needed, until, &mut lexer.lines)
    }

    /// Runs code of the user's. `None` means that it did not keep to the current match.
    #[inline(always)]
    fn confined<T: Lex<'s, Source = S>, R>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        run: impl FnOnce(&mut Lexer<'s, T>) -> R,
    ) -> Option<R> {
        let Span { start: offset, end } = lexer.span();
        let result = run(lexer);
        let is_replaced = lexer.whole_input_wanted.is_none();
        let is_shortened = lexer.span().end < end && lexer.state.has_shortened;
        let has_moved = lexer.span().end != end && !is_shortened;
        if is_replaced || has_moved || self.whole_input_wanted.is_raised() {
            if is_replaced {
                // Its count of lines is that of another input.
                (lexer.whole_input_wanted, lexer.lines) = (Some(self.whole_input_wanted), None);
            }
            self.open_token.failure = Some(StreamError::NeedsWholeInput { offset });
            return None;
        }
        if is_shortened {
            self.open_window(lexer);
        }
        Some(result)
    }

    /// Decides the token that the lexer's window leaves open, and opens a window after it.
    #[cold]
    #[inline(never)]
    fn settle<T>(&mut self, lexer: &mut Lexer<'s, T>) -> Settled
    where
        T: Lex<'s, Source = S, Storage = M>,
    {
        lexer.start = lexer.end;
        let start_row = lexer.state.start_row(lexer.state.modes.current);
        let position = Position {
            handle: &lexer.state.handle,
            pieces: &mut self.pieces,
            start: &mut lexer.start,
            memo: &mut lexer.state.memo,
            lines: &mut lexer.lines,
        };
        let tables = &M::tables(&lexer.state.handle);
        let settled = (self.open_token).settle(tables, start_row, position);
        lexer.end = match settled {
            Settled::Match(found) => found.end,
            _ => lexer.start,
        };
        lexer.base = self.pieces.base;
        self.open_window(lexer);
        settled
    }
}
