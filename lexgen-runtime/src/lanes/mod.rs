//! The engine behind `tokenize`: a table loop with no branches, over several stretches at once.
//!
//! One table loop waits for each load before the next. Independent stretches, the lanes, fill that
//! time. A lane must guess that a token starts where it does, so what it finds is only a cache: *if*
//! a token really starts at one of its boundaries, the next boundary ends it. The ordinary scanner
//! takes over wherever that gives no answer, so a wrong guess costs time and never correctness.

#[cfg(feature = "alloc")]
pub(crate) mod batch;
#[cfg(feature = "alloc")]
mod block;
#[cfg(feature = "alloc")]
pub(crate) mod cache;
#[cfg(feature = "alloc")]
mod choice;
#[cfg(feature = "alloc")]
pub(crate) mod run;

/// The automaton that the lanes run.
pub(crate) type LaneTable<'a> = crate::contract::LaneTable<&'a [u8]>;
