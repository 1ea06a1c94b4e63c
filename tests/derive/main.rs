//! The derive, as its users see it.

mod callbacks;
mod support;
