//! The vector engine: a table loop with no branches, over many stretches of the input at once.
//!
//! A scanner mispredicts a branch or two for each token. This engine has none that depends on a
//! token. It finds the state after every byte of a `block`, in which a mark shows where a token
//! starts, and then compresses the marked places into a `batch` of spans and outcomes:
//!
//! ```text
//! text     i f   ( x 1 )
//! marks    ^   ^ ^ ^   ^
//! batch    0..2 If, 3..4 Open, 4..6 Name, 6..7 Close
//! ```
//!
//! It runs no callback, and only guesses the mode. So what it
//! finds is a `cache`: *if* the lexer is where a match starts, in a mode in which the match holds, then
//! that match comes next. The scanner takes over wherever the cache has no answer, which costs time
//! and never correctness. `back_off` decides when the engine is worth running.
//!
//! The back end `vector` keeps a cache inside the lexer, in a `slot`. `tokenize` and the cursor keep
//! one beside it, in `tokens::ahead`.

#[cfg(feature = "lanes")]
mod back_off;
#[cfg(feature = "lanes")]
mod batch;
#[cfg(feature = "lanes")]
mod block;
#[cfg(feature = "lanes")]
mod buffer;
#[cfg(feature = "lanes")]
pub(crate) mod cache;
#[cfg(feature = "lanes")]
pub(crate) mod choice;
#[cfg(feature = "lanes")]
pub(crate) mod engine;
#[cfg(feature = "lanes")]
mod fall_back;
#[cfg(feature = "lanes")]
mod keywords;
#[cfg(feature = "alloc")]
pub(crate) mod matches;
#[cfg(feature = "alloc")]
pub(crate) mod scanned;
#[cfg(feature = "lanes")]
mod selection;
pub(crate) mod slot;

/// The automaton that the lanes run.
pub(crate) type LaneTable<'a> = crate::contract::LaneTable<&'a [u8]>;

/// All that the lanes need to know of a lexer that is in some mode.
#[cfg(not(lexgen_standalone))]
pub struct ModeTables<'a> {
    /// The place of `table` among the lexer's lane tables.
    pub index: usize,
    /// A table that can start in the mode.
    pub table: LaneTable<'a>,
    /// The keywords that the table names.
    pub keywords: crate::engine::Keywords<'a>,
}
