//! The runtime of lexgen. Depend on `lexgen-dfa`, which re-exports it.

// The tests and examples use `lexgen-dfa`. It depends on this crate, so the published package cannot
// depend on it, and has no tests.
#![cfg(any(feature = "_repository", not(any(test, doctest))))]
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

// Characters, hashes and table cells are all held in a `usize`.
#[cfg(target_pointer_width = "16")]
compile_error!("lexgen needs pointers of at least 32 bits; with 16 it would give wrong tokens");

#[cfg(feature = "lanes")]
extern crate alloc;
// Only x86 has to ask the processor for its vector instructions.
#[cfg(any(
    feature = "std",
    all(feature = "detect", target_arch = "x86_64", target_feature = "sse2")
))]
extern crate std;

use lexgen_contract as contract;

mod automaton;
mod bare_join;
mod callback;
mod captures;
mod cause;
#[cfg(feature = "alloc")]
mod cursor;
mod engine;
mod error;
mod error_type;
mod extension;
mod fields;
mod flag;
mod inference;
mod kernels;
mod kinds;
mod lanes;
mod lex;
mod lexer;
mod lines;
mod source;
#[cfg(not(lexgen_standalone))]
mod sources;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;
#[cfg(not(lexgen_standalone))]
mod v1;
#[cfg(not(lexgen_standalone))]
mod v2;
mod v3;

#[doc(hidden)]
pub mod __private;

pub use callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use cursor::{Cursor, CursorCheckpoint, CursorToken, Unexpected};
pub use error::{Error, ErrorKind};
pub use kinds::{HasKind, KindSet, LexKind, UnknownKind};
pub use lex::Lex;
pub use lexer::{Checkpoint, Lexer, LexerSnapshot, Snapshot, SpannedIter};
pub use lines::{LineColumn, LineCounter, Unit};
pub use source::{Source, Span};
#[cfg(feature = "alloc")]
pub use stream::{Batch, Stream, StreamError, Streamable};
#[cfg(feature = "std")]
pub use stream::{Reader, ReaderIter};
#[cfg(feature = "alloc")]
pub use tokens::{Tokens, TokensIntoIter, TokensIter};
