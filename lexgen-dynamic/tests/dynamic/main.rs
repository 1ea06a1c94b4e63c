//! The library, as users call it. The differential tests run random grammars through it.

mod errors;
mod lexing;
mod limits;
mod scrambled;
mod script;
