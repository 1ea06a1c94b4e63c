//! Decides when the lanes run, and when the scanner does.
//!
//! The lanes cost the same for each byte of any text, while the scanner costs by the token. So the
//! lanes lose where tokens are long, and where callbacks or modes keep the lexer from using what
//! they found. This module is the heuristic that avoids those losses:
//!
//! 1. **Start.** The scanner reads a few tokens first. The lanes start if tokens are dense enough in
//!    that sample, and enough input is left. Otherwise the scanner takes a longer sample.
//! 2. **Go on.** The first block is short. Each block adds its cost to a balance, and each match that
//!    the lexer uses subtracts what it saved. While the savings are ahead, full blocks follow.
//! 3. **Drop a block.** A *miss* is a token inside the block for which it has no answer. When the misses
//!    are well ahead of the matches used, the lanes are out of step or in the wrong mode. The block
//!    is dropped, and step 2 decides whether to run a new one from the lexer's position.
//! 4. **Stop.** When the costs are ahead, the scanner takes over for a number of tokens, and then step 1
//!    comes again. That number grows fourfold with each stop in a row.
//!
//! A block that was not paid for is thus always short or follows savings, and is followed by many
//! tokens of the scanner. That keeps the time linear. No clock is read, so every run chooses alike.
//!
//! Costs are in bytes of the lanes' work. The kernels' `profile` says how to tune the constants.

use super::slot::Origin;
use crate::kernels::lanes::Profile;

/// The tokens in the first sample of `tokenize` and the cursor, which will read the whole input.
#[cfg(feature = "alloc")]
pub(super) const WHOLE_INPUT_SAMPLE: u32 = 24;
/// On less input than this, they do not even take a sample.
#[cfg(feature = "alloc")]
pub(super) const SHORTEST_INPUT: usize = 768;
/// A sample that was too sparse is followed by one twice as long, up to this many tokens.
const LONGEST_SAMPLE: u32 = 256;

/// The first block is just long enough for the lanes to run at most of their speed.
const FIRST_BLOCK: usize = 4 << 10;
/// A byte that had to be mended costs this many that were guessed right.
const MENDING_COST: usize = 4;
/// The balance holds the savings of at most this many blocks, so that a change of text shows soon.
const MOST_SAVED: usize = 4;

/// A block is dropped when its misses are this far ahead, by when they have cost about a first block.
const MOST_MISSES: u32 = 48;

/// The tokens that the scanner reads after the first stop, and how many times that can grow.
const FIRST_PAUSE: u32 = 256;
const MOST_GROWTH: u8 = 3;

/// The tokens in the first sample of a lexer on the back end `vector`.
///
/// A lexer that is dropped before that many never pays for a block. Many are: those that callbacks
/// make for a string or a comment, and clones that look ahead.
#[inline(always)]
pub(super) fn first_sample(origin: Origin) -> u32 {
    match origin {
        Origin::New => 64,
        Origin::Copy => 512,
    }
}

/// What the lexer should do next.
pub(super) enum Choice {
    /// Run a block of at most this many bytes.
    Block(usize),
    /// Use the scanner for this many tokens.
    Scan(u32),
}

#[derive(Clone, Copy)]
enum Phase {
    /// The scanner was told to read this many tokens from this position.
    Sampling { tokens: u32, from: usize },
    /// The lanes are running, and each match saves this much.
    Running { saving: u32 },
}

#[derive(Clone, Copy)]
pub(super) struct BackOff {
    phase: Phase,
    /// The savings less the costs.
    balance: i32,
    /// By how many the misses are ahead of the matches used.
    misses: u32,
    /// How many stops there were since a block last paid.
    stops: u8,
}

impl BackOff {
    /// The scanner is about to read `tokens` from the position `from`.
    #[inline(always)]
    pub(super) fn new(tokens: u32, from: usize) -> Self {
        Self {
            phase: Phase::Sampling { tokens, from },
            balance: 0,
            misses: 0,
            stops: 0,
        }
    }

