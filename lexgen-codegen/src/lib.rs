//! The lexgen compiler.

#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod rules;

mod graph;
mod matcher;
mod plan;
mod scanner;
#[doc(hidden)]
pub mod tables;

#[cfg(feature = "build")]
#[doc(hidden)]
pub mod file;

/// What the CLI, the macro and the tests need. It is not a stable interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "build")]
    pub use crate::file::decode;
}
