//! This crate is its tests: every engine against the oracle, and the guarantees on time and memory.
//!
//! | Environment variable | Meaning |
//! |---|---|
//! | `LEXGEN_SEED` | another series of random grammars and inputs |
//! | `LEXGEN_COMPILED` | how many random grammars rustc compiles |
//! | `LEXGEN_INTERPRETED` | how many the interpreter runs |
