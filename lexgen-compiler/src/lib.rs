//! Compiles lexgen's rules to tables. It knows nothing of Rust source, and is not a stable interface.
//!
//! A front end writes down [`definitions`]. They are lowered to checked [`rules`], with the help of
//! [`pattern`]. [`dfa`] builds the automata and reports conflicts between rules. From those come the
//! exact [`tables`], the tables for [`captures`], and a [`plan`] for the faster engines.

#![forbid(unsafe_code)]
#![allow(
    missing_docs,
    reason = "items are public only for lexgen's other crates"
)]

pub mod captures;
pub mod definitions;
pub mod dfa;
pub mod diagnostic;
pub mod extension;
mod graph;
pub mod history;
mod limits;
pub mod pattern;
pub mod plan;
pub mod rules;
pub mod suggest;
pub mod tables;
pub mod text;
