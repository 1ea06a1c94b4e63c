//! The pages of the manual that are about other packages than `lexgen-dfa`.
//!
//! Those packages cannot test the pages themselves, because `docs` is not published with them.

#![cfg(doctest)]

#[doc = include_str!("../../docs/automata.md")]
mod automata {}

#[doc = include_str!("../../docs/dynamic.md")]
mod dynamic {}

#[doc = include_str!("../../docs/migration.md")]
mod migration {}
