#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use lexgen as __lexgen;
pub use lexgen::{Filter, FilterResult, Lexer, Skip, Source, Span, SpannedIter, skip};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;

// A glob, because `lexgen::Lex` is also a macro wherever some crate has asked for that derive, and
// the macro above must take its place.
pub use self::traits::*;

mod traits {
    pub use lexgen::Lex as Logos;
}

/// The input of a lexer.
pub mod source {
    #[doc(inline)]
    pub use lexgen::__private::SourceChunk as Chunk;
    pub use lexgen::Source;
}

#[cfg(feature = "tokenize")]
pub use lexgen::{Tokens, TokensIter};

#[cfg(doctest)]
#[doc = include_str!("../../docs/migration.md")]
mod migration {}
