//! What lexgen's compiler writes and its runtime reads: table layouts, outcome numbers and hashes.
//!
//! Both sides use these definitions, so they cannot disagree. A table is generic over its bytes `B`.
//! The compiler fills a `Tables<Vec<u8>>`, and generated code holds a `Tables<&'static [u8]>`. Tables
//! are byte strings because rustc takes one literal far faster than thousands of numbers.
//!
//! Standalone output carries a copy of this crate as a module, so its files name each other with
//! `super` and not with `crate`.

#![no_std]
#![forbid(unsafe_code)]

mod captures;
mod cells;
mod classes;
mod keywords;
mod lanes;
mod outcome;
mod shortcuts;
mod tables;

pub use self::captures::*;
pub use self::cells::*;
pub use self::classes::*;
pub use self::keywords::*;
pub use self::lanes::*;
pub use self::outcome::*;
pub use self::shortcuts::*;
pub use self::tables::*;

/// Lists files of the calling crate with their text, by their path in `src` less the extension.
#[cfg(not(lexgen_standalone))]
#[macro_export]
macro_rules! source_files {
    ($($path:literal),* $(,)?) => {
        &[$(($path, include_str!(concat!($path, ".rs")))),*]
    };
}

/// This crate's source, for standalone output.
#[cfg(not(lexgen_standalone))]
pub const SOURCES: &[(&str, &str)] = source_files![
    "captures",
    "cells",
    "classes",
    "keywords",
    "lanes",
    "lib",
    "outcome",
    "shortcuts",
    "tables",
];
