//! Every engine of lexgen behind one interface, and the checks that compare them with the oracle.
//! The tests and the fuzz targets share them.

mod check;
mod compiled;
mod dynamic;
mod engine;
mod interpreted;
mod series;

pub use check::{Checker, Splits};
pub use compiled::Compiled;
pub use engine::{Engine, Source, Way, item, kernels, tuned_kernels};
pub use interpreted::{REACHES_THE_MEMO, check_interpreter, interpret, interpret_grammar};
pub use series::setting;
