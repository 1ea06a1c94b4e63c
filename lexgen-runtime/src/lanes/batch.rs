//! The second pass: from a block's states to its matches, a bounded number at a time.

use core::hint::select_unpredictable;

use super::block::Block;
use super::buffer::{Lists, MOST_MATCHES};
use super::{LaneTable, ModeTables, fall_back, keywords};
use crate::contract::lane::{ERROR, FALL_BACK, LOOK_AHEAD, LOST, MARK, WIDTH};
use crate::engine::Outcome;
use crate::kernels::lanes::{CHUNK, Kernel};

/// The outcome of a match that only the scanner can decide.
const UNDECIDED: u16 = Outcome::UNDECIDED.0 as u16;

/// The outcome after a batch's last match.
pub(super) const END: u16 = Outcome::END.0 as u16;

/// So many spans after the last lie beyond any block.
pub(super) const PADDING: usize = 32;

/// What a batch holds.
pub(super) struct Counts {
    pub(super) matches: usize,
    /// Among those, the ones on which the lanes lost their way, and the symbols that start no token.
    pub(super) lost: usize,
    pub(super) errors: usize,
}

/// Fills the lists with the matches from the mark at `at`. There are none if no later mark ends one.
pub(super) fn read(
    (mut lists, memory): (Lists<'_>, &mut [u8]),
    kernel: &dyn Kernel,
    tables: &ModeTables<'_>,
    input: &[u8],
    block: &Block,
    (at, has_modes): (usize, bool),
) -> Counts {
    let (table, text) = (&tables.table, &input[at..]);
    let (count, unsettled) =
        lists.list_with_fall_backs(kernel, table, text, block.states_from_mut(memory, at));
    let [lost, errors] = lists.settle_reserved(unsettled);
    if !tables.keywords.is_empty() {
        let indices = &lists.positions[..unsettled];
        keywords::find(&tables.keywords, text, indices, lists.spans, lists.outcomes);
    }
    if let Some(prefix) = table.prefix {
        lists.give_up_on(prefix, unsettled);
    }
    if !table.look_ahead.is_empty() {
        lists.look_ahead(table, text, unsettled);
    }
    if has_modes {
        lists.find_validity(kernel, table, block.state_before(memory, at), count);
    }
    lists.outcomes[count] = END;
    lists.spans[count..][..PADDING].fill([u16::MAX; 2]);
    Counts {
        matches: count,
        lost,
        errors,
    }
}

impl Lists<'_> {
    /// Lists the matches in `states` and their outcomes. Returns how many there are, and how many of
    /// them are unsettled.
    fn list_with_fall_backs(
        &mut self,
        kernel: &dyn Kernel,
        table: &LaneTable<'_>,
        text: &[u8],
        states: &mut [u8],
    ) -> (usize, usize) {
        let mut may_correct = true;
        loop {
            let count = self.find_matches(kernel, table, states);
            let unsettled = self.find_outcomes(kernel, table, count);
            if table.resumes.is_empty() {
                return (count, unsettled);
            }
            let outcomes = &mut self.outcomes[..count];
            let fall_backs = outcomes
                .iter()
                .fold(0, |sum, &it| sum + u16::from(it == FALL_BACK));
            if fall_backs >= fall_back::LEAST && core::mem::take(&mut may_correct) {
                fall_back::correct_all(table, text, states, outcomes, self.spans);
                continue;
            }
            if fall_backs > 0 {
                for outcome in outcomes {
                    *outcome = if *outcome == FALL_BACK {
                        UNDECIDED
                    } else {
                        *outcome
                    };
                }
            }
            return (count, unsettled);
        }
    }

    /// Fills `spans` and `kinds` from states that begin with a mark. Returns the number of matches.
    fn find_matches(&mut self, kernel: &dyn Kernel, table: &LaneTable<'_>, states: &[u8]) -> usize {
        // Each mark ends a match, and the state before it says which.
        let (keys, values) = (states[1..].as_chunks().0, states.as_chunks().0);
        let (bounds, last_states) = (&mut *self.positions, &mut *self.picked);
        bounds[0] = 0;
        let ends = &mut bounds[1..=MOST_MATCHES + CHUNK];
        let (_, with_skips) = kernel.marked(keys, values, 1, ends, last_states);

        // The padding is no skip, so it ends up after the matches.
        last_states[with_skips..][..CHUNK].fill(LOST);
        let chunks = &last_states.as_chunks().0[..with_skips.div_ceil(CHUNK)];
        let kinds = &table.kinds.as_chunks().0[0];
        let padded = kernel.drop_skips(chunks, kinds, bounds, self.spans, self.kinds);
        let padding = chunks.len() * CHUNK - with_skips;
        padded - padding
    }

    /// Fills `outcomes`. The matches whose outcome is not final get their index listed in
    /// `positions`, and their kind in `picked`. Returns how many of those there are.
    fn find_outcomes(&mut self, kernel: &dyn Kernel, table: &LaneTable<'_>, count: usize) -> usize {
        self.kinds[count..][..CHUNK].fill(0);
        let kinds = &self.kinds.as_chunks().0[..count.div_ceil(CHUNK)];
        kernel.outcomes(
            kinds,
            halves(table.outcomes),
            self.outcomes.as_chunks_mut().0,
        );
        let (_, listed) = kernel.marked(kinds, kinds, 0, self.positions, self.picked);
        listed
    }

    /// Leaves each of the first `unsettled` listed matches that has this outcome to the scanner.
    fn give_up_on(&mut self, prefix: u32, unsettled: usize) {
        for &index in &self.positions[..unsettled] {
            let outcome = &mut self.outcomes[usize::from(index)];
            if u32::from(*outcome) == prefix {
                *outcome = UNDECIDED;
            }
        }
    }

    /// Decides the listed matches that depend on the byte after them.
    fn look_ahead(&mut self, table: &LaneTable<'_>, text: &[u8], unsettled: usize) {
        let rows = table.look_ahead.as_chunks().0.as_chunks::<256>().0;
        for &index in &self.positions[..unsettled] {
            let index = usize::from(index);
            let outcome = &mut self.outcomes[index];
            if let Some(row) = rows.get(usize::from(outcome.wrapping_sub(LOOK_AHEAD))) {
                let by_byte = |&byte: &u8| u16::from_le_bytes(row[usize::from(byte)]);
                *outcome = text
                    .get(usize::from(self.spans[index][1]))
                    .map_or(UNDECIDED, by_byte);
            }
        }
    }

    /// Gives their outcomes to the listed matches that end in one of the two reserved states. Returns how
    /// many end in each.
    fn settle_reserved(&mut self, unsettled: usize) -> [usize; 2] {
        let kinds = &self.picked[..unsettled];
        let mut counts = [0; 2];
        if kinds.iter().fold(u8::MAX, |least, &it| least.min(it)) > ERROR | MARK {
            return counts;
        }
        for (&index, &kind) in self.positions.iter().zip(kinds) {
            let (is_lost, is_error) = (kind == LOST | MARK, kind == ERROR | MARK);
            let outcome = &mut self.outcomes[usize::from(index)];
            *outcome = select_unpredictable(is_lost, UNDECIDED, *outcome);
            *outcome = select_unpredictable(is_error, Outcome::ERROR.0 as u16, *outcome);
            counts[0] += usize::from(is_lost);
            counts[1] += usize::from(is_error);
        }
        counts
    }

    /// Fills `validity`, given the state `before` the first match or skip.
    fn find_validity(
        &mut self,
        kernel: &dyn Kernel,
        table: &LaneTable<'_>,
        before: u8,
        count: usize,
    ) {
        if table.validity.is_empty() {
            return self.validity[..count].fill(u16::MAX);
        }
        // Each word has the modes of a match, and above them those of the skips that follow it.
        let kinds = &self.kinds.as_chunks().0[..count.div_ceil(CHUNK)];
        let tables = halves(table.validity);
        kernel.outcomes(kinds, tables, self.positions[1..].as_chunks_mut().0);
        self.positions[0] = u16::from(tables[1][usize::from(before)]) << 8;
        let pairs = self.positions.iter().zip(&self.positions[1..]);
        for (validity, (before, own)) in self.validity[..count].iter_mut().zip(pairs) {
            *validity = own << 8 | own & before >> 8;
        }
    }
}

#[inline]
fn halves(table: &[u8]) -> &[[u8; WIDTH]; 2] {
    &table.as_chunks().0.as_chunks().0[0]
}
