//! Reads lexgen's specs and writes their lexers. Its public face is [`Build`], which generates lexers from a build script.

#![forbid(unsafe_code)]
// Most of what is `pub` is only for `__private`. The stable items turn the lint on again.
#![allow(missing_docs)]

extern crate proc_macro;

mod abridge;
mod expand;
#[cfg(feature = "build")]
mod file;
mod logos;
mod pipeline;
mod scanner;
mod spec;
mod syntax;

#[cfg(feature = "build")]
pub use file::build::{Build, Error};
pub use lexgen_compiler::rules::Backend;

/// What the CLI, the macro and the tests need. It is not a stable interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "build")]
    pub use crate::file::{
        cfg::CfgOption,
        decode,
        generate::{Settings, generate},
        render::{Colors, render},
        spec_file::{SpecFile, with_large_stack},
        write::{is_same_file, write_atomically, write_atomically_with},
    };
    #[cfg(feature = "build")]
    pub use crate::pipeline::compile;
    pub use crate::pipeline::{Compiled, derive, derive_on};
    pub use crate::spec::{Dialect, Spec};
}
