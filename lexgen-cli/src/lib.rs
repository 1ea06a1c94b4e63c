//! The part of the `lexgen` command that the project's tests share. It is not a stable interface.

#![doc(hidden)]

mod interpreter;

pub use interpreter::{Interpreter, Lexeme};
