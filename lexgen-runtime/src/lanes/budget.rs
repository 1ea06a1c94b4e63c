//! Decides whether the lanes are worth running.
//!
//! They cost the same for any text, while the scanner costs by the token. So they lose where tokens
//! are long, and where callbacks, modes or fall-backs keep the lexer from using what they found. An
//! account, in bytes of their work, pays for each block and earns from each token that is used. When
//! it is overdrawn they rest, for at least as long as a block. That also keeps their time linear,
//! whatever the input. No clock is read, so the choice is the same in every run.

use crate::kernels::lanes::Profile;

/// What a block costs beside its bytes, and what a byte costs that had to be mended.
const BLOCK_COST: usize = 256;
const MENDING_COST: usize = 4;
/// A request for matches costs about as much as the lanes save on this many tokens.
const TOKENS_PER_REQUEST: usize = 3;
/// The account holds at most this many blocks, so that it notices when the text changes.
const MOST_SAVED: usize = 6;
/// The first rest is as long as a block. Each further one is twice as long, up to this many times.
const MOST_DOUBLINGS: u32 = 6;

pub(super) struct Budget {
    earned: usize,
    spent: usize,
    resting_until: usize,
    /// How many rests there were since the lanes last paid.
    rests: u32,
}

impl Budget {
    /// It starts with enough to run over a short input twice, as an unclosed comment makes it.
    #[inline]
    pub(super) fn new(profile: &Profile, input_len: usize) -> Self {
        Self {
            earned: 2 * (input_len.min(profile.block_len) + BLOCK_COST),
            spent: 0,
            resting_until: 0,
            rests: 0,
        }
    }

    /// For how many bytes from `at` the lanes must rest. If none, a block may be run.
    pub(super) fn rest(&mut self, profile: &Profile, at: usize) -> usize {
        if self.spent > self.earned {
            self.resting_until = at + (profile.block_len << self.rests);
            self.rests = MOST_DOUBLINGS.min(self.rests + 1);
        } else if self.spent > 0 {
            self.rests = 0;
        }
        let saved = self.earned.saturating_sub(self.spent);
        (self.earned, self.spent) = (saved.min(MOST_SAVED * profile.block_len), 0);
        self.resting_until.saturating_sub(at)
    }

    pub(super) fn pay_for_block(&mut self, len: usize, mended: usize) {
        self.spent += BLOCK_COST + len + MENDING_COST * mended;
    }

    /// Notes a request, of whose matches this many were used.
    #[inline]
    pub(super) fn used(&mut self, profile: &Profile, matches: usize) {
        self.earned = self
            .earned
            .saturating_add(matches * profile.bytes_per_token);
        self.spent = self
            .spent
            .saturating_add(TOKENS_PER_REQUEST * profile.bytes_per_token);
    }
}
