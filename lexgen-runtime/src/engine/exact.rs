//! The engine that decides what the fast scanners give up on: errors, fall-backs, unbounded
//! look-ahead, and tokens at the end of a chunk. It defines the semantics, and it keeps them linear.
//!
//! A *run* is the search for one token. It reads each symbol once, stepping the main DFA, the pending
//! look-aheads and the `memo` together, so it can stop at the end of a chunk and go on with the next.
//!
//! Take a rule `[a-z]+` with `followed_by = " *:"`, and the input `ab :`. After `a`, and again after
//! `ab`, the run has a candidate match, and starts a *thread* for it: a state of the look-ahead's DFA,
//! which the tables call a guard. The first thread fails on `b`. The second holds on `:`, so `ab` wins.
//!
//! The invariant: the threads are in order, best first, and each beats the best match that is certain.
//! No two are left in one state, so the tables bound their number.

use super::memo::{Fact, Facts, Memo};
use super::storage::{Buffer, Candidate, Storage, Thread};
use super::table::Walk;
use super::{Outcome, Tables, steps};
use crate::contract::{Class, Context, GuardState, State};

/// An overshoot of up to this many bytes costs less to repeat than to remember.
pub(super) const CHEAP_OVERSHOOT: usize = 96;

/// The next match, or the next error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    pub(crate) outcome: Outcome,
    pub(crate) end: usize,
}

/// The search for one token.
#[derive(Clone)]
pub(crate) struct Run {
    /// Where the token starts. A stream changes it when it moves its buffer.
    pub(crate) start: usize,
    /// How many bytes have been read.
    read: usize,
    first_state: State,
    state: State,
    /// How many bytes the main DFA has survived.
    viable: usize,
    best: Option<Candidate>,
    /// How many threads are pending. They are in order, best first, and all beat `best`.
    pending: usize,
    /// The memo held facts when the run began.
    knows_facts: bool,
}

/// The working memory of a run.
pub(crate) struct Scratch<S: Storage> {
    threads: S::Threads,
    sets: S::Sets,
}

impl<S: Storage> Scratch<S> {
    pub(crate) fn new(tables: &Tables<'_>) -> Self {
        let lengths = tables.buffer_lengths();
        Self {
            threads: Buffer::with_len(lengths.threads),
            sets: Buffer::with_len(lengths.sets),
        }
    }

    pub(crate) fn engine<'a>(
        &'a mut self,
        tables: &'a Tables<'a>,
        memo: &'a mut Memo<S::Facts>,
    ) -> Engine<'a> {
        let words = tables.buffer_lengths().facts;
        let (bits, sets) = self.sets.as_mut().split_at_mut(words);
        let (spare, seen) = sets.split_at_mut(words);
        Engine {
            tables,
            facts: Facts {
                tables,
                bits,
                spare,
            },
            memo: memo.bits.as_mut(),
            memo_at: &mut memo.at,
            threads: self.threads.as_mut(),
            seen,
        }
    }
}

/// Tables with their memory. Not generic, so it is compiled once and not in each user's crate.
pub(crate) struct Engine<'a> {
    tables: &'a Tables<'a>,
    /// The memo, moved on to where the run is reading.
    facts: Facts<'a>,
    memo: &'a mut [u64],
    memo_at: &'a mut Option<usize>,
    threads: &'a mut [Thread],
    /// A bit for each guard state, to find two threads in one.
    seen: &'a mut [u64],
}

