//! Programs written against lexgen 0.1.1.

mod dynamic;
mod editor;
mod generated;
mod inputs;
mod parser;
mod toolkit;
mod transcript;
