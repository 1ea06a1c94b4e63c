//! The full DFA of a lexer, as tables.
//!
//! Tables are byte strings because rustc takes one literal far faster than thousands of numbers.

use super::Outcome;

/// Little-endian numbers of one, two or four bytes each.
#[derive(Clone, Copy, Debug)]
pub enum Cells<'a> {
    /// One byte each.
    U8(&'a [u8]),
    /// Two bytes each.
    U16(&'a [u8]),
    /// Four bytes each.
    U32(&'a [u8]),
}

impl Cells<'_> {
    /// The number at `index`.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match *self {
            Self::U8(bytes) => usize::from(bytes[index]),
            Self::U16(bytes) => usize::from(u16::from_le_bytes(bytes.as_chunks().0[index])),
            Self::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        match *self {
            Self::U8(bytes) => bytes.len(),
            Self::U16(bytes) => bytes.len() / 2,
            Self::U32(bytes) => bytes.len() / 4,
        }
    }
}

/// A state of the main DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(pub(crate) usize);

impl State {
    pub(crate) const DEAD: Self = Self(0);
}

/// A state of the look-ahead DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct GuardState(pub(crate) usize);

impl GuardState {
    pub(crate) const FAILS: Self = Self(0);
    pub(crate) const HOLDS: Self = Self(1);
}

/// A class of symbols that no rule tells apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Class(pub(crate) usize);

/// What anchors need to know of the symbol before a position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context(pub(crate) usize);

/// A lexer's automata.
#[derive(Clone, Copy, Debug)]
pub struct Grammar<'a> {
    /// From symbols to classes.
    pub classes: Classes<'a>,
    /// The number of classes.
    pub class_count: usize,
    /// By class, the context that it leaves. Context 0 is the start of the text.
    pub contexts: Cells<'a>,
    /// The number of contexts.
    pub context_count: usize,
    /// The start state, by mode and context.
    pub starts: Cells<'a>,
    /// The main DFA. State 0 is dead.
    pub main: Transitions<'a>,
    /// By state: 0 for no match, 1 for a skip, `2 + outcome`, or `first_guarded + entry`.
    pub accepts: Cells<'a>,
    /// The least value in `accepts` that stands for a list of guarded candidates.
    pub first_guarded: usize,
    /// The conditions on the text after a match.
    pub guards: Guards<'a>,
    /// States below this number can overshoot a match without bound, so the memo tracks them.
    pub tracked: usize,
    /// How many pushes the mode stack holds.
    pub mode_depth: usize,
}

/// The map from symbols to classes.
#[derive(Clone, Copy, Debug)]
pub struct Classes<'a> {
    /// By ASCII character in a `str` lexer; by byte in a byte lexer.
    pub narrow: Cells<'a>,
    /// For the first blocks of 64 characters, the number of the block's leaf.
    pub blocks: Cells<'a>,
    /// Leaves of 64 classes each.
    pub leaves: Cells<'a>,
    /// For the characters past the blocks, where each range of one class starts.
    pub range_starts: Cells<'a>,
    /// The class of each of those ranges.
    pub range_classes: Cells<'a>,
}

/// A transition function.
#[derive(Clone, Copy, Debug)]
pub struct Transitions<'a> {
    /// Rows with a target for each class.
    pub rows: Cells<'a>,
    /// Without patches, each state has a row of its own.
    pub patches: Option<Patches<'a>>,
}

/// Lets states share a row from which they differ in one class, as the states of keywords do.
#[derive(Clone, Copy, Debug)]
pub struct Patches<'a> {
    /// By state, its row.
    pub rows: Cells<'a>,
    /// By state, the class that differs.
    pub classes: Cells<'a>,
    /// By state, the target on that class.
    pub targets: Cells<'a>,
}

/// Look-ahead.
#[derive(Clone, Copy, Debug)]
pub struct Guards<'a> {
    /// Lists of candidates, best first: `1 + guard`, and 0 in each list's last entry.
    pub entry_guards: Cells<'a>,
    /// For each entry, what it accepts, as in [`Grammar::accepts`].
    pub entry_accepts: Cells<'a>,
    /// The start state, by guard and context.
    pub starts: Cells<'a>,
    /// State 0 fails and state 1 holds.
    pub next: Transitions<'a>,
    /// By state, whether the guard holds if the input ends there.
    pub at_end: Cells<'a>,
}

impl Guards<'_> {
    /// For rules with no look-ahead.
    pub const NONE: Self = {
        let none = Cells::U8(&[]);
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

/// One way for a state to accept.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    /// The place in the state's list; the lower wins.
    pub(crate) rank: usize,
    pub(crate) guard: Option<usize>,
    pub(crate) outcome: Outcome,
}

impl Transitions<'_> {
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

