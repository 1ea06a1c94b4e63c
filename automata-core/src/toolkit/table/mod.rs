//! Transition tables, as people read and type them.
//!
//! ```text
//!     state  a  b
//! →   p      r  p
//!  *  r      r  ∅
//! ```

mod write;

pub(super) use write::Grid;
pub use write::Table;
