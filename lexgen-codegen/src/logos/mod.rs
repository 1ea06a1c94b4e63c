//! What `derive(Logos)` reads differently from `derive(Lex)`.

pub(crate) mod lenient;
pub(crate) mod splice;
