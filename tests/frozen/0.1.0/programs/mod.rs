//! Programs written against lexgen 0.1.0.

mod attributes;
mod built;
mod generated;
mod inputs;
mod lexer;
mod ported;
mod streams;
mod tokenize;
mod toolkit;
mod transcript;
