#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[doc(hidden)]
pub use lexgen as __lexgen;
pub use lexgen::{Filter, FilterResult, Lexer, Skip, Span, SpannedIter, skip};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;

// A glob, because `lexgen::Lex` is also a macro wherever some crate has asked for that derive, and
// the macro above must take its place.
pub use self::traits::*;

mod traits {
    pub use lexgen::Lex as Logos;
}

pub mod source;
pub use self::source::Source;

#[cfg(feature = "tokenize")]
pub use lexgen::{Tokens, TokensIter};
