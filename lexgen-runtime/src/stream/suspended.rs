//! A stream's lexer between batches, when there is no text for it to borrow.
//!
//! A `Lexer` borrows its text, and a chunk is gone once its batch is dropped. After the chunk `let na`,
//! what stays is the lexer's offset, just before `na`, with its modes, memo and extras. The next batch
//! makes a new `Lexer` of those. The progress inside `na` is not here, but in `open_token`.
//!
//! The invariant: the span counts from the start of the whole input, and the memo, if it holds facts,
//! is at the span's end. So neither depends on where the buffer keeps its text.

use super::Streamable;
use crate::automaton::Automaton;
use crate::flag::Flag;
use crate::lanes::slot::{Origin, Slot};
use crate::lexer::Lexer;
use crate::lexer::state::State;
use crate::lines::LineCounter;
use crate::source::Span;

pub(super) struct Suspended<T: Streamable> {
    pub(super) extras: T::StreamExtras,
    /// In the whole input.
    pub(super) span: Span,
    pub(super) state: State<T::Memory>,
    pub(super) lines: Option<LineCounter>,
}

impl<T: Streamable> Suspended<T> {
    pub(super) fn at_start(
        handle: <T::Memory as Automaton>::Handle,
        extras: T::StreamExtras,
    ) -> Self {
        Self {
            state: State::new(handle, 0),
            extras,
            span: 0..0,
            lines: None,
        }
    }

    #[inline(always)]
    pub(super) fn new<'s>(lexer: Lexer<'s, T::Token<'s>>) -> Self {
        Self {
            span: lexer.span(),
            extras: lexer.extras,
            state: lexer.state,
            lines: lexer.lines,
        }
    }

    /// A lexer over `text`, which is at offset `base` in the whole input.
    #[inline(always)]
    pub(super) fn resume<'s>(
        mut self,
        text: &'s T::Text,
        base: usize,
        whole_input_wanted: &'s Flag,
    ) -> Lexer<'s, T::Token<'s>> {
        let (start, end) = (self.span.start - base, self.span.end - base);
        self.state.memo.relocate(end);
        Lexer {
            extras: self.extras,
            source: text,
            text,
            base,
            start,
            end,
            partial: true,
            whole_input_wanted: Some(whole_input_wanted),
            state: self.state,
            lines: self.lines,
            slot: Slot::new(Origin::Copy, end, 0),
        }
    }
}
