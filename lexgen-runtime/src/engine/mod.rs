//! Finds matches by walking a lexer's tables. Nothing here knows the user's token type.
//!
//! | Module | Job |
//! |---|---|
//! | `table` | walks the main DFA |
//! | `simple`, `exact` | the exact engine: its short way for most tokens, and the whole of it |
//! | `memo` | what keeps the time linear |
//! | `search` | finds the text that ends an `until` |
//! | `storage`, `steps` | the buffers of these, and a count of their work for tests |

pub(crate) mod exact;
pub(crate) mod memo;
pub(crate) mod search;
pub(crate) mod simple;
pub(crate) mod steps;
pub(crate) mod storage;
pub(crate) mod table;

use crate::contract;
pub use crate::contract::{FirstByte, Outcome};

/// The tables of a lexer, wherever their bytes are kept.
pub(crate) type Tables<'a> = contract::Tables<&'a [u8]>;

/// The answer of a fast scanner: an outcome, with the start and the end of its match.
/// A scanner may always give up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan(pub Outcome, pub usize, pub usize);

impl Scan {
    /// Leaves the token that starts at `start` to the exact engine.
    #[cold]
    #[inline]
    #[must_use]
    pub fn undecided(start: usize) -> Self {
        Self(Outcome::UNDECIDED, start, start)
    }

    /// There is no token, because `at` is the end of the input.
    #[inline]
    #[must_use]
    pub fn end(at: usize) -> Self {
        Self(Outcome::END, at, at)
    }
}

/// The keywords of one mode.
pub(crate) type Keywords<'a> = contract::Keywords<&'a [u8]>;
