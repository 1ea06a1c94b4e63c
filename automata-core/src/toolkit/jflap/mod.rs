//! JFLAP's `.jff` files, for finite automata and regexes.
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
//! That is the layout of JFLAP 7, which we write. We also read that of JFLAP 8.
//!
//! An empty label is an ε-move, `[0-9]` is a range, and any other label is a string to be read
//! symbol by symbol.

mod expression;
mod labels;
mod parts;
mod read;
mod write;
mod xml;

pub(super) use read::read;
