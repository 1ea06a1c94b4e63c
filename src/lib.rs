//! A lexer generator: derive a fast, linear-time lexer from an enum.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod captures;
mod engine;
mod error;
mod error_type;
mod fields;
mod kernels;
mod lanes;
mod lex;
mod lexer;
mod lines;
mod source;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;
mod version;

#[doc(hidden)]
pub mod __private;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{Error, ErrorKind};
pub use lex::Lex;
pub use lexer::{Checkpoint, Lexer, SpannedIter};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;
pub use lines::{LineColumn, LineCounter, Unit};
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use stream::{Batch, Stream, StreamError, Streamable};
#[cfg(feature = "alloc")]
pub use tokens::{Tokens, TokensIter};

#[cfg(doctest)]
#[doc = include_str!("../docs/reference.md")]
mod reference {}
