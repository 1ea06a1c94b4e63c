//! The calls from a lexer to its engines. They take no pointer into the lexer.

use crate::automaton::Automaton;
use crate::engine::exact::{Match, Scratch};
use crate::engine::memo::Memo;
use crate::engine::storage::Buffer;
use crate::engine::{Outcome, Scan, simple, steps};

/// Runs the fast scanner, and gives the outcome and the end of its match, which fit in registers.
///
/// A parser can have dozens of calls of `next`, and each gets a copy of this. So of a large scanner it
/// holds only the head.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn scan<A: Automaton>(
    handle: &A::Handle,
    input: &[u8],
    mut at: usize,
    mode: u16,
    partial: bool,
    start: &mut usize,
) -> (Outcome, usize) {
    if A::HAS_SMALL_SCANNER {
        return scan_whole::<A>(handle, input, at, mode, partial, start);
    }
    let Scan(outcome, first, end) = A::scan_head(handle, input, at, mode, partial);
    if outcome != Outcome::UNDECIDED && !(partial && end == input.len()) {
        steps::count(end - at);
        *start = first;
        return (outcome, end);
    }
    if !partial {
        steps::count(first - at);
        at = first;
    }
    // rustc inlines a short function before it knows how large its callees will make it. A pointer
    // leaves the choice to LLVM, which sees through it and does know.
    let shared: fn(&_, &[u8], _, _, _, &mut _) -> _ = scan_shared::<A>;
    let mut first = 0;
    let found = shared(handle, input, at, mode, partial, &mut first);
    *start = first;
    found
}

/// It calls nothing and has no loop around it, so that it needs no frame and loads only the
/// constants that this token uses.
#[inline]
fn scan_shared<A: Automaton>(
    handle: &A::Handle,
    input: &[u8],
    at: usize,
    mode: u16,
    partial: bool,
    start: &mut usize,
) -> (Outcome, usize) {
    scan_whole::<A>(handle, input, at, mode, partial, start)
}

#[inline(always)]
fn scan_whole<A: Automaton>(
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
