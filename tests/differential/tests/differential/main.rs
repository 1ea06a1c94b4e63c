//! The differential tests, in one binary.

#[macro_use]
mod written;

mod cases;
#[cfg(not(feature = "kernels_only"))]
mod columns;
mod compiled;
#[cfg(unix)]
mod guard_pages;
#[cfg(not(feature = "kernels_only"))]
mod interpreted;
mod lanes;
#[cfg(not(feature = "kernels_only"))]
mod linear_time;
#[cfg(not(feature = "kernels_only"))]
mod memory;
#[cfg(not(feature = "kernels_only"))]
mod stack;
#[cfg(not(feature = "kernels_only"))]
mod threads;

use lexgen_engines::setting;
use lexgen_oracle::Dice;

/// The dice for the inputs of one grammar.
fn dice(index: usize) -> Dice {
    Dice::seeded(!(setting("LEXGEN_SEED", 0) << 32 | index as u64))
}
