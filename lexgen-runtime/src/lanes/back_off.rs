//! Decides when the lanes run, and when the scanner does.
//!
//! The lanes cost the same for each byte of any text, while the scanner costs by the token. So the
//! lanes lose where tokens are long, and where callbacks or modes keep the lexer from using what
//! they found. This module is the heuristic that avoids those losses:
//!
//! 1. **Start.** The scanner reads a few tokens first. The lanes start if tokens are dense enough in
//!    that sample, and enough input is left. Otherwise the scanner takes a longer sample.
//! 2. **Go on.** The first block is short. Each block adds its cost to a balance, and each match that
//!    the lexer uses subtracts what it saved. A match saves less in regular text, such as JSON. While
//!    the savings are ahead, full blocks follow.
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

/// On less input than this, the lanes never pay, and no sample is taken.
pub(super) const SHORTEST_INPUT: usize = 2 << 10;
/// The tokens in the first sample of `tokenize` and the cursor, which will read the whole input.
#[cfg(feature = "alloc")]
pub(super) const WHOLE_INPUT_SAMPLE: u16 = 24;
/// A sample that was too sparse is followed by one twice as long, up to this many tokens.
pub(super) const LONGEST_SAMPLE: u32 = 256;
/// Each `bump` puts the next request off by this many tokens.
pub(super) const TOKENS_PER_BUMP: u32 = 12;

/// The first block is just long enough for the lanes to run at most of their speed.
const FIRST_BLOCK: usize = 4 << 10;
/// What it costs to allocate the engine's memory, to clear it and to bring it into the cache.
pub(super) const ALLOCATION_COST: usize = 4000;
/// On an input of one block, a loss is not made up for. The lanes then start only if they seem to
/// save this many times that block's cost, and only if the text has lines, which their guesses need.
const SHORT_INPUT: usize = 2 * FIRST_BLOCK;
const CAUTION: u64 = 2;
const LONGEST_LINE: usize = 512;
/// Leaving a match to the scanner costs as much as this many matches save. Asking for the lexer's place
/// costs more: it is a call, after a branch that the processor has guessed wrong.
const UNUSED_COST: i32 = 2;
const SEEK_COST: i32 = 6;
/// A byte that had to be mended costs this many that were guessed right.
const MENDING_COST: usize = 4;
/// The balance holds the savings of at most this many blocks, so that a change of text shows soon.
const MOST_SAVED: usize = 4;

/// The text is judged by this many matches. In source code, at least this many of their second half come
/// as a surprise.
const JUDGED: usize = 256;
const SURPRISES_IN_CODE: usize = 56;

/// A block is dropped when its misses are this far ahead, by when they have cost about a first block.
const MOST_MISSES: u32 = 48;

/// The tokens that the scanner reads after the first stop, and how many times that can grow.
const FIRST_PAUSE: u32 = 512;
const MOST_GROWTH: u8 = 3;

