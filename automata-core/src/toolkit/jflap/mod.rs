//! JFLAP's `.jff` files, for finite automata.
//!
//! ```xml
//! <structure>
//!   <type>fa</type>
//!   <automaton>
//!     <state id="0" name="q0"><x>60</x><y>80</y><initial/><final/></state>
//!     <transition><from>0</from><to>0</to><read>ab</read></transition>
//!   </automaton>
//! </structure>
//! ```
//!
//! A label means what it means to JFLAP: an empty one is an ε-move, `[0-9]` is a range, and any
//! other is a string to be read symbol by symbol.

mod read;
mod write;
mod xml;

pub use read::Imported;
pub(super) use read::read;
