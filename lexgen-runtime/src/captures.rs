//! Finds the named groups of a token that has already matched.
//!
//! This is Pike's VM with the ε-closures and anchors worked out beforehand. The generator knows how
//! many threads can be alive at once, so the scratch space is an array. Mostly there is just one.

use crate::contract::{CaptureTables, StepTarget};
use crate::source::Span;

/// Finds the `GROUPS` groups of one rule. `THREADS` bounds the live threads, and `WORDS * 64` the states.
#[derive(Clone, Copy, Debug)]
pub struct Captures<'a, const GROUPS: usize, const THREADS: usize, const WORDS: usize>(
    pub CaptureTables<&'a [u8]>,
);

/// The span of the only group of tables that were made at run time, which need so many `threads`
/// and `words`.
#[cfg(feature = "alloc")]
#[must_use]
// So that it is compiled with its one caller, and not in the build of every user of the derive.
#[inline]
pub fn find_group(
    tables: CaptureTables<&[u8]>,
    [threads, words]: [usize; 2],
    input: &[u8],
    span: Span,
) -> Option<Span> {
    use alloc::vec;
    let room = |first| (vec![first; threads], vec![first; threads], vec![0; words]);
    let [group] = Captures::<1, { usize::MAX }, 0>(tables).find_in(input, span, room);
    group
}

const UNSET: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Thread<const GROUPS: usize> {
    state: usize,
    slots: [[usize; 2]; GROUPS],
}

impl<const GROUPS: usize, const THREADS: usize, const WORDS: usize>
    Captures<'_, GROUPS, THREADS, WORDS>
{
    /// The span of each group in the token at `span` of `source`.
    // Inlined so that the shapes of the tables become constants.
    #[inline(always)]
    #[must_use]
    pub fn find<S>(&self, source: &S, span: Span) -> [Option<Span>; GROUPS]
    where
        S: AsRef<[u8]> + ?Sized,
    {
        let room = |first| ([first; THREADS], [first; THREADS], [0; WORDS]);
        self.find_in(source.as_ref(), span, room)
    }

    /// `room` makes two lists of threads and a set of states, if there comes to be a choice.
    #[inline(always)]
    fn find_in<L: AsMut<[Thread<GROUPS>]>, W: AsMut<[u64]>>(
        &self,
        input: &[u8],
        span: Span,
        room: impl FnOnce(Thread<GROUPS>) -> (L, L, W),
    ) -> [Option<Span>; GROUPS] {
        let (before, after) = self.contexts_around(input, &span);
        let mut thread = Thread {
            state: self.0.starts.get(before),
            slots: [[UNSET; 2]; GROUPS],
        };
        let token = input.get(..span.end).unwrap_or_default();
        let at = self.run_alone(&mut thread, token, span.start);
        let winner = if at == token.len() {
            self.finish(thread, at, after)
        } else if THREADS > 1 {
            self.run_together(&mut room(thread), token, at, after)
        } else {
            None
        };
        core::array::from_fn(|group| {
            let [start, end] = winner.as_ref()?.slots[group];
            (end != UNSET).then_some(start..end)
        })
    }

    #[inline(always)]
    fn contexts_around(&self, input: &[u8], span: &Span) -> (usize, usize) {
        if self.0.context_count == 1 {
            return (0, 0);
        }
        let before = self.0.classes.before(input, span.start);
        let after = self
            .0
            .classes
            .symbol(input, span.end)
            .map(|(class, _)| class);
        [before, after]
            .map(|class| class.map_or(0, |class| self.0.contexts.get(class.0)))
            .into()
    }

    /// Moves a lone thread on for as long as it has exactly one way to go, and says how far.
    #[inline(always)]
    fn run_alone(&self, thread: &mut Thread<GROUPS>, token: &[u8], mut at: usize) -> usize {
        while let Some((class, end)) = self.0.classes.symbol(token, at) {
            let row = thread.state * self.0.class_count;
            let step = self.0.first_steps.get(row + class.0);
            let (target, slots) = (
                StepTarget(self.0.step_targets.get(step)),
                self.0.step_slots.get(step),
            );
            if step == 0 || (THREADS > 1 && target.has_next()) {
                break;
            }
            self.set(thread, slots, at);
            at = end;
            if target.state() == thread.state && slots == 0 {
                // In a loop, no load has to wait for the one before it.
                while let Some((class, end)) = self.0.classes.symbol(token, at) {
                    if self.0.first_steps.get(row + class.0) != step {
                        break;
                    }
                    at = end;
                }
            }
            thread.state = target.state();
        }
        at
    }

    #[inline(always)]
    fn run_together<L: AsMut<[Thread<GROUPS>]>>(
        &self,
        (live, next, taken): &mut (L, L, impl AsMut<[u64]>),
        token: &[u8],
        mut at: usize,
        after: usize,
    ) -> Option<Thread<GROUPS>> {
        let (mut live, mut next, taken) = (live.as_mut(), next.as_mut(), taken.as_mut());
        let mut live_count = 1;
        while let Some((class, end)) = self.0.classes.symbol(token, at) {
            let mut next_count = 0;
            for thread in &live[..live_count] {
                let mut step = self
                    .0
                    .first_steps
                    .get(thread.state * self.0.class_count + class.0);
                while step != 0 {
                    let target = StepTarget(self.0.step_targets.get(step));
                    let state = target.state();
                    // Threads are in order of preference, so the first to reach a state keeps it.
                    if taken[state / 64] >> (state % 64) & 1 == 0 {
                        taken[state / 64] |= 1 << (state % 64);
                        next[next_count] = Thread {
                            state,
                            slots: thread.slots,
                        };
                        self.set(&mut next[next_count], self.0.step_slots.get(step), at);
                        next_count += 1;
                    }
                    step = if target.has_next() { step + 1 } else { 0 };
                }
            }
            for thread in &next[..next_count] {
                taken[thread.state / 64] = 0;
            }
            (live, next, live_count, at) = (next, live, next_count, end);
            if live_count == 1 {
                at = self.run_alone(&mut live[0], token, at);
            }
        }
        live[..live_count]
            .iter()
            .find_map(|&thread| self.finish(thread, at, after))
    }

    #[inline(always)]
    fn finish(
        &self,
        mut thread: Thread<GROUPS>,
        at: usize,
        after: usize,
    ) -> Option<Thread<GROUPS>> {
        let slots = self
            .0
            .ends
            .get_optional(thread.state * self.0.context_count + after)?;
        self.set(&mut thread, slots, at);
        Some(thread)
    }

    #[inline(always)]
    fn set(&self, thread: &mut Thread<GROUPS>, mut list: usize, at: usize) {
        while let Some(slot) = self.0.slot_lists.get_optional(list) {
            thread.slots[slot / 2][slot % 2] = at;
            list += 1;
        }
    }
}
