//! The derive, as its users see it.

mod callbacks;
mod fields;
mod generics;
mod hygiene;
mod modes;
mod patterns;
mod rustc;
mod sequences;
mod support;
mod tokenize;
mod users_code;
