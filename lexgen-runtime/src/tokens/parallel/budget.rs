//! Limits how much the threads may guess, so that wrong guesses cost little beside the real work.
//!
//! The unit is one item. Each real item adds one to the budget, and each wasted one takes
//! [`WASTE_COST`] from it. A round may guess as many items as the budget has. So wrong guesses never
//! hold many more items than the result does, and add up to a fraction of it, apart from [`GRANT`].

/// The real lexer finds so many items alone before the first round. An input that has fewer is short,
/// or is made of long tokens, which one thread reads about as fast as memory can deliver them.
const FIRST_ITEMS: usize = 4 << 10;
/// The budget at the start. It lets a file of a few megabytes be done in two or three rounds.
const GRANT: usize = 128 << 10;
/// A wrong guess is mostly errors, which are several times as slow to find as tokens.
const WASTE_COST: usize = 4;
/// Reading so many bytes counts as one item, since a wrong guess can be slow and yet find nothing.
const BYTES_PER_ITEM: usize = 16;
/// A round needs no more items than this for each thread, to make the wait at its end negligible.
const MOST_ITEMS_PER_THREAD: usize = 1 << 20;

/// For a shorter chunk, finding its start and merging it cost more than a thread gains.
pub(super) const LEAST_CHUNK: usize = 16 << 10;
/// Each thread gets at least so many chunks of the input, to balance the load.
const CHUNKS_PER_THREAD: usize = 32;
/// It gets at least so many in a round, too.
const CHUNKS_PER_ROUND: usize = 4;

pub(super) struct Budget {
    threads: usize,
    input_len: usize,
    /// What the waste of all rounds so far has cost.
    spent: usize,
}

/// The size of one round. No further chunk is begun once it has this many items or bytes.
pub(super) struct Limits {
    pub(super) items: usize,
    pub(super) bytes: usize,
    pub(super) chunk_len: usize,
    pub(super) threads: usize,
}

/// The work of one round that was in vain, by three measures that overlap.
pub(super) struct Waste {
    /// The guessed items that were not used.
    pub(super) unused_items: usize,
    /// The items that the real lexer had to find by itself.
    pub(super) relexed_items: usize,
    /// The bytes that it read for them.
    pub(super) relexed_bytes: usize,
}

impl Budget {
    pub(super) fn new(threads: usize, input_len: usize) -> Self {
        Self {
            threads,
            input_len,
            spent: 0,
        }
    }

    /// How many real items there must be for the budget to allow a round of two chunks.
    pub(super) fn items_needed(&self) -> usize {
        let needed = self.spent.saturating_add(2 * LEAST_CHUNK);
        needed.saturating_sub(GRANT).max(FIRST_ITEMS)
    }

    /// The limits of a round after `real_items`, which are at least [`Self::items_needed`].
    pub(super) fn limits(&self, real_items: usize) -> Limits {
        let budget = GRANT + real_items - self.spent;
        let items = budget.min(self.threads.saturating_mul(MOST_ITEMS_PER_THREAD));
        let chunk_len = (items / (self.threads * CHUNKS_PER_ROUND))
            .min(self.input_len / (self.threads * CHUNKS_PER_THREAD))
            .max(LEAST_CHUNK);
        Limits {
            items,
            bytes: items.saturating_mul(BYTES_PER_ITEM),
            chunk_len,
            // The chunks that are under way when the limit is reached can have an item at every
            // byte. This keeps them from more than doubling the round.
            threads: self.threads.min(items / chunk_len),
        }
    }

    pub(super) fn charge(&mut self, waste: Waste) {
        let items = (waste.unused_items)
            .max(waste.relexed_items)
            .max(waste.relexed_bytes / BYTES_PER_ITEM);
        self.spent = self.spent.saturating_add(items.saturating_mul(WASTE_COST));
    }
}
