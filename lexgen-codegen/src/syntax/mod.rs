//! Work on Rust's tokens that has nothing to do with lexers.

pub(crate) mod constants;
pub(crate) mod groups;
pub(crate) mod names;
pub(crate) mod nesting;
pub(crate) mod salvage;
