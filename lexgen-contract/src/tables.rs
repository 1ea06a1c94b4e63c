//! The full DFA of a lexer, as tables.
//!
//! For the rules `a` and `ab`, the classes are `a`, `b` and all the rest. `starts` names a state
//! whose row leads on `a` to a second state, and that one's row leads on `b` to a third. `accepts`
//! gives those two the outcomes of their rules. Every other cell is the dead state.
//!
//! These tables are exact: they say everything about the rules, whatever a faster engine leaves out.

use super::cells::{Bytes, Cells};
use super::classes::{Class, Classes};
use super::outcome::Outcome;

/// A state of the main DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub usize);

impl State {
    /// No match can follow.
    pub const DEAD: Self = Self(0);
}

/// A state of the look-ahead DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GuardState(pub usize);

impl GuardState {
    /// The guard fails, whatever follows.
    pub const FAILS: Self = Self(0);
    /// The guard holds, whatever follows.
    pub const HOLDS: Self = Self(1);
}

/// What anchors need to know of the symbol before a position.
#[derive(Clone, Copy, Debug)]
pub struct Context(pub usize);

/// A lexer's automata.
#[derive(Clone, Copy, Debug)]
pub struct Tables<B> {
    /// From symbols to classes.
    pub classes: Classes<B>,
    /// The number of classes.
    pub class_count: usize,
    /// By class, the context that it leaves. Context 0 is the start of the text.
    pub contexts: Cells<B>,
    /// The number of contexts.
    pub context_count: usize,
    /// The start state, by mode and context.
    pub starts: Cells<B>,
    /// The main DFA. State 0 is dead.
    pub main: Transitions<B>,
    /// By mode and byte, a [`FirstStep`](super::FirstStep) in 16 bits; or empty.
    pub first_steps: B,
    /// By state, a [`StateRun`](super::StateRun). States past the end have none.
    pub state_runs: B,
    /// The [`RunRanges`](super::RunRanges) of each run.
    pub runs: B,
    /// By state: 0 for no match, an [`Outcome::accept`], or `first_guarded` plus an entry of `guards`.
    pub accepts: Cells<B>,
    /// The least value in `accepts` that stands for a list of guarded entries.
    pub first_guarded: usize,
    /// The conditions on the text after a match.
    pub guards: Guards<B>,
    /// The states below this number can read past a match without bound, so the memo tracks them.
    pub tracked: usize,
    /// How many pushes the mode stack holds.
    pub mode_depth: usize,
}

/// A transition function.
#[derive(Clone, Copy, Debug)]
pub struct Transitions<B> {
    /// Rows with a target for each class.
    pub rows: Cells<B>,
    /// Without patches, each state has a row of its own.
    pub patches: Option<Patches<B>>,
}

/// Lets states share a row from which they differ in one class, as the states of keywords do.
#[derive(Clone, Copy, Debug)]
pub struct Patches<B> {
    /// By state, its row.
    pub rows: Cells<B>,
    /// By state, the class that differs.
    pub classes: Cells<B>,
    /// By state, the target on that class.
    pub targets: Cells<B>,
}

/// Look-ahead.
#[derive(Clone, Copy, Debug)]
pub struct Guards<B> {
    /// Lists of entries, best first, as optional cells. Only the last of a list has no guard.
    pub entry_guards: Cells<B>,
    /// For each entry, what it accepts, as in [`Tables::accepts`].
    pub entry_accepts: Cells<B>,
    /// The start state, by guard and context.
    pub starts: Cells<B>,
    /// State 0 fails and state 1 holds.
    pub next: Transitions<B>,
    /// By state, whether the guard holds if the input ends there.
    pub at_end: Cells<B>,
}

/// One way for a state to accept.
#[derive(Clone, Copy)]
pub struct Entry {
    /// The place in the state's list; the lower wins.
    pub rank: usize,
    /// The look-ahead that must hold, if any.
    pub guard: Option<usize>,
    /// What the match leads to.
    pub outcome: Outcome,
}

/// The lengths of the buffers that a lexer needs for some tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct BufferLengths {
    /// Entries of the mode stack.
    pub frames: usize,
    /// Words in the memo; 0 for rules that cannot read far past a match.
    pub facts: usize,
    /// Look-aheads that can be pending at once.
    pub threads: usize,
    /// Words in the exact engine's working sets: two sets of facts, and one of guard states.
    pub sets: usize,
}

impl<B: Bytes> Transitions<B> {
    #[inline(always)]
    fn view(&self) -> Transitions<&[u8]> {
        Transitions {
            rows: self.rows.view(),
            patches: self.patches.as_ref().map(|patches| Patches {
                rows: patches.rows.view(),
                classes: patches.classes.view(),
                targets: patches.targets.view(),
            }),
        }
    }

    #[inline(always)]
    fn next(&self, state: usize, class: Class, class_count: usize) -> usize {
        match &self.patches {
            None => self.rows.get(state * class_count + class.0),
            Some(patches) if patches.classes.get(state) == class.0 => patches.targets.get(state),
            Some(patches) => self
                .rows
                .get(patches.rows.get(state) * class_count + class.0),
        }
    }
}

