//! The lexgen compiler. Its public face is [`Build`], which generates lexers from a build script.

#![forbid(unsafe_code)]
// Most of what is `pub` is only for `__private`. The stable items turn the lint on again.
#![allow(missing_docs)]

mod captures;
mod constants;
mod diagnostic;
mod expand;
#[cfg(feature = "build")]
mod file;
mod graph;
mod groups;
mod machine;
mod matcher;
mod nesting;
mod pipeline;
mod plan;
mod rules;
mod scanner;
mod spec;
mod tables;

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

    pub mod captures {
        pub use crate::captures::*;
    }

    pub mod diagnostic {
        pub use crate::diagnostic::*;
    }

    pub mod machine {
        pub use crate::machine::*;
    }

    pub mod rules {
        pub use crate::rules::*;
    }

    pub mod tables {
        pub use crate::tables::*;
    }
}
