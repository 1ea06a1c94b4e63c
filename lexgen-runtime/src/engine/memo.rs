//! What earlier runs found out about the text ahead. This is what makes lexing take linear time.
//!
//! Take the rules `a` and `a*b`, and the input `aaaa…`. The search for the first token, its *run*,
//! reads to the end in the hope of a `b`, and then falls back to `a`. So would the second run, and
//! the third, which is quadratic. But the DFA is deterministic: two runs that are in one state at one
//! position end alike. The first run found no later match from its state at offset 1. The lexer keeps
//! that as a [`Fact`], and steps it over the input beside each later run. The second run starts at
//! offset 1. At offset 3 both it and the fact are in the loop of `a*`, so it stops and gives its `a`.
//!
//! The invariant is that every fact is true at the position that the [`Memo`] names. A run that meets
//! one stops, so each position is read in vain at most once for each state. The facts of one position
//! are a bit for each state, so the memory does not depend on the input. Only the *tracked* states have
//! a bit: those that can read past a match without bound. A look-ahead is a run of a second DFA, its
//! *guard*, and whether that holds or fails is remembered in the same way.
//!
//! Facts make a lexer slow, as only the exact engine moves them. So none is kept for a short
//! *overshoot*, the text read past the match, which costs a constant for each token. Nor is one kept
//! while all the long ones together are at most twice the text read so far. `exact` makes the first
//! choice and `simple` the second.

use super::{Tables, steps};
use crate::contract::{Class, Context, GuardState, State};

/// How a run that is in some state at the current position will end.
#[derive(Clone, Copy)]
pub(crate) enum Fact {
    /// The main DFA accepts at no later position.
    NoLaterMatch(State),
    /// A guard in this state will fail.
    Fails(GuardState),
    /// A guard in this state will hold.
    Holds(GuardState),
}

/// A set of facts about one position, and room to compute the next.
pub(crate) struct Facts<'a> {
    pub(crate) tables: &'a Tables<'a>,
    pub(crate) bits: &'a mut [u64],
    pub(crate) spare: &'a mut [u64],
}

/// The facts that a lexer keeps between tokens.
#[derive(Clone)]
pub(crate) struct Memo<B> {
    pub(crate) bits: B,
    /// The position that the facts are about, if there are any.
    pub(crate) at: Option<usize>,
    /// How many bytes have been read past matches in long stretches, of which no facts were kept.
    pub(crate) forgotten: usize,
}

#[cfg(feature = "alloc")]
impl<B> Memo<B> {
    /// Tells the memo that the text has moved, and the lexer's position is now `at`.
    #[inline]
    pub(crate) fn relocate(&mut self, at: usize) {
        self.at = self.at.and(Some(at));
    }
}

impl Facts<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        self.bits.iter().all(|&word| word == 0)
    }

    pub(crate) fn contains(&self, fact: Fact) -> bool {
        self.bit(fact)
            .is_some_and(|bit| self.bits[bit / 64] >> (bit % 64) & 1 == 1)
    }

    pub(crate) fn insert(&mut self, fact: Fact) {
        if let Some(bit) = self.bit(fact) {
            self.bits[bit / 64] |= 1 << (bit % 64);
        }
    }

    /// Records that no candidate of `state` matches here.
    pub(crate) fn insert_failed_guards(&mut self, state: State, context: Context) {
        let tables = self.tables;
        for guard in tables.entries(state).filter_map(|entry| entry.guard) {
            self.insert(Fact::Fails(tables.guard_start(guard, context)));
        }
    }

    /// Moves every fact over one symbol.
    pub(crate) fn step(&mut self, class: Class) {
        let tables = self.tables;
        self.spare.swap_with_slice(self.bits);
        self.bits.fill(0);
        for index in 0..self.spare.len() {
            let mut word = self.spare[index];
            while word != 0 {
                steps::count(1);
                match self.fact(index * 64 + word.trailing_zeros() as usize) {
                    Fact::NoLaterMatch(state) => {
                        let state = tables.next(state, class);
                        self.insert(Fact::NoLaterMatch(state));
                        if tables.guard_state_count() > 0 {
                            self.insert_failed_guards(state, tables.context_after(class));
                        }
                    }
                    Fact::Fails(state) => self.insert(Fact::Fails(tables.guard_next(state, class))),
                    Fact::Holds(state) => self.insert(Fact::Holds(tables.guard_next(state, class))),
                }
                word &= word - 1;
            }
        }
    }

    /// Moves every fact from `at` to `end`.
    pub(crate) fn step_over(&mut self, input: &[u8], mut at: usize, end: usize) {
        while at < end && !self.is_empty() {
            let Some((class, next)) = self.tables.symbol(input, at) else {
                break;
            };
            self.step(class);
            at = next;
        }
    }

    /// `None` for a fact that is not worth keeping, because its run ends soon.
    fn bit(&self, fact: Fact) -> Option<usize> {
        let tracked = self.tables.tracked;
        let open = |state: GuardState| tracked > 0 && state.0 > GuardState::HOLDS.0;
        match fact {
            Fact::NoLaterMatch(state) => {
                (state != State::DEAD && state.0 < tracked).then_some(state.0)
            }
            Fact::Fails(state) => open(state).then_some(tracked + 2 * state.0),
            Fact::Holds(state) => open(state).then_some(tracked + 2 * state.0 + 1),
        }
    }

    fn fact(&self, bit: usize) -> Fact {
        match bit.checked_sub(self.tables.tracked) {
            None => Fact::NoLaterMatch(State(bit)),
            Some(bit) if bit % 2 == 0 => Fact::Fails(GuardState(bit / 2)),
            Some(bit) => Fact::Holds(GuardState(bit / 2)),
        }
    }
}
