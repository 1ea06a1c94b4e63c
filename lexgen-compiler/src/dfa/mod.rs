//! The automata of a set of rules. There are three DFAs, each made from the one before:
//!
//! | DFA | A state knows |
//! |---|---|
//! | [`SubsetDfa`] | every rule that matches there, so that conflicts can be found |
//! | [`MinimalDfa`] | only the rules that can win there |
//! | [`outcome::OutcomeDfa`] | what the winner leads to, numbered as the runtime numbers it |

pub(crate) mod blanks;
mod conflicts;
mod consensus;
mod context;
mod example;
pub(crate) mod guards;
mod language;
mod lazy;
mod minimal;
pub mod outcome;
mod report;
mod standing;
mod subset;
mod trailing;

pub use automata_core::{Alphabet, ClassId, Dfa, Label, StateId, SymbolRange};

pub use self::context::ContextId;
pub use self::example::quote;
pub use self::guards::{GuardId, Guards};
pub use self::minimal::{MinimalDfa, Sizes, build};
pub use self::standing::Standing;
pub use self::subset::{Candidate, SubsetDfa};
