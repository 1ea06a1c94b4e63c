//! The lexgen compiler.

#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod rules;
