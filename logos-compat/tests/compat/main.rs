//! Compiles the same source against this crate and against logos, and compares what it does.

// A crate that logos leaves free of these must stay so, and cannot allow them again.
#![forbid(
    dead_code,
    unused_imports,
    unused_must_use,
    unused_mut,
    unused_variables
)]
#![deny(warnings)]

#[macro_use]
mod support;

mod callbacks;
mod closures;
mod differences;
mod extensions;
mod generics;
mod interface;
mod lazy;
mod leniency;
mod lints;
mod names;
mod neighbours;
mod older;
mod rules;
#[cfg(feature = "vector")]
mod vector;
