//! The engine behind `tokenize`: a table loop with no branches, over many stretches at once.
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
//! It never falls back, and knows nothing of callbacks or modes. So what it finds is only a `cache`:
//! *if* a token really starts at one of its marks, the next mark ends it. The scanner takes over
//! wherever that gives no answer, which costs time and never correctness.

#[cfg(feature = "alloc")]
mod batch;
#[cfg(feature = "alloc")]
mod block;
#[cfg(feature = "alloc")]
mod budget;
#[cfg(feature = "alloc")]
pub(crate) mod cache;
#[cfg(feature = "alloc")]
pub(crate) mod choice;
#[cfg(feature = "alloc")]
mod keywords;
#[cfg(feature = "alloc")]
pub(crate) mod matches;
#[cfg(feature = "alloc")]
pub(crate) mod scanned;

/// The automaton that the lanes run.
pub(crate) type LaneTable<'a> = crate::contract::LaneTable<&'a [u8]>;
