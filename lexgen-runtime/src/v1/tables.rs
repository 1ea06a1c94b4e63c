//! The tables of contract 1, and their translation to today's.

#![allow(missing_docs, reason = "the fields are those of the contract's tables")]

use crate::automaton::Automaton;
use crate::contract;
use crate::engine::Tables;
use crate::engine::storage::{Storage, Thread};
use crate::lex::Lex;
use crate::source::Span;

/// The lengths of a lexer's buffers. A file names this as its [`Automaton`].
pub struct Fixed<const FRAMES: usize, const FACTS: usize, const THREADS: usize, const SETS: usize>;

impl<const FRAMES: usize, const FACTS: usize, const THREADS: usize, const SETS: usize> Storage
    for Fixed<FRAMES, FACTS, THREADS, SETS>
{
    type Frames = [u64; FRAMES];
    type Facts = [u64; FACTS];
    type Threads = [Thread; THREADS];
    type Sets = [u64; SETS];
    type Slot = ();
}

impl<const FRAMES: usize, const FACTS: usize, const THREADS: usize, const SETS: usize> Automaton
    for Fixed<FRAMES, FACTS, THREADS, SETS>
{
    type Handle = &'static Grammar<'static>;

    #[inline]
    fn own_handle<'s, T: Lex<'s>>(extras: &T::Extras) -> Self::Handle {
        T::grammar(extras)
    }

    #[inline(always)]
    fn tables(grammar: &Self::Handle) -> Tables<'_> {
        Tables {
            classes: grammar.classes,
            class_count: grammar.class_count,
            contexts: grammar.contexts,
            context_count: grammar.context_count,
            starts: grammar.starts,
            main: grammar.main,
            first_steps: &[],
            state_runs: &[],
            runs: &[],
            accepts: grammar.accepts,
            first_guarded: grammar.first_guarded,
            guards: grammar.guards,
            tracked: grammar.tracked,
            mode_depth: grammar.mode_depth,
        }
    }
}

// These layouts are still today's. One that changes leaves its old form here.
pub type Cells<'a> = contract::Cells<&'a [u8]>;
pub type Classes<'a> = contract::Classes<&'a [u8]>;
pub type Guards<'a> = contract::Guards<&'a [u8]>;
pub type Patches<'a> = contract::Patches<&'a [u8]>;
pub type Transitions<'a> = contract::Transitions<&'a [u8]>;

pub struct Grammar<'a> {
    pub classes: Classes<'a>,
    pub class_count: usize,
    pub contexts: Cells<'a>,
    pub context_count: usize,
    pub starts: Cells<'a>,
    pub main: Transitions<'a>,
    pub accepts: Cells<'a>,
    pub first_guarded: usize,
    pub guards: Guards<'a>,
    pub tracked: usize,
    pub mode_depth: usize,
}

pub struct Captures<'a, const GROUPS: usize, const THREADS: usize, const WORDS: usize> {
    pub classes: Classes<'a>,
    pub class_count: usize,
    pub contexts: Cells<'a>,
    pub context_count: usize,
    pub starts: Cells<'a>,
    pub first_steps: Cells<'a>,
    pub step_targets: Cells<'a>,
    pub step_slots: Cells<'a>,
    pub ends: Cells<'a>,
    pub slot_lists: Cells<'a>,
}

impl<const GROUPS: usize, const THREADS: usize, const WORDS: usize>
    Captures<'_, GROUPS, THREADS, WORDS>
{
    #[inline(always)]
    pub fn find<S: AsRef<[u8]> + ?Sized>(&self, source: &S, span: Span) -> [Option<Span>; GROUPS] {
        let tables = contract::CaptureTables {
            classes: self.classes,
            class_count: self.class_count,
            contexts: self.contexts,
            context_count: self.context_count,
            starts: self.starts,
            first_steps: self.first_steps,
            step_targets: self.step_targets,
            step_slots: self.step_slots,
            ends: self.ends,
            slot_lists: self.slot_lists,
        };
        crate::captures::Captures::<GROUPS, THREADS, WORDS>(tables).find(source, span)
    }
}
