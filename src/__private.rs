//! What generated code and the interpreter need. None of it is a stable interface.

pub use crate::engine::grammar::{Cells, Classes, Grammar, Guards, Patches, Transitions};
#[cfg(feature = "count_steps")]
pub use crate::engine::steps::take_steps;
pub use crate::engine::storage::Fixed;
#[cfg(feature = "alloc")]
pub use crate::engine::storage::Heap;
pub use crate::engine::table::scan_table;
pub use crate::engine::{Outcome, Scan};
pub use crate::lex::{Mode, Step};
pub use crate::lexer::hooks::{follow_up, match_in_text};
