//! What generated code and lexgen's other crates need. None of it is a stable interface for people.

#[cfg(not(lexgen_standalone))]
pub use crate::__require_contract as require_contract;
pub use crate::automaton::Handle;
#[cfg(feature = "alloc")]
pub use crate::captures::find_group;
#[cfg(feature = "count_steps")]
pub use crate::engine::steps::take_steps;
#[cfg(not(lexgen_standalone))]
pub use crate::lanes::ModeTables;
#[cfg(feature = "force_kernel")]
pub use crate::lanes::choice::LaneKernel;
pub use crate::lexer::hooks::{handle_of, lexer_on};
pub use crate::source::ToSource;
#[cfg(not(lexgen_standalone))]
pub use crate::sources::SOURCES;
#[cfg(feature = "alloc")]
pub use crate::stream::text::Text;
#[cfg(feature = "alloc")]
pub use crate::tokens::{ahead::Ahead, sink::Sink, take::Real};
// Files of contract 1 look for their items here, and later ones in a module of their own.
#[cfg(not(lexgen_standalone))]
pub use crate::v1::*;

/// See `v2.rs`.
#[cfg(not(lexgen_standalone))]
pub mod v2 {
    pub use crate::v2::*;
}

/// See `v3.rs`.
pub mod v3 {
    pub use crate::v3::*;
}

/// Every generated file calls this first. A macro speaks before any name is looked up, so its
/// message comes ahead of the errors that a missing contract would cause.
#[cfg(not(lexgen_standalone))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_contract {
    (2) => {};
    (3) => {};
    ($other:tt) => {
        ::core::compile_error!(::core::concat!(
            "this file needs contract ",
            $other,
            " of lexgen's runtime, which this version does not have: run `cargo update`, or ",
            "regenerate it with the matching `lexgen generate` or `lexgen-codegen`"
        ));
    };
}

/// Keeps its items, because this crate has `alloc`. Generated code cannot see our features.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => { $($items)* };
}

/// Drops its items, because this crate has no `alloc`.
#[cfg(not(any(feature = "alloc", lexgen_standalone)))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => {};
}
