//! Users' files.

pub mod decode;
