//! The adapter for contract 1: the files that lexgen 0.1.0 generated.
//!
//! Such a file holds exact tables, a scanner, and tables for the engines of its day. The adapter
//! runs the exact tables on today's engines and ignores the rest, which is slower than a regenerated
//! file but leaves those engines free to change.
//!
//! Every name that this module exports is written in users' files, so none may change its shape. If
//! an item that is re-exported here must change, keep a copy of the old one. `tests/frozen` has such
//! files.

mod tables;
mod unused;

pub use self::tables::*;
pub use self::unused::*;
pub use crate::callback::{FollowUpResult, FromSlice, SkipResult, UnitResult, call, with_payload};
pub use crate::contract::Outcome;
pub use crate::error_type::{ErrorType, UserErrorType};
pub use crate::lex::{Mode, Step};
pub use crate::lexer::hooks::{follow_up, match_in_text};
pub use crate::v3::{fields, prelude};
pub use crate::{__require_version as require_version, __with_alloc as with_alloc};

/// What a file of contract 1 calls first.
#[doc(hidden)]
#[macro_export]
macro_rules! __require_version {
    ("0.1.0") => {};
}
