//! The adapter for contract 2: the files that lexgen 0.1.1 generated.
//!
//! It differs from contract 3 in two items, which keep their old shape here. Such a file runs on
//! today's engines at full speed, but has lanes only in the mode `Initial`.
//!
//! Every name that this module exported in 0.1.1 is written in users' files. If one of them must
//! change, keep a copy of the old one here. `tests/frozen` has such files.

#![allow(missing_docs, reason = "the items are those of contract 3")]

use crate::contract::{self, lane};
use crate::engine::storage::{self, Buffer};
pub use crate::v3::*;

/// It lacks the slot for the back end `vector`.
pub trait Storage: 'static {
    type Frames: Buffer<u64>;
    type Facts: Buffer<u64>;
    type Threads: Buffer<Thread>;
    type Sets: Buffer<u64>;
}

#[diagnostic::do_not_recommend]
impl<S: Storage> storage::Storage for S {
    type Frames = S::Frames;
    type Facts = S::Facts;
    type Threads = S::Threads;
    type Sets = S::Sets;
    type Slot = ();
}

/// It serves the mode `Initial` alone, and leaves all look-ahead to the scanner.
pub struct LaneTable<B> {
    pub columns: B,
    pub wide_columns: B,
    pub next: B,
    pub packed: B,
    pub kinds: B,
    pub outcomes: B,
    pub inside: u8,
    pub is_simple: bool,
    pub prefix: Option<u32>,
}

impl<'a> LaneTable<&'a [u8]> {
    /// `None` if the lexer, whose exact `tables` these are, has more outcomes than today's lanes hold.
    #[inline]
    pub(crate) fn adapt(&self, tables: &Tables<&[u8]>) -> Option<contract::LaneTable<&'a [u8]>> {
        (tables.first_guarded < lane::OUTCOMES as usize).then_some(contract::LaneTable {
            columns: self.columns,
            wide_columns: self.wide_columns,
            next: self.next,
            packed: self.packed,
            kinds: self.kinds,
            outcomes: self.outcomes,
            inside: self.inside,
            is_simple: self.is_simple,
            prefix: self.prefix,
            keywords: 0,
            look_ahead: &[],
            resumes: &[],
            entries: &[lane::LOST],
            mode_bits: &[1],
            validity: &[],
            all_states: None,
        })
    }
}
