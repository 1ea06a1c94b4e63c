//! Programs written against lexgen 0.1.0.

mod generated;
mod inputs;
mod transcript;
