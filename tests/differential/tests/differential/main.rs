//! The differential tests, in one binary.

#[macro_use]
mod written;

mod cases;
#[cfg(not(feature = "tokens_only"))]
mod columns;
mod compiled;
#[cfg(unix)]
mod guard_pages;
mod interpreted;
mod lanes;
mod lanes_in_modes;
#[cfg(not(feature = "tokens_only"))]
mod linear_time;
#[cfg(not(feature = "tokens_only"))]
mod memory;
#[cfg(not(feature = "tokens_only"))]
mod stack;
#[cfg(not(feature = "tokens_only"))]
mod threads;
mod vector;

use lexgen_engines::setting;
use lexgen_oracle::Dice;

/// The dice for the inputs of one grammar.
fn dice(index: usize) -> Dice {
    Dice::seeded(!(setting("LEXGEN_SEED", 0) << 32 | index as u64))
}
