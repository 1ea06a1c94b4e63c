//! The token that the text at hand leaves open.
//!
//! An ordinary partial lexer reads a *window* of the text, no longer than the token limit, so no
//! token that it decides can be over the limit. The token that it leaves open gets a careful run,
//! which is kept from chunk to chunk. That is the one place that enforces the limit, and as it
//! counts from the token's start, the cuts in the input make no difference.

use super::buffer::Pieces;
use super::error::StreamError;
use super::intake::Supply;
use super::text::Text;
use crate::engine::Outcome;
use crate::engine::careful::{Run, Scratch, Verdict};
use crate::engine::grammar::Grammar;
use crate::engine::memo::Memo;
use crate::engine::storage::Storage;
use crate::lines::LineCounter;

pub(super) struct Frontier<M: Storage> {
    run: Option<Run>,
    scratch: Scratch<M>,
    pub(super) limit: usize,
    pub(super) supply: Supply,
    /// The text so far may be the start of a byte-order mark that is to be skipped.
    pub(super) awaits_bom: bool,
    /// Every item of the text so far has been handed out.
    pub(super) drained: bool,
    pub(super) failure: Option<StreamError>,
}

/// The parts of a lexer that follow it from piece to piece.
pub(super) struct Cursor<'a, 's, S: Text + ?Sized, M: Storage> {
    pub(super) pieces: &'a mut Pieces<'s, S>,
    /// Where the open token starts in the current piece.
    pub(super) start: &'a mut usize,
    pub(super) memo: &'a mut Memo<M::Facts>,
    pub(super) lines: &'a mut Option<LineCounter>,
}

/// What became of the open token.
pub(super) enum Settled {
    Match(Verdict),
    /// It needs another chunk.
    Starved,
    /// There is none: the input has ended.
    End,
    /// See [`Frontier::failure`].
    Failed,
}

impl<M: Storage> Frontier<M> {
    pub(super) fn new(grammar: &Grammar<'_>, limit: usize) -> Self {
        Self {
            run: None,
            scratch: Scratch::new(grammar),
            limit,
            supply: Supply::Open,
            awaits_bom: false,
            drained: true,
            failure: None,
        }
    }

    /// The text in which a lexer at `start` may look for matches; none of it while a run is open.
    #[inline]
    pub(super) fn window<'s, S: Text + ?Sized>(&self, text: &'s S, start: usize) -> &'s S {
        let is_closed = self.run.is_some() || self.awaits_bom || self.failure.is_some();
        let len = if is_closed { 0 } else { self.limit };
        &text[0..text.boundary_before(start.saturating_add(len))]
    }

    /// Brings the memo to `at`, so that it needs no earlier text. Tokens of one byte leave it behind.
    pub(super) fn update_memo(
        &mut self,
        grammar: &Grammar<'_>,
        memo: &mut Memo<M::Facts>,
        text: &[u8],
        at: usize,
    ) {
        self.scratch.engine(grammar, memo).move_memo(text, at);
    }

    /// Decides the token at the cursor, moving to later pieces as needed.
    pub(super) fn settle<S: Text + ?Sized>(
        &mut self,
        grammar: &Grammar<'_>,
        mode: u16,
        cursor: Cursor<'_, '_, S, M>,
    ) -> Settled {
        if self.failure.is_none() {
            match self.read_on(grammar, mode, cursor) {
                Ok(settled) => return settled,
                Err(failure) => self.failure = Some(failure),
            }
        }
        Settled::Failed
    }

    fn read_on<S: Text + ?Sized>(
        &mut self,
        grammar: &Grammar<'_>,
        mode: u16,
        Cursor {
            pieces,
            start,
            memo,
            lines,
        }: Cursor<'_, '_, S, M>,
    ) -> Result<Settled, StreamError> {
        if self.awaits_bom {
            return Ok(Settled::Starved);
        }
        self.update_memo(grammar, memo, pieces.text.raw_bytes(), *start);
        loop {
            let (at, offset, limit) = (*start, pieces.base + *start, self.limit);
            // A token that just fills the limit may need one more character to end it.
            let reach = (pieces.text).find_boundary(at.saturating_add(limit).saturating_add(1));
            let input = &pieces.text.raw_bytes()[..reach];
            let mut engine = self.scratch.engine(grammar, memo);
            let mut resume = |complete| {
                let run = match &mut self.run {
                    None if at == reach => return None,
                    run => run.get_or_insert_with(|| engine.begin(input, at, mode)),
                };
                run.start = at;
                engine.resume(run, input, complete)
            };
            let verdict = match (resume(false), self.supply) {
                (Some(verdict), _) if verdict.end - at <= limit => Some(verdict),
                _ if reach - at > limit => return Err(StreamError::TokenTooLong { offset, limit }),
                _ if !pieces.is_last() => {
                    pieces.advance(offset, lines);
                    *start = offset - pieces.base;
                    memo.relocate(*start);
                    continue;
                }
                (_, Supply::Open) => return Ok(Settled::Starved),
                (_, Supply::Finished) => resume(true),
                // Falling back would turn a string or comment with a bad byte into false tokens.
                (_, Supply::Cut(error)) => match resume(true) {
                    Some(last) if last.end == reach && last.outcome != Outcome::ERROR => Some(last),
                    _ => return Err(error),
                },
            };
            self.run = None;
            return Ok(verdict.map_or(Settled::End, Settled::Match));
        }
    }
}
