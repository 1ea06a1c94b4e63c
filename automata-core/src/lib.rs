//! Finite automata: from a regex to an NFA to a minimal DFA, and the algebra of regular languages.
//!
//! Start at the module `toolkit`. The types at the root are those that it takes and gives.
//!
//! Automata read *classes* of symbols, so a table over all of Unicode has only as many columns as
//! its regexes can tell apart. Every construction that can blow up keeps to the [`Limits`], and
//! none recurses.

// A derive macro runs this crate unoptimised, where an iterator or an index into a `Vec` is a chain
// of calls. Hence the `while` loops over slices in the inner loops.

#![forbid(unsafe_code)]

mod alphabet;
mod closure;
mod collect;
mod dfa;
mod ids;
mod limits;
mod nfa;
mod numbering;
mod partition;
mod symbols;
#[cfg(feature = "toolkit")]
pub mod toolkit;
mod unit;

pub use ids::StateId;
pub use limits::{BuildError, Limit, Limits};
pub use symbols::SymbolSet;
pub use unit::{SymbolRange, Unit};

// The rest is the pipeline under the toolkit, which also compiles lexers. It is public for
// `lexgen-codegen` and the command, which pin this crate's version, and is not a stable interface.

#[doc(hidden)]
pub mod expression;
#[doc(hidden)]
pub mod hashed;
#[doc(hidden)]
pub mod hopcroft;
#[doc(hidden)]
pub mod look;
#[doc(hidden)]
pub mod order;
#[doc(hidden)]
pub mod product;
#[doc(hidden)]
pub mod shortest;
#[doc(hidden)]
pub mod subset;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod thompson;
#[doc(hidden)]
pub mod translate;

#[doc(hidden)]
pub use {
    alphabet::{Alphabet, AlphabetBuilder},
    closure::Closure,
    collect::{CollectVec, PushAll, collect_vec},
    dfa::Dfa,
    ids::{ClassId, Label},
    limits::Budget,
    nfa::{Epsilon, EpsilonKind, Move, Nfa, NfaBuilder, SetId},
};
