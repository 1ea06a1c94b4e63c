//! The derive, as its users see it.

mod callbacks;
mod cursor;
mod fields;
mod generics;
mod hygiene;
mod kinds;
mod modes;
mod patterns;
mod rustc;
mod sequences;
mod snapshots;
mod support;
mod tokenize;
mod users_code;
