//! Where a lexer gets its tables and its scanner.
//!
//! The driver never names a table. It holds a *handle*, and asks an [`Automaton`] for the tables
//! behind it. Generated code keeps them in statics, so its handle is `()` and costs nothing. Tables
//! that are made at run time are a value, and the handle points to it.

use crate::cause::Cause;
use crate::engine::storage::Storage;
use crate::engine::table::scan_table;
use crate::engine::{Keywords, Scan, Tables};
use crate::lanes::LaneTable;
use crate::lex::Lex;
#[cfg(not(lexgen_standalone))]
use crate::{lanes::ModeTables, v2};

/// The part of a lexer that comes from the rules alone, and knows nothing of the token type.
pub trait Automaton: Storage {
    /// What a lexer holds in order to reach the tables.
    type Handle: Clone + Send + Sync + Unpin + 'static;

    /// By mode and byte, a `FirstByte`; or empty.
    const FIRST_BYTES: &'static [[u8; 256]] = &[];

    /// By mode, or empty.
    const KEYWORDS: &'static [Keywords<'static>] = &[];

    /// The vector engine's tables. A mode uses the first that has an entry for it.
    const LANE_TABLES: &'static [LaneTable<'static>] = &[];

    /// Only files of contract 2 have this, in place of `LANE_TABLES`.
    #[cfg(not(lexgen_standalone))]
    const LANES: Option<&'static v2::LaneTable<&'static [u8]>> = None;

    /// By action, the mode that it switches to, if all else that it does is to give a unit variant.
    /// It may end early.
    const SWITCHES: &'static [Option<u16>] = &[];

    /// What the `invalid` rules say, by the number in `Step::Invalid`. Empty for tables that are made
    /// at run time, as an `Error` can hold only static text.
    const INVALID: &'static [Cause] = &[];

    /// Whether each call of `next` may have a copy of [`scan`](Self::scan).
    const HAS_SMALL_SCANNER: bool = false;

    /// Whether `next` asks the cache in the lexer's slot for its matches.
    const ITERATES_ON_LANES: bool = false;

    /// Whether any rule may have `until`, `take` or `join`.
    const EXTENDS: bool = false;

    /// Whether any rule may have `after` or `not_after`.
    const REMEMBERS: bool = false;

    /// The number of modes if the tables have start states for each history, and otherwise 0.
    #[inline(always)]
    fn rows_per_history(_: &Self::Handle) -> u16 {
        0
    }

    /// The handle of a lexer that is given none.
    fn own_handle<'s, T: Lex<'s>>(extras: &T::Extras) -> Self::Handle;

    /// The exact tables.
    fn tables(handle: &Self::Handle) -> Tables<'_>;

    /// Whether the input may end while `mode` is pushed.
    #[inline(always)]
    fn may_end(_: &Self::Handle, _mode: u16) -> bool {
        false
    }

    /// Whether `mode` has an `#[eof]` variant of its own.
    #[inline(always)]
    fn has_eof_token(_: &Self::Handle, _mode: u16) -> bool {
        false
    }

    /// What the lanes need in `mode`. Tables that are made at run time override this.
    #[cfg(not(lexgen_standalone))]
    #[inline(always)]
    fn lanes(handle: &Self::Handle, mode: u16) -> Option<ModeTables<'_>> {
        let (index, table) = match Self::LANES {
            Some(old) if mode == 0 => (0, old.adapt(&Self::tables(handle))?),
            _ => (Self::LANE_TABLES.iter().copied().enumerate())
                .find(|(_, it)| it.entry(mode).is_some())?,
        };
        Some(ModeTables {
            index,
            keywords: *Self::KEYWORDS
                .get(table.keywords)
                .unwrap_or(&Keywords::NONE),
            table,
        })
    }

    /// The fast scanner: passes over blanks from `at`, then reads one match. If the input is
    /// `partial`, the answer holds whatever follows it, unless the match reaches the very end.
    #[inline]
    fn scan(handle: &Self::Handle, input: &[u8], at: usize, mode: u16, _partial: bool) -> Scan {
        scan_table(&Self::tables(handle), input, at, mode)
    }

    /// The *head* of a large scanner: the same, but it gives up on all except the commonest tokens.
    #[inline(always)]
    fn scan_head(_: &Self::Handle, _input: &[u8], at: usize, _mode: u16, _partial: bool) -> Scan {
        Scan::undecided(at)
    }
}

/// The handle that a lexer of `T` holds.
pub type Handle<'s, T> = <<T as Lex<'s>>::Storage as Automaton>::Handle;
