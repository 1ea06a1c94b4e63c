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
pub(super) struct Cursor<'s, S: Text + ?Sized, M: Storage> {
    pub(super) pieces: Pieces<'s, S>,
    /// Where the open token starts in the current piece.
    pub(super) start: usize,
    pub(super) memo: Memo<M::Facts>,
    pub(super) lines: Option<LineCounter>,
}

/// What became of the open token.
pub(super) enum Settled {
    Match(Verdict),
    /// It needs another chunk.
    Starved,
    /// There is none: the input has ended.
    End,
    Failed(StreamError),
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

    /// Decides the token at the cursor, moving to later pieces as needed.
    #[cold]
    #[inline(never)]
    pub(super) fn settle<S: Text + ?Sized>(
        &mut self,
        grammar: &Grammar<'_>,
        mode: u16,
        cursor: &mut Cursor<'_, S, M>,
    ) -> Settled {
        if let Some(failure) = self.failure {
            return Settled::Failed(failure);
        }
        if self.awaits_bom {
            return Settled::Starved;
        }
        loop {
            let (text, start) = (cursor.pieces.text, cursor.start);
            let offset = cursor.pieces.base + start;
            // A token that just fills the limit may need one more character to end it.
            let reach = text.find_boundary(start.saturating_add(self.limit).saturating_add(1));
            let input = &text.raw_bytes()[..reach];
            let mut engine = self.scratch.engine(grammar, &mut cursor.memo);
            let mut read_on = |complete| {
                let run = match &mut self.run {
                    None if start == reach => return None,
                    run => run.get_or_insert_with(|| engine.begin(input, start, mode)),
                };
                run.start = start;
                engine.resume(run, input, complete)
            };
            let limit = self.limit;
            let settled = match (read_on(false), self.supply) {
                (Some(verdict), _) if verdict.end - start <= limit => Settled::Match(verdict),
                _ if reach - start > limit => {
                    Settled::Failed(StreamError::TokenTooLong { offset, limit })
                }
                _ if !cursor.pieces.is_last() => {
                    cursor.pieces.advance(offset, &mut cursor.lines);
                    cursor.start = offset - cursor.pieces.base;
                    cursor.memo.relocate(cursor.start);
                    continue;
                }
                (_, Supply::Open) => return Settled::Starved,
                (_, Supply::Finished) => read_on(true).map_or(Settled::End, Settled::Match),
                // Falling back would turn a string or comment with a bad byte into false tokens.
                (_, Supply::Cut(error)) => read_on(true)
                    .filter(|verdict| verdict.end == reach && verdict.outcome != Outcome::ERROR)
                    .map_or(Settled::Failed(error), Settled::Match),
            };
            self.run = None;
            return settled;
        }
    }
}
