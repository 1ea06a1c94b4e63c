//! What generated code and the interpreter need. None of it is a stable interface.

pub use crate::__require_version as require_version;
pub use crate::callback::{FollowUpResult, FromSlice, PayloadResult, SkipResult, UnitResult, call};
pub use crate::captures::Captures;
pub use crate::engine::grammar::{Cells, Classes, Grammar, Guards, Patches, Transitions};
#[cfg(feature = "count_steps")]
pub use crate::engine::steps::take_steps;
pub use crate::engine::storage::Fixed;
#[cfg(feature = "alloc")]
pub use crate::engine::storage::Heap;
pub use crate::engine::table::scan_table;
pub use crate::engine::{Outcome, Scan};
pub use crate::error_type::{ErrorType, UserErrorType};
pub use crate::kernels::{Chunk, Keywords, Mask, run_until, width};
pub use crate::lanes::table::LaneTable;
pub use crate::lex::{Mode, Step};
pub use crate::lexer::hooks::{follow_up, match_in_text};
#[cfg(feature = "alloc")]
pub use crate::stream::text::Text;

pub use crate::__streamable as streamable;

/// Implements `Streamable` for `$token`, where `$borrowing` is the same enum with `$s` for `'static`.
///
/// It is a macro because only this crate knows whether it has `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __streamable {
    ([$($parameters:tt)*] $token:ty, $s:lifetime, $borrowing:ty, $($bounds:tt)*) => {
        #[automatically_derived]
        impl<$($parameters)*> $crate::Streamable for $token $($bounds)* {
            type Token<$s> = $borrowing;
            type Text = <Self as $crate::Lex<'static>>::Source;
            type StreamExtras = <Self as $crate::Lex<'static>>::Extras;
            type Memory = <Self as $crate::Lex<'static>>::Storage;
        }
    };
}

/// Without `alloc` there are no streams.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __streamable {
    ($($unused:tt)*) => {};
}

/// Names that a user's crate may have given another meaning.
pub mod prelude {
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{u8, u32, usize};
}
