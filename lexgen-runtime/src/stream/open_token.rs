//! The token that a chunk ends in the middle of.
//!
//! After the chunk `let na`, `let` is final but `na` may grow. The `buffer` keeps its bytes, and this
//! module keeps a [`Run`] of the exact engine: the DFA state after `na`, and the best match so far. The
//! next chunk goes on from that state, so a token that spans many chunks is not read again for each.
//!
//! All other tokens are left to an ordinary lexer and its fast scanner. That lexer sees a *window* of
//! the text, no longer than the stream's token limit, and stops where the window ends inside a token.
//! So a token that it decides cannot be over the limit, and every other token comes here. This is the
//! one place that enforces the limit. It counts from the token's start, so the cuts in the input make
//! no difference.
//!
//! A token is read on through the buffer's *pieces*: copies that join the kept text to the start of the
//! chunk, and then the chunk itself. A run counts from the token's start, so the text may move under it.
//!
//! The invariant: while a run is open, the window ends at the token's start and the lexer stays there.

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
    /// The exact engine's progress in the token; `None` between tokens.
    run: Option<Run>,
    /// In place of a run, once the token's pattern has won.
    pub(super) extension: Option<OpenExtension<M>>,
    scratch: Scratch<M>,
    /// The stream's `token_limit`.
    pub(super) limit: usize,
    /// Whether more text can come.
    pub(super) supply: Supply,
    /// The text so far may be the start of a byte-order mark that is to be skipped.
    pub(super) awaits_bom: bool,
    /// Every item of the text so far has been handed out.
    pub(super) drained: bool,
    /// Why the stream has stopped for good, if it has.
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

    /// Each turn of the loop runs the token on to the end of one piece of the text.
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
            // The first try assumes that more input may follow.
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
