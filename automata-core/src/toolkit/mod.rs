//! Regular languages for people: automata with named states, their algebra, and the working.
//!
//! An [`Automaton`] comes from a regex, from a file or from a [`Builder`]. Every operation
//! gives a new one, and runs the code that compiles lexers.
//!
//! ```
//! use automata_core::toolkit::{Automaton, Conversion, Engine, Minimizer};
//!
//! let nfa = Automaton::from_regex("(a|b)*abb")?;
//! assert!(nfa.matcher(Engine::Nfa)?.accepts("babaabb"));
//!
//! let minimal = nfa.minimize(Minimizer::Hopcroft)?;
//! assert_eq!(minimal.state_count(), 4);
//!
//! let back = Automaton::from_regex(&minimal.to_regex(Conversion::Elimination)?)?;
//! assert_eq!(back.distinguish(&nfa)?, None);
//!
//! let wider = Automaton::from_regex("[ab]*bb")?;
//! assert_eq!(wider.shortest_outside(&nfa)?.as_deref(), Some("bb"));
//! # Ok::<(), automata_core::toolkit::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read | [`Automaton::from_regex`], [`str::parse`], [`Options::file`], [`Options::jflap`], [`Builder`] |
//! | follow a textbook | [`Syntax::Textbook`], [`Options::textbook_nfa`], [`Minimizer::TableFilling`] |
//! | look inside | [`Automaton::states`], [`Automaton::closure`], [`Automaton::step`] |
//! | convert | [`Automaton::remove_epsilon`], [`Automaton::determinize`], [`Automaton::minimize`], [`Automaton::to_regex`] |
//! | reshape | [`Automaton::complete`], [`Automaton::trim`], [`Automaton::reverse`] |
//! | combine | [`Automaton::complement`], [`Automaton::union`], [`Automaton::intersection`], [`Automaton::difference`], [`Automaton::concat`], [`Automaton::star`] |
//! | ask | [`Automaton::shortest_accepted`], [`Automaton::shortest_outside`], [`Automaton::distinguish`], [`Automaton::shortest_dead`] |
//! | run | [`Automaton::matcher`] |
//! | show | [`Automaton::render`], [`ToString`], [`Automaton::to_table`], [`Automaton::to_json`], [`Automaton::to_jflap`], [`Automaton::to_diagram`], [`Diagram::to_tikz`] |

mod algebra;
mod anchors;
mod automaton;
mod builder;
mod concatenation;
mod determinize;
mod diagram;
mod error;
mod from_regex;
mod jflap;
mod json;
mod k_paths;
mod lazy;
mod listing;
mod look_alikes;
mod matcher;
mod names;
mod notes;
mod options;
mod output;
mod placement;
mod read;
mod reshape;
mod steps;
mod syntax;
mod table;
mod table_filling;
mod text;
mod textbook_nfa;
mod textbook_parser;
mod tikz;
mod to_regex;

pub use algebra::Witness;
pub use automaton::{Automaton, Transition};
pub use builder::Builder;
pub use determinize::Minimizer;
pub use diagram::{Diagram, DiagramEdge, DiagramNode};
pub use error::Error;
pub use matcher::{Engine, Matcher, Position};
pub use notes::Imported;
pub use options::Options;
pub use output::Format;
pub use steps::{MarkedPair, PieceKind, RegexEdge, Step, Worked};
pub use syntax::Syntax;
pub use table::Table;
pub use to_regex::Conversion;