impl Engine<'_> {
    /// Passes over plain skips from `start`. Returns where they end, and the match there.
    ///
    /// Passing them all keeps a fast scanner from reading a run of blanks once for each of them.
    pub(crate) fn pass_skips(
        &mut self,
        input: &[u8],
        mut start: usize,
        mode: u16,
        complete: bool,
    ) -> (usize, Option<Match>) {
        loop {
            let mut run = self.begin(input, start, mode);
            match self.resume(&mut run, input, complete) {
                Some(Match {
                    outcome: Outcome::SKIP,
                    end,
                }) => start = end,
                found => return (start, found),
            }
        }
    }

    /// Starts on the token at `start`. Afterwards the memo needs no text before `start`.
    pub(crate) fn begin(&mut self, input: &[u8], start: usize, mode: u16) -> Run {
        self.move_memo(input, start);
        self.facts.bits.copy_from_slice(self.memo);
        let state = self.tables.start(input, start, mode);
        Run {
            start,
            read: 0,
            first_state: state,
            state,
            viable: 0,
            best: None,
            pending: 0,
            knows_facts: self.memo_at.is_some(),
        }
    }

    /// Reads on. `None` means that the answer depends on text after `input`, or, if the input is
    /// `complete`, that none is left.
    pub(crate) fn resume(&mut self, run: &mut Run, input: &[u8], complete: bool) -> Option<Match> {
        if run.start >= input.len() {
            return None;
        }
        if !run.knows_facts && self.tables.guard_state_count() == 0 {
            self.read_plainly(run, input);
        }
        while run.state != State::DEAD || run.pending > 0 {
            if let Some((class, end)) = self.tables.symbol(input, run.start + run.read) {
                run.read = end - run.start;
                self.step(run, class);
            } else if complete {
                let at_end = &self.tables.guards.at_end;
                let holds = |thread: &&Thread| at_end.get(thread.state.0) != 0;
                let winner = self.threads[..run.pending].iter().find(holds);
                run.best = winner.map(|thread| thread.candidate).or(run.best);
                break;
            } else if run.pending == 0 && self.tables.is_last(run.state) {
                break;
            } else {
                return None;
            }
        }
        match run.best {
            Some(candidate) => Some(self.accept(run, candidate, input)),
            None => self.reject(run, input),
        }
    }

    /// The same as `step` in a loop, for a run with only the main DFA to move.
    fn read_plainly(&self, run: &mut Run, input: &[u8]) {
        let (state, at) = (run.state, run.start + run.read);
        let mut walk = Walk { state, at };
        if let Some((accept, end)) = walk.last_match(self.tables, input) {
            run.best = Some(Candidate {
                len: end - run.start,
                rank: 0,
                outcome: Outcome::of_accept(accept).0,
            });
        }
        steps::count(walk.at - at + 1);
        (run.read, run.viable) = (walk.at - run.start, walk.at - run.start);
        run.state = if walk.at < input.len() {
            State::DEAD
        } else {
            walk.state
        };
    }

    fn step(&mut self, run: &mut Run, class: Class) {
        steps::count(1 + run.pending);
        if run.knows_facts {
            self.facts.step(class);
        }
        for thread in &mut self.threads[..run.pending] {
            thread.state = self.tables.guard_next(thread.state, class);
        }
        run.state = self.tables.next(run.state, class);
        if run.state != State::DEAD {
            run.viable = run.read;
            self.add_candidates(run, self.tables.context_after(class));
        }
        if run.pending > 0 {
            self.settle_threads(run);
        }
        // With no match yet, the main DFA must go on: where it dies is where an error would end.
        if run.knows_facts
            && run.best.is_some()
            && self.facts.contains(Fact::NoLaterMatch(run.state))
        {
            run.state = State::DEAD;
        }
    }

    /// Puts the state's candidates ahead of the pending threads, which are all shorter.
    fn add_candidates(&mut self, run: &mut Run, context: Context) {
        let mut added = 0;
        for entry in self.tables.entries(run.state) {
            let candidate = Candidate {
                len: run.read,
                rank: entry.rank as u32,
                outcome: entry.outcome.0,
            };
            if let Some(guard) = entry.guard {
                self.threads.copy_within(added..run.pending, added + 1);
                self.threads[added] = Thread {
                    state: self.tables.guard_start(guard, context),
                    candidate,
                };
                added += 1;
                run.pending += 1;
            } else {
                (run.best, run.pending) = (Some(candidate), added);
            }
        }
    }

    /// Drops the threads that have failed or cannot win, and takes the best one that holds.
    fn settle_threads(&mut self, run: &mut Run) {
        self.seen.fill(0);
        let mut kept = 0;
        for index in 0..run.pending {
            let thread @ Thread { state, candidate } = self.threads[index];
            if state == GuardState::HOLDS
                || run.knows_facts && self.facts.contains(Fact::Holds(state))
            {
                run.best = Some(candidate);
                break;
            }
            let fails = state == GuardState::FAILS
                || run.knows_facts && self.facts.contains(Fact::Fails(state));
            // A better thread in the same state ends the same way.
            let (word, bit) = (&mut self.seen[state.0 / 64], 1 << (state.0 % 64));
            if !fails && *word & bit == 0 {
                *word |= bit;
                self.threads[kept] = thread;
                kept += 1;
            }
        }
        run.pending = kept;
    }

    fn accept(&mut self, run: &Run, candidate: Candidate, input: &[u8]) -> Match {
        let end = run.start + candidate.len;
        // Otherwise the memo waits at the token's start, where it outlives a `shorten`.
        if run.read - candidate.len > CHEAP_OVERSHOOT && self.tables.tracked > 0 {
            self.move_memo(input, end);
            self.remember_match(run, candidate, input);
        }
        Match {
            outcome: Outcome(candidate.outcome),
            end,
        }
    }

    /// Records how every run that went on from the end of the match ended.
    fn remember_match(&mut self, run: &Run, candidate: Candidate, input: &[u8]) {
        let tables = self.tables;
        let end = run.start + candidate.len;
        let (mut state, mut at) = (run.first_state, run.start);
        while reread(tables, &input[..end], &mut state, &mut at).is_some() {}
        steps::count(candidate.len);
        let context = tables.context_at(input, end);
        let mut memo = self.memo_facts();
        memo.insert(Fact::NoLaterMatch(state));
        for entry in tables.entries(state).take(candidate.rank as usize + 1) {
            let Some(guard) = entry.guard else { break };
            let start = tables.guard_start(guard, context);
            let won = entry.rank == candidate.rank as usize;
            memo.insert(if won {
                Fact::Holds(start)
            } else {
                Fact::Fails(start)
            });
        }
        self.stamp_memo(end);
    }

    /// The error covers what the main DFA can read, and at least one symbol.
    fn reject(&mut self, run: &Run, input: &[u8]) -> Option<Match> {
        let tables = self.tables;
        let mut end = run.start + run.viable;
        if run.viable == 0 {
            reread(tables, input, &mut { run.first_state }, &mut end)?;
        }
        if run.start + run.read > end + CHEAP_OVERSHOOT && tables.tracked > 0 {
            self.remember_error(run, end, input);
        } else {
            self.move_memo(input, end);
        }
        Some(Match {
            outcome: Outcome::ERROR,
            end,
        })
    }

    /// Records that the look-aheads that began inside the error all fail.
    fn remember_error(&mut self, run: &Run, end: usize, input: &[u8]) {
        let tables = self.tables;
        let mut memo = self.memo_facts();
        let (mut state, mut at) = (run.first_state, run.start);
        while let Some(class) = reread(tables, &input[..end], &mut state, &mut at) {
            memo.step(class);
            memo.insert_failed_guards(state, tables.context_after(class));
        }
        steps::count(end - run.start);
        self.stamp_memo(end);
    }

    /// Brings the memo forward to `end`.
    pub(crate) fn move_memo(&mut self, input: &[u8], end: usize) {
        match *self.memo_at {
            Some(at) if at < end => self.memo_facts().step_over(input, at, end),
            Some(at) if at > end => self.memo.fill(0),
            _ => return,
        }
        self.stamp_memo(end);
    }

    fn stamp_memo(&mut self, at: usize) {
        *self.memo_at = (!self.memo_facts().is_empty()).then_some(at);
    }

    fn memo_facts(&mut self) -> Facts<'_> {
        Facts {
            tables: self.tables,
            bits: self.memo,
            spare: self.facts.spare,
        }
    }
}

/// Moves over the symbol at `at`. The rare paths share this, as every program holds their code.
#[inline(never)]
fn reread(tables: &Tables<'_>, input: &[u8], state: &mut State, at: &mut usize) -> Option<Class> {
    let (class, end) = tables.symbol(input, *at)?;
    (*state, *at) = (tables.next(*state, class), end);
    Some(class)
}
