//! One spec through every front end. The test is that this compiles, and that Clippy accepts it.
//!
//! Generated files also build in edition 2018:
//!
//! ```edition2018,no_run
//! #![deny(warnings)]
//! # #![allow(dead_code)]
//! mod tuned {
//!     include!(concat!(env!("OUT_DIR"), "/tuned.rs"));
//! }
//! mod standalone {
//!     include!(concat!(env!("OUT_DIR"), "/standalone.rs"));
//! }
//! # fn main() {}
//! ```
//!
//! The derive builds in 2015 too:
//!
//! ```edition2015,no_run
//! extern crate core;
//! extern crate lexgen;
//! #[path = "spec.rs"]
//! mod spec;
//! # fn main() {}
//! ```

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    rust_2018_idioms
)]
#![deny(clippy::all, clippy::pedantic)]

#[forbid(unused_imports, unused_mut, clippy::unwrap_used)]
pub mod spec;

/// The default back end.
pub mod tuned {
    include!(concat!(env!("OUT_DIR"), "/tuned.rs"));
}

/// The `match` back end.
pub mod matched {
    include!(concat!(env!("OUT_DIR"), "/matched.rs"));
}

/// The `table` back end.
pub mod table {
    include!(concat!(env!("OUT_DIR"), "/table.rs"));
}

/// With a runtime of its own.
pub mod standalone {
    include!(concat!(env!("OUT_DIR"), "/standalone.rs"));
}
