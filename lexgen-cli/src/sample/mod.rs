//! Writes inputs for a lexer, by running its automaton the other way round.
//!
//! A [`situation`] is all that the text so far means to the lexer. From each there are moves, such as
//! "write a letter" or "end the token here as `Name`", and together they make a [`graph`]. A path in
//! it is a text with its tokens, so the shortest sample for a rule is a shortest path ([`cover`]) and
//! a random sample is a random walk ([`random`]).
//!
//! The graph only proposes texts. The tokens that are printed with one come from the real lexer.

mod classes;
mod cover;
mod graph;
mod random;
mod situation;
mod spelling;
mod subject;

pub(crate) use self::classes::Detail;
pub(crate) use self::cover::{Emit, TooLarge, Transitions, cover_rules};
pub(crate) use self::graph::Graph;
pub(crate) use self::random::Walker;
pub(crate) use self::subject::Subject;
