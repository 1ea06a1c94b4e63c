//! The derive macro of lexgen.
