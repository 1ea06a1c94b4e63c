//! The derive, as its users see it.

mod after;
mod callbacks;
mod cursor;
mod endings;
mod extensions;
mod fields;
mod generics;
mod hygiene;
mod kinds;
mod modes;
mod patterns;
mod ranking;
mod rustc;
mod sequences;
mod shorten;
mod snapshots;
mod support;
mod tokenize;
mod users_code;
