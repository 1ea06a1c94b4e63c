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
/// The exact engine takes about this many times as long as the scanner.
const EXACT_IN_SCANS: usize = 8;
/// A block is dropped once its requests have cost this many tokens more than they gave.
const MOST_DEBT: usize = 64;
/// The account holds at most this many blocks, so that it notices when the text changes.
const MOST_SAVED: usize = 6;
/// The first rest is as long as a block. Each further one is twice as long, up to this many times.
const MOST_DOUBLINGS: u32 = 6;

/// Until the scanner has shown otherwise, a token takes this many bytes, with the blanks before it.
const USUAL_TOKEN: usize = 7;
const USUAL_SIMPLE_TOKEN: usize = 12;
/// While the text seems too sparse or too short, the lanes look again after this many bytes.
const SAMPLE_DISTANCE: usize = 4 << 10;

pub(super) struct Budget {
    profile: &'static Profile,
    /// What a token earns.
    wage: usize,
    earned: usize,
    spent: usize,
    /// By how many tokens the latest requests have fallen short of their cost.
    debt: usize,
    most_debt: usize,
    /// What the next block costs beside the usual. Only the first needs memory set up.
    start_cost: usize,
    /// How many tokens the scanner last found, and in how many bytes.
    sample: (usize, usize),
    resting_until: usize,
    /// How many rests there were since the lanes last paid.
    rests: u32,
}

impl Budget {
    /// It starts with enough to go over a short input again, as an unclosed comment makes it do.
    #[inline]
    pub(super) fn new(profile: &'static Profile, is_simple: bool, input_len: usize) -> Self {
        Self {
            profile,
            wage: if is_simple {
                profile.bytes_per_simple_token
            } else {
                profile.bytes_per_token
            },
            earned: 3 * (input_len.min(profile.block_len) + BLOCK_COST),
            spent: 0,
            debt: 0,
            most_debt: MOST_DEBT,
            start_cost: profile.bytes_to_start,
            sample: (
                1,
                if is_simple {
                    USUAL_SIMPLE_TOKEN
                } else {
                    USUAL_TOKEN
                },
            ),
            resting_until: 0,
            rests: 0,
        }
    }

    /// The account of a kernel that a test wants to see run. Its time is still linear.
    #[inline]
    pub(super) fn generous(self) -> Self {
        Self {
            wage: 256,
            most_debt: usize::MAX,
            earned: MOST_SAVED * self.profile.block_len,
            start_cost: 0,
            ..self
        }
    }

    /// For how many bytes from `at` the lanes must rest, when `left` remain. If none, a block may run.
    pub(super) fn rest(&mut self, at: usize, left: usize, may_scan: bool) -> usize {
        let block_len = self.profile.block_len;
        if self.spent > self.earned {
            self.resting_until = at + (block_len << self.rests);
            self.rests = MOST_DOUBLINGS.min(self.rests + 1);
        } else if self.spent > 0 {
            self.rests = 0;
        }
        let saved = self.earned.saturating_sub(self.spent);
        (self.earned, self.spent) = (saved.min(MOST_SAVED * block_len), 0);

        let (tokens, bytes) = self.sample;
        let left = left.min(MOST_SAVED * block_len);
        let would_earn = (left * tokens / bytes) * self.wage;
        let would_lose = may_scan && would_earn < left + BLOCK_COST + self.start_cost;
        let least = if would_lose { SAMPLE_DISTANCE } else { 0 };
        self.resting_until.saturating_sub(at).max(least)
    }

    pub(super) fn pay_for_block(&mut self, len: usize, mended: usize) {
        self.spent += BLOCK_COST + len + MENDING_COST * mended;
        // From here on the account knows better than the sample.
        (self.start_cost, self.sample) = (0, (1, USUAL_TOKEN));
    }

    /// Notes a request, of whose matches this many were used.
    #[inline]
    pub(super) fn used(&mut self, matches: usize, may_scan: bool) {
        let saved = if may_scan {
            matches
        } else {
            matches * EXACT_IN_SCANS
        };
        self.debt = (self.debt + TOKENS_PER_REQUEST).saturating_sub(saved);
        self.earned = self.earned.saturating_add(saved * self.wage);
        self.spent = self.spent.saturating_add(TOKENS_PER_REQUEST * self.wage);
    }

    /// Whether the block at hand stops so often that even using it loses. The lanes must then rest.
    #[inline]
    pub(super) fn gives_up(&mut self) -> bool {
        let gives_up = self.debt > self.most_debt;
        if gives_up {
            (self.debt, self.earned) = (0, 0);
        }
        gives_up
    }

    /// Notes that the scanner found this many tokens in this many bytes.
    #[inline]
    pub(super) fn scanned(&mut self, tokens: usize, bytes: usize) {
        if bytes >= BLOCK_COST {
            self.sample = (tokens, bytes);
        }
    }
}
