//! What a lexer remembers from token to token, apart from its position and extras.

use super::modes::ModeStack;
use crate::engine::grammar::Grammar;
use crate::engine::memo::Memo;
use crate::engine::storage::{Buffer, Storage};
use crate::error::ErrorKind;

/// It borrows nothing, so it can outlive a stream's chunk.
pub(crate) struct State<S: Storage> {
    pub(crate) modes: ModeStack<S::Frames>,
    pub(crate) memo: Memo<S::Facts>,
    pub(crate) follow_up: Option<FollowUp>,
    pub(crate) ending: Ending,
    /// The kind of the error that is being made, or was made last.
    pub(crate) error: ErrorKind,
}

/// A `then` function that has more to say about the last match.
#[derive(Clone, Copy)]
pub(crate) struct FollowUp {
    pub(crate) id: u32,
    /// The match ends at the lexer's position.
    pub(crate) match_len: usize,
}

/// What comes next at the end of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    UnclosedMode,
    BeforeEof,
    Eof,
    Nothing,
}

impl<S: Storage> State<S> {
    #[inline(always)]
    pub(crate) fn new(grammar: &Grammar<'_>, mode: u16) -> Self {
        Self {
            modes: ModeStack::new(mode, grammar.mode_depth),
            memo: Memo {
                bits: Buffer::with_len(grammar.fact_words()),
                at: None,
            },
            follow_up: None,
            ending: Ending::UnclosedMode,
            error: ErrorKind::Unrecognized,
        }
    }

    /// Where the text starts that a lexer with this span still needs.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn needed(&self, span: &crate::Span) -> usize {
        self.follow_up
            .map_or(span.start, |follow_up| span.end - follow_up.match_len)
    }

    /// While the memo holds facts, only the careful engine keeps the time linear.
    #[inline(always)]
    pub(crate) fn needs_care(&self) -> bool {
        !S::Facts::ABSENT && self.memo.at.is_some()
    }
}

impl<S: Storage> Clone for State<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            memo: self.memo.clone(),
            ..*self
        }
    }
}
