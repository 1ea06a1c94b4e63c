//! The iterator over one whole input.

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use lexgen_runtime::__private::{handle_of, lexer_on};
use lexgen_runtime::Span;

use crate::block::{Block, Filler};
use crate::error::Error;
use crate::ids::{ModeId, RuleId};
use crate::program::Program;
use crate::snapshot::Snapshot;
use crate::token::{ByEncoding, Openers, either};
use crate::tokens::Tokens;

/// The tokens and errors of one input with their spans, from [`Lexer::lex`](crate::Lexer::lex).
///
/// It lexes ahead in blocks of bounded size. Once [`mode`](Self::mode) or
/// [`snapshot`](Self::snapshot) has been called it goes a token at a time, which is slower.
#[must_use = "tokens are found only as it is iterated"]
pub struct Items<'s> {
    block: Block,
    filler: ByEncoding<Filler<'s, str>, Filler<'s, [u8]>>,
}

/// Replaces the lexer of `$items` by `$changed`.
macro_rules! restart {
    ($items:ident, $lexer:ident => $changed:expr) => {{
        let Self { mut block, filler } = $items;
        let filler = either!(map filler, filler => {
            let $lexer = filler.into_lexer(&mut block);
            Filler::new($changed)
        });
        Self { block, filler }
    }};
}

impl<'s> Items<'s> {
    #[inline(always)]
    pub(crate) fn of_text(program: &Arc<Program>, text: &'s str) -> Self {
        let lexer = lexer_on(Arc::clone(program), text, Openers::default());
        Self {
            block: Block::default(),
            filler: ByEncoding::Text(Filler::new(lexer)),
        }
    }

    #[inline(always)]
    pub(crate) fn of_bytes(program: &Arc<Program>, bytes: &'s [u8]) -> Self {
        let lexer = lexer_on(Arc::clone(program), bytes, Openers::default());
        Self {
            block: Block::default(),
            filler: ByEncoding::Bytes(Filler::new(lexer)),
        }
    }

    /// Passes over a UTF-8 byte-order mark at the start. Spans still count its three bytes.
    pub fn skip_bom(self) -> Self {
        restart!(self, lexer => lexer.skip_bom())
    }

    /// Lexes `range` as if it were the whole input, with spans that are still those of the text.
    ///
    /// # Panics
    ///
    /// If `range` is backwards, leaves the input or splits a character.
    #[track_caller]
    pub fn within(self, range: Span) -> Self {
        restart!(self, lexer => lexer.within(range))
    }

    /// Goes on from `offset` in `mode`. Popping `mode` leads to `Initial`, and the input may end
    /// inside it.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end or inside a character, or the lexer has no such mode.
    #[track_caller]
    pub fn starting_at(self, offset: usize, ModeId(mode): ModeId) -> Self {
        restart!(self, lexer => {
            let is_own = usize::from(mode.0) < handle_of(&lexer).modes.len();
            assert!(is_own, "the mode is from another lexer");
            lexer.starting_at(offset, mode)
        })
    }

    /// Goes on from `offset` as the lexer did that gave `snapshot`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end or inside a character, or the snapshot is from another lexer.
    #[track_caller]
    pub fn resume(self, offset: usize, snapshot: &Snapshot) -> Self {
        restart!(self, lexer => {
            let state = snapshot.state_for(handle_of(&lexer));
            lexer.resume(offset, state)
        })
    }

    /// The mode in which the next token will be read.
    pub fn mode(&mut self) -> ModeId {
        either!(&mut self.filler, filler => ModeId(filler.settle_for_good(&mut self.block).mode()))
    }

    /// What [`resume`](Self::resume) needs in order to go on from the end of the last item.
    pub fn snapshot(&mut self) -> Snapshot {
        either!(&mut self.filler, filler => {
            let lexer = filler.settle_for_good(&mut self.block);
            Snapshot::new(lexer.snapshot(), handle_of(lexer))
        })
    }

    /// All the items that are left, in a compact buffer.
    #[must_use]
    pub fn tokenize(mut self) -> Tokens {
        let mut tokens = Tokens::new();
        self.tokenize_into(&mut tokens);
        tokens.shrink_to_fit();
        tokens
    }

    /// [`tokenize`](Self::tokenize), replacing the contents of `tokens` and reusing its memory.
    pub fn tokenize_into(&mut self, tokens: &mut Tokens) {
        let block = &mut self.block;
        match &mut self.filler {
            ByEncoding::Text(filler) => filler.settle(block).tokenize_into(tokens.for_text()),
            ByEncoding::Bytes(filler) => filler.settle(block).tokenize_into(tokens.for_bytes()),
        }
    }
}

impl Iterator for Items<'_> {
    type Item = (Result<RuleId, Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let entry = match self.block.take() {
            Some(entry) => entry,
            None => either!(&mut self.filler, filler => filler.next(&mut self.block))?,
        };
        Some(self.block.item(entry))
    }
}

impl FusedIterator for Items<'_> {}

impl fmt::Debug for Items<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").finish_non_exhaustive()
    }
}
