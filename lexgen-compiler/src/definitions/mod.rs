//! Rules as a front end writes them down, and their lowering to checked [`rules`](crate::rules).

mod advice;
mod after;
mod any_mode;
mod ends;
mod inheritance;
mod lower;
mod modes;
mod until;
mod written;

pub use self::lower::{Lowered, lower};
pub use self::written::*;
