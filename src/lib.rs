//! A lexer generator: derive a fast, linear-time lexer from an enum.
//!
//! ```
//! use lexgen::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lexgen(skip " +")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let mut lexer = Token::lexer("12 + x");
//! assert_eq!(lexer.next(), Some(Ok(Token::Int(12))));
//! assert_eq!(lexer.next(), Some(Ok(Token::Plus)));
//! assert_eq!(lexer.span(), 3..4);
//! let error = lexer.next().unwrap().unwrap_err();
//! assert_eq!(error.to_string(), "unrecognized input at bytes 5..6");
//! ```
//!
//! The trait [`Lex`](trait@Lex) has the ways to start: a [`Lexer`] to iterate with, `tokenize` for
//! all the tokens at once, and `stream` or `reader` for input in chunks. A parser holds a `Cursor`;
//! see `docs/parsers.md`. The rule language and the Cargo features are in `docs/reference.md`.

#![no_std]
#![forbid(unsafe_code)]

// The runtime is a crate of its own so that it builds while the macro does, and not after it.
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;
#[doc(inline)]
pub use lexgen_runtime::*;

#[cfg(doctest)]
#[doc = include_str!("../docs/reference.md")]
mod reference {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/streaming.md")]
mod streaming {}

#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("../docs/parsers.md")]
mod parsers {}
