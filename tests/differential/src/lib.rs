//! This crate is its tests: every engine against the oracle, and the guarantees on time and memory.
//! `docs/guarantees.md` describes them, and the variables that choose other random grammars.