    /// The choice for a lexer that has no block at `at`, and `left` more bytes of input.
    pub(super) fn choose(&mut self, costs: &Costs, at: usize, left: usize) -> Choice {
        let Costs { saving, .. } = *costs;
        self.misses = 0;
        let len = match self.phase {
            Phase::Sampling { tokens, from } => {
                let horizon = left.min(MOST_SAVED * costs.block_len) as u64;
                let sampled = at.saturating_sub(from).max(1) as u64;
                let would_save = horizon * u64::from(tokens) / sampled * saving as u64;
                if would_save < horizon + costs.block as u64 && !costs.is_eager {
                    return self.scan((2 * tokens).min(LONGEST_SAMPLE), at);
                }
                costs.first_block
            }
            Phase::Running { .. } if self.balance < 0 => {
                let pause = costs.first_pause << (2 * self.stops);
                self.stops = MOST_GROWTH.min(self.stops + 1);
                self.balance = 0;
                return self.scan(pause, at);
            }
            // The end of a file is often too short for a block of its own.
            Phase::Running { .. } if left < costs.block / 4 => {
                return self.scan(LONGEST_SAMPLE, at);
            }
            Phase::Running { .. } if (self.balance as usize) < costs.first_block / 4 => {
                costs.first_block
            }
            Phase::Running { .. } => {
                self.stops = 0;
                costs.block_len
            }
        };
        let saving = saving as u32;
        self.phase = Phase::Running { saving };
        self.balance = self.balance.min((MOST_SAVED * costs.block_len) as i32);
        // Two short blocks cost more than one that is a little longer.
        Choice::Block(if left < 2 * len { 2 * len } else { len }.min(costs.block_len))
    }

    /// Has the scanner read this many tokens from `from`, as a sample.
    pub(super) fn scan(&mut self, tokens: u32, from: usize) -> Choice {
        self.phase = Phase::Sampling { tokens, from };
        Choice::Scan(tokens)
    }

    pub(super) fn ran_block(&mut self, costs: &Costs, len: usize, mended: usize) {
        self.balance -= (costs.block + len + MENDING_COST * mended) as i32;
    }

    /// Notes that the lexer used this many matches, and left this many others to the scanner.
    #[inline]
    pub(super) fn used(&mut self, matches: u32, unused: u32) {
        self.misses = (self.misses + unused).saturating_sub(matches);
        self.add(matches as i32 - unused as i32 / 2);
    }

    /// Notes a miss. Returns how many tokens the scanner should read before the lexer asks again, or
    /// `None` if the block should be dropped.
    #[inline]
    pub(super) fn missed(&mut self, is_eager: bool) -> Option<u32> {
        // Most detours end after a token or two. In a longer one, asking at each token would be slow.
        let tokens = 1 + self.misses / 4;
        self.misses += tokens;
        // Asking costs about what a match saves.
        self.add(-1);
        let most = if is_eager {
            MOST_MISSES / 8
        } else {
            MOST_MISSES
        };
        (self.misses <= most).then_some(tokens)
    }

    /// Whether so many matches went unused that the block should be dropped.
    #[inline]
    pub(super) fn is_hopeless(&self) -> bool {
        self.misses > 4 * MOST_MISSES
    }

    #[inline]
    fn add(&mut self, matches: i32) {
        if let Phase::Running { saving } = self.phase {
            self.balance = self.balance.saturating_add(matches * saving as i32);
        }
    }
}

/// The sizes and costs of one kernel on one table.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    saving: usize,
    block: usize,
    first_block: usize,
    block_len: usize,
    first_pause: u32,
    is_eager: bool,
}

impl Costs {
    /// An eager kernel runs on the short and broken texts of tests too. Its time is still linear.
    pub(super) fn new(profile: &Profile, is_simple: bool, is_eager: bool) -> Self {
        let tuned = Self {
            saving: if is_simple {
                profile.simple_token_saving
            } else {
                profile.token_saving
            },
            block: profile.block_cost,
            first_block: FIRST_BLOCK,
            block_len: profile.block_len,
            first_pause: FIRST_PAUSE,
            is_eager,
        };
        if !is_eager {
            return tuned;
        }
        Self {
            saving: 256,
            block: 0,
            first_block: FIRST_BLOCK / 4,
            first_pause: FIRST_PAUSE / 32,
            ..tuned
        }
    }
}
