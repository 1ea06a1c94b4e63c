//! What generated code and the interpreter need. None of it is a stable interface.

pub use crate::__require_version as require_version;
pub use crate::callback::{FollowUpResult, FromSlice, SkipResult, UnitResult, call, with_payload};
pub use crate::captures::Captures;
pub use crate::engine::grammar::{Cells, Classes, Grammar, Guards, Patches, Transitions};
#[cfg(feature = "count_steps")]
pub use crate::engine::steps::take_steps;
pub use crate::engine::storage::Fixed;
#[cfg(feature = "alloc")]
pub use crate::engine::storage::Heap;
pub use crate::engine::table::scan_table;
pub use crate::engine::{FirstByte, Outcome, Scan};
pub use crate::error_type::{ErrorType, UserErrorType};
pub use crate::kernels::{
    Chunk, KeywordTable, Keywords, Mask, run_to_pair, run_until, run_within, width,
};
pub use crate::lanes::table::LaneTable;
pub use crate::lex::{Mode, Step};
pub use crate::lexer::hooks::{follow_up, match_in_text};
#[cfg(feature = "logos")]
pub use crate::source::logos::Chunk as SourceChunk;
#[cfg(feature = "alloc")]
pub use crate::stream::text::Text;

pub use crate::__with_alloc as with_alloc;

/// Keeps its items, because this crate has `alloc`. Generated code cannot see our features.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => { $($items)* };
}

/// Drops its items, because this crate has no `alloc`.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => {};
}

/// The conversions for the fields of struct variants.
pub mod fields {
    pub use crate::fields::{borrowed, optional, parsed, token};
}

/// Names that a user's crate may have given another meaning.
pub mod prelude {
    pub use core::convert::From;
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{u8, u32, usize};
}
