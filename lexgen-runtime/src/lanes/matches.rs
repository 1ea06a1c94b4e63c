//! Matches that were found ahead of a lexer.

use crate::kernels::lanes::marked_bits;

/// Matches that follow each other, with only plain skips between them. The first holds for the lexer.
#[derive(Clone, Copy)]
pub(crate) struct Matches<'a> {
    /// The position that the spans count from.
    pub(crate) base: usize,
    pub(crate) spans: &'a [[u16; 2]],
    /// In 16 bits. Errors, and matches that only the scanner can decide, are among them.
    pub(crate) outcomes: &'a [u16],
    pub(crate) validity: Validity<'a>,
}

/// The modes in which matches hold.
#[derive(Clone, Copy)]
pub(crate) enum Validity<'a> {
    /// They were all found in this one.
    Mode(u16),
    /// The low byte of `modes` has a set for each match, and `bits` has each mode's bit.
    ByMatch { modes: &'a [u16], bits: &'a [u16] },
}

impl Validity<'_> {
    /// Whether the match at `index` holds for a lexer that has used those before, and is in `mode`.
    #[inline(always)]
    pub(crate) fn holds(&self, index: usize, mode: u16) -> bool {
        match *self {
            Self::Mode(own) => mode == own,
            Self::ByMatch { modes, bits } => modes
                .get(index)
                .is_some_and(|modes| modes & bit_of(bits, mode) != 0),
        }
    }
}

/// [`Stops`] looks at this many matches at a time.
const GROUP: usize = u64::BITS as usize;

/// The indices of the matches that need more than a plain token, found 64 at a time and without a
/// branch for each. Those are the actions, the errors, the undecided matches, and the matches that do
/// not hold in the lexer's mode.
pub(crate) struct Stops<'a> {
    outcomes: &'a [u16],
    last_plain: u16,
    /// The mode that it was made for. Then for each match the modes in which it holds, unless all hold,
    /// and that mode's bit among them.
    pub(crate) mode: u16,
    modes: &'a [u16],
    bit: u16,
    /// Where the next 64 matches start.
    pub(crate) looked_at: usize,
    /// A bit for each stop that is left among the 64 before.
    bits: u64,
}

impl<'a> Stops<'a> {
    /// The stops from `index` on, for a lexer in `mode` that has this many `plain` outcomes.
    #[inline]
    pub(crate) fn new(matches: &Matches<'a>, index: usize, plain: u16, mode: u16) -> Self {
        let (modes, bit) = match matches.validity {
            Validity::ByMatch { modes, bits } => (modes, bit_of(bits, mode)),
            Validity::Mode(_) => (&[][..], 0),
        };
        Self {
            outcomes: matches.outcomes,
            last_plain: plain - 1,
            mode,
            modes,
            bit,
            looked_at: index,
            bits: 0,
        }
    }

    /// Goes on to the next group that has a stop, if there is one.
    fn look_on(&mut self) {
        while self.bits == 0 && self.looked_at < self.outcomes.len() {
            let first = self.looked_at;
            self.looked_at += GROUP;
            self.bits = marks(&self.outcomes[first..], |outcome| {
                outcome.saturating_sub(self.last_plain) != 0
            });
            if !self.modes.is_empty() {
                self.bits |= marks(&self.modes[first..], |modes| modes & self.bit == 0);
            }
        }
    }
}

/// A bit for each of the first [`GROUP`] words that is a stop.
#[inline(always)]
fn marks(words: &[u16], is_stop: impl Fn(u16) -> bool) -> u64 {
    let mut padded;
    let group = if let Some(group) = words.first_chunk() {
        group
    } else {
        padded = [0; GROUP];
        padded[..words.len()].copy_from_slice(words);
        &padded
    };
    let mut marks = [0; GROUP];
    for (mark, &word) in marks.iter_mut().zip(group) {
        *mark = if is_stop(word) { u8::MAX } else { 0 };
    }
    marked_bits(&marks) & u64::MAX >> GROUP.saturating_sub(words.len())
}

#[inline(always)]
fn bit_of(bits: &[u16], mode: u16) -> u16 {
    bits.get(usize::from(mode)).map_or(0, |&bit| bit)
}

impl Iterator for Stops<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.bits == 0 {
            self.look_on();
            if self.bits == 0 {
                return None;
            }
        }
        let index = self.looked_at - GROUP + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(index)
    }
}