/// The tokens in the first sample of a lexer on the back end `vector`, whose input has `len` bytes.
///
/// A lexer that is dropped before that many never pays for a block. Many are: clones that look ahead,
/// and those that callbacks make for a string or a comment, mostly on all the rest of a file. A longer
/// input can afford a longer sample.
#[inline(always)]
pub(super) fn first_sample(origin: Origin, len: usize) -> Option<u16> {
    let least = match origin {
        Origin::New => 48,
        Origin::Copy => 512,
    };
    (len >= SHORTEST_INPUT).then(|| (len / 128).clamp(least, 1024) as u16)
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

    /// The choice for a lexer that has no block at `at`, and the `rest` of its input to go.
    /// `extra_cost` is what the next block would cost beside the usual.
    pub(super) fn choose(
        &mut self,
        costs: &Costs,
        rest: &[u8],
        at: usize,
        extra_cost: usize,
    ) -> Choice {
        let (saving, left) = (costs.saving, rest.len());
        self.misses = 0;
        let len = match self.phase {
            Phase::Sampling { tokens, from } => {
                if !costs.is_eager
                    && !costs.would_pay(tokens, at.saturating_sub(from), rest, extra_cost)
                {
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

    /// Sets what a match saves, from the `outcomes` at the start of a block.
    ///
    /// The scanner is quick on regular text such as JSON, where the processor guesses its branches. How
    /// well the last three outcomes foretell the next is a measure of that.
    pub(super) fn judge_text(&mut self, costs: &Costs, outcomes: &[u16]) {
        let Some(outcomes) = outcomes.first_chunk::<JUDGED>().filter(|_| !costs.is_eager) else {
            return;
        };
        let mut followers = [0; 256];
        let mut context = 0_u32;
        let mut surprises = 0;
        for (index, &outcome) in outcomes.iter().enumerate() {
            let follower = &mut followers[(context.wrapping_mul(0x9e37_79b1) >> 24) as usize];
            // The first half only teaches.
            surprises += usize::from(*follower != outcome && index >= JUDGED / 2);
            *follower = outcome;
            context = (context << 8 | u32::from(outcome as u8)) & 0xff_ffff;
        }
        let [least, most] = costs.savings;
        let saving = least + (most - least) * surprises.min(SURPRISES_IN_CODE) / SURPRISES_IN_CODE;
        self.phase = Phase::Running {
            saving: saving as u32,
        };
    }

    pub(super) fn ran_block(&mut self, costs: &Costs, len: usize, mended: usize) {
        self.balance -= (costs.block + len + MENDING_COST * mended) as i32;
    }

    /// Notes that the lexer used this many matches, and left this many others to the scanner.
    #[inline]
    pub(super) fn used(&mut self, matches: u32, unused: u32) {
        self.misses = (self.misses + unused).saturating_sub(matches);
        self.add(matches as i32 - UNUSED_COST * unused as i32);
    }

    /// Notes that the lexer had to be told its place in the batch.
    #[inline]
    pub(super) fn sought(&mut self) {
        self.add(-SEEK_COST);
    }

    /// Notes that this many of a batch's matches are single symbols that start no token. The scanner
    /// finds those as fast.
    #[inline]
    pub(super) fn found_errors(&mut self, count: usize) {
        self.add(-(count as i32));
    }

    /// Notes a miss. Returns how many tokens the scanner should read before the lexer asks again, or
    /// `None` if the block should be dropped.
    #[inline]
    pub(super) fn missed(&mut self, is_eager: bool) -> Option<u32> {
        // Most detours end after a token or two. In a longer one, asking at each token would be slow.
        let tokens = 1 + self.misses / 4;
        self.misses += tokens;
        self.sought();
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
    /// What a match saves: a guess from the rules, and the range that the text chooses from.
    saving: usize,
    savings: [usize; 2],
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
            savings: [profile.simple_token_saving, profile.token_saving],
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
            first_pause: FIRST_PAUSE / 64,
            ..tuned
        }
    }

    /// Whether the lanes would save time on `rest`, if the scanner has just found `tokens` in `bytes`.
    fn would_pay(&self, tokens: u32, bytes: usize, rest: &[u8], extra_cost: usize) -> bool {
        let (tokens, bytes) = (u64::from(tokens), bytes.max(1) as u64);
        // A token of one byte is a look-up for the scanner too, so text that has little else saves nothing.
        let tokens = tokens.min(bytes.saturating_sub(tokens) / 2);
        let horizon = rest.len().min(MOST_SAVED * self.block_len);
        let saved = horizon as u64 * tokens / bytes * self.saving as u64;
        let cost = (horizon + self.block) as u64;
        let has_lines = || rest[..rest.len().min(LONGEST_LINE)].contains(&b'\n');
        saved >= cost + extra_cost as u64
            && (rest.len() >= SHORT_INPUT || saved >= CAUTION * cost && has_lines())
    }
}
