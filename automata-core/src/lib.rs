//! Finite automata: from a regex to an NFA to a minimal DFA, and the algebra of regular languages.
//!
//! To work with regular languages, start at the module `toolkit`. The rest is the pipeline under
//! it, which also compiles lexers.
//!
//! Automata read the *classes* of an [`Alphabet`] rather than single symbols, so a table over all
//! of Unicode has only as many columns as its regexes can tell apart. Every construction that can
//! blow up draws on a [`Budget`], and none recurses.
//!
//! ```
//! use automata_core::{AlphabetBuilder, Budget, hopcroft, shortest, subset, thompson};
//!
//! let regex = regex_syntax::parse("(a|b)*abb")?;
//! let budget = &mut Budget::default();
//! let mut alphabet = AlphabetBuilder::unicode();
//! alphabet.add_regex(&regex)?;
//! let alphabet = alphabet.build(budget)?;
//!
//! let nfa = thompson::build(&regex, &alphabet, budget)?;
//! let dfa = hopcroft::minimize(&subset::determinize(&nfa, budget)?);
//! assert_eq!(dfa.state_count(), 5); // four, and the dead state
//! assert_eq!(shortest::accepted(&dfa, &alphabet), Some("abb".chars().map(u32::from).collect()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A derive macro runs this crate unoptimised, where an iterator or an index into a `Vec` is a chain
// of calls. Hence the `while` loops over slices in the inner loops.

#![forbid(unsafe_code)]

mod alphabet;
mod closure;
mod dfa;
pub mod expression;
pub mod hopcroft;
mod ids;
mod limits;
pub mod look;
mod nfa;
mod numbering;
#[doc(hidden)]
pub mod order;
mod partition;
pub mod product;
pub mod shortest;
pub mod subset;
mod symbols;
pub mod syntax;
pub mod thompson;
#[cfg(feature = "toolkit")]
pub mod toolkit;

pub use alphabet::{Alphabet, AlphabetBuilder, SymbolRange, Unit};
pub use closure::Closure;
pub use dfa::Dfa;
pub use ids::{ClassId, Label, StateId};
pub use limits::{Budget, BuildError, Limit, Limits};
pub use nfa::{Epsilon, EpsilonKind, Move, Nfa, NfaBuilder, SetId};
pub use symbols::SymbolSet;

#[cfg(all(doctest, feature = "toolkit"))]
#[doc = include_str!("../../docs/automata.md")]
struct Manual;
