//! Lexes ahead of an iterator, a block at a time.
//!
//! No callback can see how far the lexer has read, so the iterator may use the engines of `tokenize`.
//! The invariant: a lexer that is rewound to `checkpoint` gives exactly the items of the block.

use std::collections::VecDeque;

use lexgen_runtime::__private::{Ahead, Real, Sink, Text};
use lexgen_runtime::{Checkpoint, Lexer, Span};

use crate::error::Error;
use crate::ids::RuleId;
use crate::token::Token;

/// With less input than this, the engines that read ahead are not worth their setting up.
const LEAST_AHEAD: usize = 192;

/// A block is filled until it has this many items, to spread the cost of its checkpoint.
const LEAST_ITEMS: usize = 64;

/// An item's id, start and end. An error has no id, and waits in the block.
///
/// It stays in registers, where a whole item would be stored in pieces and stall the processor.
type Entry = (Option<RuleId>, usize, usize);

/// Items that have been found, and how many of them have been handed out.
#[derive(Default)]
pub(crate) struct Block {
    entries: Vec<Entry>,
    errors: VecDeque<Error>,
    taken: usize,
}

impl Block {
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<Entry> {
        let entry = *self.entries.get(self.taken)?;
        self.taken += 1;
        Some(entry)
    }

    #[inline(always)]
    pub(crate) fn item(&mut self, (id, start, end): Entry) -> (Result<RuleId, Error>, Span) {
        (id.ok_or_else(|| self.take_error()), start..end)
    }

    #[inline(always)]
    fn entry<S: ?Sized>(&mut self, item: Result<Token<S>, Error>, span: Span) -> Entry {
        let token = item.map_err(|error| self.errors.push_back(error)).ok();
        (token.map(|it| it.id), span.start, span.end)
    }

    #[cold]
    fn take_error(&mut self) -> Error {
        self.errors
            .pop_front()
            .expect("each entry without an id has an error")
    }

    fn clear(&mut self) {
        self.entries.clear();
        self.errors.clear();
        self.taken = 0;
    }
}

impl<S: ?Sized> Sink<Token<S>, Error> for Block {
    #[inline(always)]
    fn push(&mut self, item: Result<Token<S>, Error>, span: Span) {
        let entry = self.entry(item, span);
        self.entries.push(entry);
    }

    #[inline(always)]
    fn extend(&mut self, tokens: impl Iterator<Item = Token<S>>, base: usize, spans: &[[u16; 2]]) {
        let entry = |(token, &[start, end]): (Token<S>, &[u16; 2])| {
            (
                Some(token.id),
                base + usize::from(start),
                base + usize::from(end),
            )
        };
        self.entries.extend(tokens.zip(spans).map(entry));
    }
}

/// A lexer that may be ahead of the items that have been handed out.
pub(crate) struct Filler<'s, S: Text + ?Sized> {
    lexer: Lexer<'s, Token<S>>,
    /// Where the block starts; `None` if the lexer is not ahead.
    checkpoint: Option<Checkpoint<'s, Token<S>>>,
    ahead: Option<Box<Ahead<'s>>>,
    /// Whether the lexer stays with the caller, who asks for its state or has a short input.
    is_stepping: bool,
}

impl<'s, S: Text + ?Sized> Filler<'s, S> {
    #[inline(always)]
    pub(crate) fn new(lexer: Lexer<'s, Token<S>>) -> Self {
        Self {
            is_stepping: lexer.source().len() - lexer.span().end < LEAST_AHEAD,
            lexer,
            checkpoint: None,
            ahead: None,
        }
    }

    /// The entry after those of `block`, which it refills if that pays.
    #[inline(never)]
    pub(crate) fn next(&mut self, block: &mut Block) -> Option<Entry> {
        if self.is_stepping {
            let item = self.lexer.next()?;
            return Some(block.entry(item, self.lexer.span()));
        }
        self.refill(block);
        block.take()
    }

    /// Replaces the items of `block`. It is left empty only at the end of the input.
    #[inline(never)]
    fn refill(&mut self, block: &mut Block) {
        block.clear();
        let lexer = &mut self.lexer;
        self.checkpoint = Some(lexer.checkpoint());
        // A checkpoint copies the stack of modes, so a deep one needs as many items to pay for it.
        let wanted = LEAST_ITEMS.max(lexer.modes().size_hint().0);
        let ahead = (self.ahead).get_or_insert_with(|| Box::new(Ahead::new(lexer)));
        while block.entries.len() < wanted && ahead.next_block::<_, Real>(lexer, block) {}
        if block.entries.is_empty() {
            self.checkpoint = None;
        }
    }

    /// The lexer, put back to just after the last item that was handed out.
    pub(crate) fn settle(&mut self, block: &mut Block) -> &mut Lexer<'s, Token<S>> {
        if let Some(checkpoint) = self.checkpoint.take() {
            self.lexer.rewind(&checkpoint);
            self.lexer.by_ref().take(block.taken).for_each(drop);
        }
        block.clear();
        &mut self.lexer
    }

    /// The same for a caller that will ask again, so that no block is lexed twice for each question.
    pub(crate) fn settle_for_good(&mut self, block: &mut Block) -> &Lexer<'s, Token<S>> {
        self.is_stepping = true;
        self.settle(block)
    }

    pub(crate) fn into_lexer(mut self, block: &mut Block) -> Lexer<'s, Token<S>> {
        self.settle(block);
        self.lexer
    }
}
