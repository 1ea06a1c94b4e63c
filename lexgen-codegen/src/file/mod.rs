//! Users' files: reading specs, reporting on them, and writing the generated source.

pub(crate) mod build;
pub mod decode;
mod edits;
pub(crate) mod generate;
pub(crate) mod render;
pub(crate) mod spec_file;
pub(crate) mod write;