impl Grammar<'_> {
    #[inline(always)]
    pub(crate) fn symbol(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        self.classes.symbol(input, at)
    }

    /// The class of the character at `at`, which is not ASCII, and where it ends.
    #[inline(always)]
    #[must_use]
    pub fn wide_symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        self.classes.wide_symbol(input, at)
    }

    #[inline(always)]
    pub(crate) fn context_after(&self, class: Class) -> Context {
        Context(if self.context_count == 1 {
            0
        } else {
            self.contexts.get(class.0)
        })
    }

    #[inline]
    pub(crate) fn context_at(&self, input: &[u8], at: usize) -> Context {
        if self.context_count == 1 {
            return Context(0);
        }
        let before = self.classes.before(input, at);
        before.map_or(Context(0), |class| self.context_after(class))
    }

    /// The number of the context at `at`.
    #[inline]
    #[must_use]
    pub fn context(&self, input: &[u8], at: usize) -> usize {
        self.context_at(input, at).0
    }

    #[inline(always)]
    pub(crate) fn start(&self, input: &[u8], at: usize, mode: u16) -> State {
        State(
            self.starts
                .get(usize::from(mode) * self.context_count + self.context_at(input, at).0),
        )
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: State, class: Class) -> State {
        State(self.main.next(state.0, class, self.class_count))
    }

    /// Whether every symbol leads from `state` to the dead state.
    pub(crate) fn is_last(&self, state: State) -> bool {
        (0..self.class_count).all(|class| self.next(state, Class(class)) == State::DEAD)
    }

    /// The candidates of `state`, best first. Only the last can be unguarded.
    #[inline]
    pub(crate) fn candidates(&self, state: State) -> impl Iterator<Item = Candidate> + '_ {
        let accept = self.accepts.get(state.0);
        let entry = move |rank| match accept.checked_sub(self.first_guarded) {
            Some(first) => {
                let guard = self.guards.entry_guards.get(first + rank).checked_sub(1);
                (guard, self.guards.entry_accepts.get(first + rank))
            }
            None => (None, accept),
        };
        let mut next = Some(0);
        core::iter::from_fn(move || {
            let rank = next?;
            let (guard, accept) = entry(rank);
            next = guard.map(|_| rank + 1);
            (accept != 0).then(|| Candidate {
                rank,
                guard,
                outcome: outcome_of(accept),
            })
        })
    }

    #[inline(always)]
    pub(crate) fn guard_start(&self, guard: usize, context: Context) -> GuardState {
        GuardState(
            self.guards
                .starts
                .get(guard * self.context_count + context.0),
        )
    }

    #[inline]
    pub(crate) fn guard_next(&self, state: GuardState, class: Class) -> GuardState {
        GuardState(self.guards.next.next(state.0, class, self.class_count))
    }

    #[inline(always)]
    pub(crate) fn guard_state_count(&self) -> usize {
        self.guards.at_end.len()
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

impl Classes<'_> {
    /// The class of the symbol at `at`, and where the symbol ends.
    #[inline(always)]
    pub(crate) fn symbol(&self, input: &[u8], at: usize) -> Option<(Class, usize)> {
        let byte = usize::from(*input.get(at)?);
        if byte < self.narrow.len() {
            Some((Class(self.narrow.get(byte)), at + 1))
        } else {
            let (class, end) = self.wide_symbol_cold(input, at);
            Some((Class(class), end))
        }
    }

    #[inline(never)]
    fn wide_symbol_cold(&self, input: &[u8], at: usize) -> (usize, usize) {
        self.wide_symbol(input, at)
    }

    /// The class of the character at `at`, which is not ASCII, and where it ends.
    #[inline(always)]
    fn wide_symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        let low = |byte: u8| usize::from(byte & 0x3f);
        let (block, last, end) = match *input.get(at..).unwrap_or(&[]) {
            [lead @ ..0xe0, last, ..] => (usize::from(lead & 0x1f), last, at + 2),
            [lead @ ..0xf0, b, last, ..] => (usize::from(lead & 0x0f) << 6 | low(b), last, at + 3),
            [lead, b, c, last, ..] => (
                usize::from(lead & 0x07) << 12 | low(b) << 6 | low(c),
                last,
                at + 4,
            ),
            // A `str` never gets here.
            _ => return (0, input.len()),
        };
        if block < self.blocks.len() {
            (
                self.leaves.get(self.blocks.get(block) << 6 | low(last)),
                end,
            )
        } else {
            (self.search(block << 6 | low(last)), end)
        }
    }

    /// The class of the symbol that ends at `at`.
    #[inline(always)]
    pub(crate) fn before(&self, input: &[u8], at: usize) -> Option<Class> {
        let mut before = at.checked_sub(1)?;
        let utf8 = self.narrow.len() < 256;
        while utf8 && before > 0 && input[before] & 0xc0 == 0x80 {
            before -= 1;
        }
        Some(self.symbol(input, before)?.0)
    }

    #[inline]
    fn search(&self, character: usize) -> usize {
        let (mut first, mut count) = (0, self.range_starts.len());
        while count > 1 {
            let half = count / 2;
            if self.range_starts.get(first + half) <= character {
                first += half;
            }
            count -= half;
        }
        self.range_classes.get(first)
    }
}

/// Decodes a value of [`Grammar::accepts`] that is neither 0 nor a list.
#[inline(always)]
pub(crate) fn outcome_of(accept: usize) -> Outcome {
    // 1 wraps to `Outcome::SKIP`.
    Outcome((accept as u32).wrapping_sub(2))
}
