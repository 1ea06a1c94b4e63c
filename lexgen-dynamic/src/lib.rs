//! Builds a fast, linear-time lexer from rules that are known only at run time.
//!
//! ```
//! use lexgen_dynamic::{Rule, Rules};
//!
//! let lexer = Rules::new()
//!     .add(Rule::token("Let", "let"))
//!     .add(Rule::regex("Name", "[a-z]+").priority(1))
//!     .add(Rule::skip(r"\s+"))
//!     .build()?;
//!
//! let mut found = Vec::new();
//! for (item, span) in lexer.lex("let x") {
//!     found.push((lexer.name(item?), span));
//! }
//! assert_eq!(found, [("Let", 0..3), ("Name", 4..5)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The rules mean what they do in `#[derive(Lex)]`: the same compiler checks them, and the same
//! engines run them. Each option of the derive that is not Rust code is a method of [`Rule`] or of
//! [`Rules`]. The manual is `docs/dynamic.md`.

#![forbid(unsafe_code)]

mod block;
mod build_error;
mod compile;
mod definitions;
mod error;
mod extension;
mod ids;
mod items;
mod lexer;
mod pattern;
mod program;
mod rule;
mod rules;
mod site;
mod snapshot;
mod stream;
mod token;
mod tokens;
mod vocabulary;
mod wording;

pub use lexgen_runtime::{ErrorKind, LineColumn, LineCounter, Span, StreamError, Unit};

pub use self::build_error::{BuildError, Diagnostic, DiagnosticKind};
pub use self::error::Error;
pub use self::ids::{ModeId, RuleId};
pub use self::items::Items;
pub use self::lexer::Lexer;
pub use self::pattern::Pattern;
pub use self::rule::Rule;
pub use self::rules::{Mode, Priority, Rules};
pub use self::snapshot::Snapshot;
pub use self::stream::{Batch, Reader, Stream};
pub use self::tokens::{Tokens, TokensIter};

/// What the `lexgen` command needs in order to run a spec. It is not a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::extension::Closer;
    pub use crate::lexer::from_compiled;
    pub use crate::stream::opened_at;
}
