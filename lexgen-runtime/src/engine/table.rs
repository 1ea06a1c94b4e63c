//! Walks the main DFA's tables. This is all of the `table` back end, and the exact engine's way with
//! a token that has no look-ahead and needs no memo.
//!
//! A step is a look-up by state and class. In a state that loops, such as the inside of a comment, a
//! vector then passes over the bytes on which it stays. The functions are inlined, so that the shapes
//! of generated tables become constants.

use super::{Outcome, Scan};
use crate::contract::{Bytes, Cells, Class, FirstStep, State, StateRun, Tables};
use crate::kernels::{run_in_ranges, run_within};

/// Where a walk has got to.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    /// The last state that is not dead.
    pub(crate) state: State,
    pub(crate) at: usize,
}

/// A fast scanner. It gives up on a token that does not end in a state that accepts.
#[inline(always)]
#[must_use]
pub fn scan_table(tables: &Tables<impl Bytes>, input: &[u8], mut start: usize, mode: u16) -> Scan {
    let rows = tables.first_steps.as_chunks().0.as_chunks::<256>().0;
    let first_steps = rows.get(usize::from(mode)).unwrap_or(&[[0; 2]; 256]);
    let first = loop {
        let Some(&byte) = input.get(start) else {
            return Scan::end(start);
        };
        let first = FirstStep(u16::from_le_bytes(first_steps[usize::from(byte)]));
        if first != FirstStep::BLANK {
            break first;
        }
        start += 1;
        // Blanks come one at a time, or else as the spaces of an indentation.
        let spaces_are_blank = u16::from_le_bytes(first_steps[usize::from(b' ')]) == first.0;
        if input.get(start) == Some(&b' ') && spaces_are_blank {
            start = run_within(input, start + 1, b' ', b' ');
        }
    };
    let (state, at) = match first {
        FirstStep::UNKNOWN => (tables.start(input, start, mode), start),
        FirstStep(state) => (State(state.into()), start + 1),
    };
    let mut walk = Walk { state, at };
    if walk.pass_run(tables, input) {
        // If the tables are no constants, this asks about their shape once and not at each step.
        let width = tables.class_count;
        match (&tables.main.rows, &tables.main.patches) {
            (Cells::U8(rows), None) => {
                let rows: &[u8] = rows;
                let next =
                    |state: State, class: Class| State(rows[state.0 * width + class.0].into());
                while walk.step(tables, input, next) {}
            }
            (Cells::U16(rows), None) => {
                let rows = rows.as_chunks().0;
                let next = |state: State, class: Class| {
                    State(u16::from_le_bytes(rows[state.0 * width + class.0]).into())
                };
                while walk.step(tables, input, next) {}
            }
            _ => {
                while walk.step(
                    tables,
                    input,
                    #[inline(always)]
                    |state, class| tables.next(state, class),
                ) {}
            }
        }
    }
    let accept = tables.accepts.get(walk.state.0);
    if accept == 0 || accept >= tables.first_guarded {
        return Scan::undecided(start);
    }
    Scan(Outcome::of_accept(accept), start, walk.at)
}

impl Walk {
    /// Reads until the DFA would die or the input ends. Returns the last match, as its value in
    /// `accepts` and its end. A match that waits for a look-ahead ends the walk.
    #[inline(always)]
    pub(crate) fn last_match(
        &mut self,
        tables: &Tables<impl Bytes>,
        input: &[u8],
    ) -> Option<(usize, usize)> {
        let mut last = None;
        loop {
            let before = self.at;
            let goes_on = self.step(
                tables,
                input,
                #[inline(always)]
                |state, class| tables.next(state, class),
            );
            let accept = tables.accepts.get(self.state.0);
            if accept != 0 && self.at > before {
                last = Some((accept, self.at));
            }
            if !goes_on || accept >= tables.first_guarded {
                return last;
            }
        }
    }

    /// Moves over a symbol and the run after it, if there is a symbol and the DFA survives it.
    /// Returns whether the walk may go on.
    #[inline(always)]
    fn step(
        &mut self,
        tables: &Tables<impl Bytes>,
        input: &[u8],
        next: impl Fn(State, Class) -> State,
    ) -> bool {
        let narrow: &[u8] = match &tables.classes.narrow {
            Cells::U8(narrow) => narrow,
            _ => &[],
        };
        let from = self.state;
        let move_over = |at: usize, class: Class| {
            let state = next(from, class);
            (state != State::DEAD).then_some(Self { state, at })
        };
        let Some(&byte) = input.get(self.at) else {
            return false;
        };
        if let Some(&class) = narrow.get(usize::from(byte)) {
            let Some(moved) = move_over(self.at + 1, Class(class.into())) else {
                return false;
            };
            *self = moved;
            return self.pass_run(tables, input);
        }
        // One wide character is mostly followed by another, which a run would not pass.
        let symbol = tables.symbol(input, self.at);
        let moved = symbol.and_then(|(class, end)| move_over(end, class));
        *self = moved.unwrap_or(*self);
        moved.is_some()
    }

    /// Passes over the state's run, if it has one. Returns whether the walk may go on.
    #[inline(always)]
    fn pass_run(&mut self, tables: &Tables<impl Bytes>, input: &[u8]) -> bool {
        let run = tables.state_runs.get(self.state.0).copied();
        let run = run.map_or(StateRun::NONE, StateRun);
        if let Some(ranges) = run.ranges(&tables.runs) {
            self.at = run_in_ranges(input, self.at, ranges);
            return true;
        }
        run != StateRun::LAST
    }
}
