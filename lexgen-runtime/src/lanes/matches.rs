//! Matches that were found ahead of a lexer.

use crate::contract::lane::MARK;
use crate::kernels::lanes::marked_bits;

/// Matches that follow each other, with only plain skips between them.
#[derive(Clone, Copy)]
pub(crate) struct Matches<'a> {
    /// The position that the spans count from.
    pub(crate) base: usize,
    pub(crate) spans: &'a [[u16; 2]],
    pub(crate) outcomes: &'a [u16],
    /// Where the skips after the last match end.
    pub(crate) end: usize,
    /// What starts there.
    pub(crate) sequel: Sequel,
}

/// What follows some [`Matches`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sequel {
    /// Whatever the next request finds.
    More,
    /// Text that no rule matches, up to this position.
    Error(usize),
    /// A token that the lexer must decide by itself.
    Unknown,
}

/// The indices of the outcomes that are actions, found 64 at a time and without a branch for each.
pub(crate) struct Actions<'a> {
    outcomes: &'a [u16],
    first_action: u32,
    /// Where the next 64 outcomes start, and a bit for each action that is left among those before.
    next: usize,
    bits: u64,
}

impl<'a> Actions<'a> {
    const WINDOW: usize = u64::BITS as usize;

    #[inline]
    pub(crate) fn new(outcomes: &'a [u16], first_action: u32) -> Self {
        Self {
            outcomes,
            first_action,
            next: 0,
            bits: 0,
        }
    }

    /// A bit for each action among the first outcomes.
    fn bits(outcomes: &[u16], first_action: u32) -> u64 {
        let (mut marks, last_plain) = ([0; Self::WINDOW], (first_action - 1).min(0xffff) as u16);
        for (mark, &outcome) in marks.iter_mut().zip(outcomes) {
            *mark = if outcome > last_plain { MARK } else { 0 };
        }
        marked_bits(&marks)
    }
}

impl Iterator for Actions<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.bits = Self::bits(self.outcomes.get(self.next..)?, self.first_action);
            self.next += Self::WINDOW;
        }
        let index = self.next - Self::WINDOW + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(index)
    }
}