impl Guards<&[u8]> {
    /// For rules with no look-ahead.
    pub const NONE: Self = {
        let none: Cells<&[u8]> = Cells::U8(&[]);
        let next = Transitions {
            rows: none,
            patches: None,
        };
        Self {
            entry_guards: none,
            entry_accepts: none,
            starts: none,
            next,
            at_end: none,
        }
    };
}

impl<B: Bytes> Tables<B> {
    /// The same tables, borrowed.
    #[inline(always)]
    pub fn view(&self) -> Tables<&[u8]> {
        Tables {
            classes: self.classes.view(),
            class_count: self.class_count,
            contexts: self.contexts.view(),
            context_count: self.context_count,
            starts: self.starts.view(),
            main: self.main.view(),
            first_steps: &self.first_steps,
            state_runs: &self.state_runs,
            runs: &self.runs,
            accepts: self.accepts.view(),
            first_guarded: self.first_guarded,
            guards: Guards {
                entry_guards: self.guards.entry_guards.view(),
                entry_accepts: self.guards.entry_accepts.view(),
                starts: self.guards.starts.view(),
                next: self.guards.next.view(),
                at_end: self.guards.at_end.view(),
            },
            tracked: self.tracked,
            mode_depth: self.mode_depth,
        }
    }

    /// How long a lexer's buffers must be.
    #[inline(always)]
    pub fn buffer_lengths(&self) -> BufferLengths {
        let guard_states = self.guard_state_count();
        let facts = match self.tracked {
            0 => 0,
            tracked => (tracked + 2 * guard_states).div_ceil(64),
        };
        BufferLengths {
            frames: self.mode_depth,
            facts,
            threads: guard_states + self.guards.entry_guards.count(),
            sets: 2 * facts + guard_states.div_ceil(64),
        }
    }

    /// The class of the symbol at `at`, and where the symbol ends.
    #[inline(always)]
    pub fn symbol(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        self.classes.symbol(input, at)
    }

    /// The context that a symbol of `class` leaves.
    #[inline(always)]
    pub fn context_after(&self, class: Class) -> Context {
        Context(if self.context_count == 1 {
            0
        } else {
            self.contexts.get(class.0)
        })
    }

    /// The context of a token that starts at `at`.
    #[inline]
    pub fn context_at(&self, input: &[u8], at: usize) -> Context {
        if self.context_count == 1 {
            return Context(0);
        }
        let before = self.classes.before(input, at);
        before.map_or(Context(0), |class| self.context_after(class))
    }

    /// The state in which a token starts at `at`.
    #[inline(always)]
    pub fn start(&self, input: &[u8], at: usize, mode: u16) -> State {
        State(
            self.starts
                .get(usize::from(mode) * self.context_count + self.context_at(input, at).0),
        )
    }

    /// One step of the main DFA.
    #[inline(always)]
    pub fn next(&self, state: State, class: Class) -> State {
        State(self.main.next(state.0, class, self.class_count))
    }

    /// Whether every symbol leads from `state` to the dead state.
    pub fn is_last(&self, state: State) -> bool {
        (0..self.class_count).all(|class| self.next(state, Class(class)) == State::DEAD)
    }

    /// The ways in which `state` accepts, best first. Only the last can be unguarded.
    #[inline]
    pub fn entries(&self, state: State) -> impl Iterator<Item = Entry> + '_ {
        let accept = self.accepts.get(state.0);
        let entry = move |rank| match accept.checked_sub(self.first_guarded) {
            Some(first) => {
                let guard = self.guards.entry_guards.get_optional(first + rank);
                (guard, self.guards.entry_accepts.get(first + rank))
            }
            None => (None, accept),
        };
        let mut next = Some(0);
        core::iter::from_fn(move || {
            let rank = next?;
            let (guard, accept) = entry(rank);
            next = guard.map(|_| rank + 1);
            (accept != 0).then(|| Entry {
                rank,
                guard,
                outcome: Outcome::of_accept(accept),
            })
        })
    }

    /// The state in which `guard` starts.
    #[inline(always)]
    pub fn guard_start(&self, guard: usize, context: Context) -> GuardState {
        GuardState(
            self.guards
                .starts
                .get(guard * self.context_count + context.0),
        )
    }

    /// One step of the look-ahead DFA.
    #[inline]
    pub fn guard_next(&self, state: GuardState, class: Class) -> GuardState {
        GuardState(self.guards.next.next(state.0, class, self.class_count))
    }

    /// The size of the look-ahead DFA; 0 if no rule looks ahead.
    #[inline(always)]
    pub fn guard_state_count(&self) -> usize {
        self.guards.at_end.count()
    }

    /// Whether a bounded guard holds at `at`; `None` if that depends on what follows a `partial` input.
    #[inline]
    #[must_use]
    pub fn guard(&self, guard: usize, input: &[u8], mut at: usize, partial: bool) -> Option<bool> {
        let mut state = self.guard_start(guard, self.context_at(input, at));
        while state.0 > GuardState::HOLDS.0 {
            let Some((class, end)) = self.symbol(input, at) else {
                return (!partial).then(|| self.guards.at_end.get(state.0) != 0);
            };
            state = self.guard_next(state, class);
            at = end;
        }
        Some(state == GuardState::HOLDS)
    }
}
