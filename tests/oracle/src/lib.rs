//! The tests' reference lexer, and random grammars and inputs to compare it on.
//!
//! It shares no code with lexgen. At each position it asks `regex-automata` about each rule in turn.

mod grammar;
mod item;
mod random;
mod reference;
mod shrink;
mod spec;

pub use grammar::{After, Callback, Extension, Grammar, ModeChange, Pattern, Rule};
pub use item::{Failure, Found, Item};
pub use random::{Dice, Features, Inputs};
pub use reference::Oracle;
pub use shrink::shrink_input;
