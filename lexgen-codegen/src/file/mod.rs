//! Users' files: reading specs, reporting on them, and writing the generated source.

#[warn(missing_docs)]
pub(crate) mod build;
pub mod decode;
mod edits;
mod format;
pub(crate) mod generate;
mod imports;
pub(crate) mod render;
pub(crate) mod spec_file;
mod standalone;
pub(crate) mod write;
