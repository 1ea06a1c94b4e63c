//! The calls from a lexer to its engines. They take no pointer into the lexer.

use crate::automaton::Automaton;
use crate::engine::exact::{Match, Scratch};
use crate::engine::memo::Memo;
use crate::engine::storage::Buffer;
use crate::engine::{Outcome, Scan, simple, steps};

/// Runs the fast scanner, and gives the outcome and the end of its match, which fit in registers.
///
/// It calls nothing and has no loop around it, so that it needs no frame and loads only the
/// constants that this token uses.
#[inline]
pub(super) fn scan<A: Automaton>(
    handle: &A::Handle,
    input: &[u8],
    at: usize,
    mode: u16,
    partial: bool,
    start: &mut usize,
) -> (Outcome, usize) {
    let Scan(outcome, first, end) = A::scan(handle, input, at, mode, partial);
    steps::count(end - at);
    // Blanks may be the start of an open skip, which a stream's limit must count from there.
    if partial && (end == input.len() || outcome == Outcome::UNDECIDED) {
        *start = at;
        return (Outcome::UNDECIDED, at);
    }
    *start = first;
    (outcome, end)
}

/// Runs the exact engine. The outcome is [`Outcome::END`] if it can decide nothing more.
#[cold]
#[inline(never)]
pub(super) fn decide<A: Automaton>(
    handle: &A::Handle,
    input: &[u8],
    mut at: usize,
    mode: u16,
    partial: bool,
    memo: &mut Memo<A::Facts>,
) -> Scan {
    let is_always_simple = const { A::Facts::ABSENT && A::Threads::ABSENT };
    if is_always_simple || memo.at.is_none() {
        let tables = &A::tables(handle);
        let found = simple::find(tables, input, at, (mode, partial), &mut memo.forgotten);
        if is_always_simple || found.0 != Outcome::UNDECIDED {
            return found;
        }
        at = found.1;
    }
    let tables = &A::tables(handle);
    let mut scratch = Scratch::<A>::new(tables);
    let (start, found) = (scratch.engine(tables, memo)).pass_skips(input, at, mode, !partial);
    found.map_or(Scan::end(start), |Match { outcome, end }| {
        Scan(outcome, start, end)
    })
}

/// A copy of `handle` if it is empty, as that of generated code is. A call can borrow the copy.
#[inline(always)]
pub(super) fn free_copy<H: Clone>(handle: &H) -> Option<H> {
    (size_of::<H>() == 0).then(|| handle.clone())
}
