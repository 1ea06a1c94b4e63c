//! Transition tables, as people read and type them.
//!
//! ```text
//!     state  a  b
//! →   p      r  p
//!  *  r      r  ∅
//! ```

mod cells;
mod layout;
mod read;
mod write;

pub(super) use cells::is_corner;
pub(super) use read::read;
pub(super) use write::Grid;
pub use write::Table;
