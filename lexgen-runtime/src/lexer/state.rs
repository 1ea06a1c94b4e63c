//! What a lexer remembers from token to token, apart from its position and extras.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::extend::Extended;
use super::modes::ModeStack;
use super::shorten::Retries;
use crate::automaton::Automaton;
use crate::cause::{Cause, FieldFault};
use crate::engine::memo::Memo;
use crate::engine::storage::Buffer;
use crate::error::ErrorKind;

/// It borrows nothing, so it can outlive a stream's chunk.
pub(crate) struct State<S: Automaton> {
    pub(crate) handle: S::Handle,
    pub(crate) modes: ModeStack<S::Frames>,
    pub(crate) memo: Memo<S::Facts>,
    pub(crate) follow_up: Option<FollowUp>,
    /// The class of the last token, for `after`.
    pub(crate) history: u16,
    pub(crate) extended: Extended,
    /// Tells a token that was shortened from a lexer that a callback has moved back or replaced.
    pub(crate) has_shortened: bool,
    pub(crate) retries: Retries,
    pub(crate) ending: Ending,
    /// That of the error that is being made, or was made last.
    pub(crate) cause: &'static Cause,
    /// It counts only if the cause is a field.
    pub(crate) field: FieldFault,
}

/// A `then` function that has more to say about the last match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FollowUp {
    pub(crate) id: u32,
    /// The match ends at the lexer's position.
    pub(crate) match_len: usize,
}

/// What comes next at the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ending {
    UnclosedMode,
    BeforeEof,
    Eof,
    Nothing,
}

impl<S: Automaton> State<S> {
    #[inline(always)]
    pub(crate) fn new(handle: S::Handle, mode: u16) -> Self {
        let lengths = S::tables(&handle).buffer_lengths();
        Self {
            handle,
            modes: ModeStack::new(mode, lengths.frames),
            memo: Memo {
                bits: Buffer::with_len(lengths.facts),
                at: None,
                forgotten: 0,
            },
            follow_up: None,
            history: 0,
            extended: Extended::NONE,
            has_shortened: false,
            retries: Retries::NONE,
            ending: Ending::UnclosedMode,
            cause: Cause::of(ErrorKind::Unrecognized),
            field: FieldFault::NONE,
        }
    }

    /// Where the text starts that a lexer with this span still needs.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn needed(&self, span: &crate::Span) -> usize {
        self.follow_up
            .map_or(span.start, |follow_up| span.end - follow_up.match_len)
    }

    /// While the memo holds facts, only the exact engine keeps the time linear.
    #[inline(always)]
    pub(crate) fn needs_exact_engine(&self) -> bool {
        !S::Facts::ABSENT && self.memo.at.is_some()
    }
}

// The buffers and the handle are plain data. Without these, generic code could not show that a
// `Lexer` is unwind safe, as it would need bounds on hidden types.
impl<S: Automaton> UnwindSafe for State<S> {}
impl<S: Automaton> RefUnwindSafe for State<S> {}

impl<S: Automaton> Clone for State<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            handle: self.handle.clone(),
            modes: self.modes.clone(),
            memo: self.memo.clone(),
            ..*self
        }
    }
}
