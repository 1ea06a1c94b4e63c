//! What was written against a release must keep working. See this package's README.

mod checksums;

// Users deny rustc's warnings, so a new one is a break. Clippy's change from version to version.
#[deny(warnings)]
#[allow(clippy::all)]
#[rustfmt::skip]
#[path = "../../0.1.0/programs/mod.rs"]
mod release_0_1_0;

#[deny(warnings)]
#[allow(clippy::all)]
#[rustfmt::skip]
#[path = "../../0.1.1/programs/mod.rs"]
mod release_0_1_1;
