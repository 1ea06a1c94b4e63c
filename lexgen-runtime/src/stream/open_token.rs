//! The token that the text at hand leaves open.
//!
//! An ordinary partial lexer reads a *window* of the text, no longer than the token limit, so no
//! token that it decides can be over the limit. The token that it leaves open gets an exact run,
//! which is kept from chunk to chunk. That is the one place that enforces the limit, and as it
//! counts from the token's start, the cuts in the input make no difference.

use super::buffer::Pieces;
use super::error::StreamError;
use super::extension::OpenExtension;
use super::text::Text;
use super::utf8::Supply;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::engine::Tables;
use crate::engine::exact::{Match, Run, Scratch};
use crate::engine::memo::Memo;
use crate::lines::LineCounter;

pub(super) struct OpenToken<M: Automaton> {
    run: Option<Run>,
    /// In place of a run, once the token's pattern has won.
    pub(super) extension: Option<OpenExtension<M>>,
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
pub(super) struct Position<'a, 's, S: Text + ?Sized, M: Automaton> {
    pub(super) handle: &'a M::Handle,
    pub(super) pieces: &'a mut Pieces<'s, S>,
    /// Where the open token starts in the current piece.
    pub(super) start: &'a mut usize,
    pub(super) memo: &'a mut Memo<M::Facts>,
    pub(super) lines: &'a mut Option<LineCounter>,
}

/// What became of the open token.
pub(super) enum Settled {
    Match(Match),
    /// It needs another chunk.
    Starved,
    /// There is none: the input has ended.
    End,
    /// See [`OpenToken::failure`].
    Failed,
}

impl<M: Automaton> OpenToken<M> {
    pub(super) fn new(tables: &Tables<'_>, limit: usize) -> Self {
        Self {
            run: None,
            extension: None,
            scratch: Scratch::new(tables),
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
        let is_closed =
            self.run.is_some() || self.is_extending() || self.awaits_bom || self.failure.is_some();
        let len = if is_closed { 0 } else { self.limit };
        &text[0..text.boundary_before(start.saturating_add(len))]
    }

    #[inline(always)]
    pub(super) fn is_extending(&self) -> bool {
        M::EXTENDS && self.extension.is_some()
    }

    /// Brings the memo to `at`, so that it needs no earlier text. Tokens of one byte leave it behind.
    pub(super) fn update_memo(
        &mut self,
        tables: &Tables<'_>,
        memo: &mut Memo<M::Facts>,
        text: &[u8],
        at: usize,
    ) {
        self.scratch.engine(tables, memo).move_memo(text, at);
    }

    /// Decides the token at the position, moving to later pieces as needed.
    pub(super) fn settle<S: Text + ?Sized>(
        &mut self,
        tables: &Tables<'_>,
        mode: u16,
        position: Position<'_, '_, S, M>,
    ) -> Settled {
        if self.failure.is_none() {
            match self.read_on(tables, mode, position) {
                Ok(settled) => return settled,
                Err(failure) => self.failure = Some(failure),
            }
        }
        Settled::Failed
    }

    fn read_on<S: Text + ?Sized>(
        &mut self,
        tables: &Tables<'_>,
        mode: u16,
        Position {
            handle,
            pieces,
            start,
            memo,
            lines,
        }: Position<'_, '_, S, M>,
    ) -> Result<Settled, StreamError> {
        if self.awaits_bom {
            return Ok(Settled::Starved);
        }
        // Under an extension the memo is past the token's start, and going back would empty it.
        if !self.is_extending() {
            self.update_memo(tables, memo, pieces.text.raw_bytes(), *start);
        }
        loop {
            let (at, offset, limit) = (*start, pieces.base + *start, self.limit);
            // A token that just fills the limit may need one more character to end it.
            let reach = (pieces.text).find_boundary(at.saturating_add(limit).saturating_add(1));
            let input = &pieces.text.raw_bytes()[..reach];
            let mut resume = |complete| {
                if M::EXTENDS
                    && let Some(extension) = &mut self.extension
                {
                    let text = &pieces.text[0..reach];
                    return extension.resume((handle, memo), text, at, complete);
                }
                let mut engine = self.scratch.engine(tables, memo);
                let run = match &mut self.run {
                    None if at == reach => return None,
                    run => run.get_or_insert_with(|| engine.begin(input, at, mode)),
                };
                run.start = at;
                engine.resume(run, input, complete)
            };
            let found = match (resume(false), self.supply) {
                (Some(found), _) if found.end - at <= limit => Some(found),
                _ if reach - at > limit => return Err(StreamError::TokenTooLong { offset, limit }),
                _ if !pieces.is_last() => {
                    if self.is_extending() {
                        self.update_memo(tables, memo, input, at);
                    }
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
            return Ok(found.map_or(Settled::End, Settled::Match));
        }
    }
}
