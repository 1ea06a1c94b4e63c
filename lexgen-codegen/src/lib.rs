//! The lexgen compiler. Its public face is [`Build`], which generates lexers from a build script.

#[doc(hidden)]
pub mod captures;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod rules;

mod expand;
mod graph;
mod interner;
mod matcher;
mod nesting;
mod pipeline;
mod plan;
mod scanner;
mod spec;
#[doc(hidden)]
pub mod tables;

#[cfg(feature = "build")]
#[doc(hidden)]
pub mod file;

#[cfg(feature = "build")]
pub use file::build::{Build, Error};
pub use rules::Backend;

/// What the CLI, the macro and the tests need. It is not a stable interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "build")]
    pub use crate::file::{
        decode,
        generate::{Settings, generate},
        render::{Colors, render},
        spec_file::{SpecFile, with_large_stack},
        write::{is_same_file, write_atomically},
    };
    pub use crate::pipeline::{Compiled, compile, derive};
    #[cfg(feature = "build")]
    pub use crate::plan::summary::{ScannerSummary, summarize};
    pub use crate::spec::{Dialect, Spec};
}
