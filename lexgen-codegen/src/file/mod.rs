//! Users' files: reading specs, reporting on them, and writing the generated source.

mod attributes;
#[warn(missing_docs)]
pub(crate) mod build;
pub(crate) mod cfg;
mod configure;
pub mod decode;
mod edits;
mod format;
pub(crate) mod generate;
mod imports;
mod inner_attributes;
mod parse;
pub(crate) mod render;
pub(crate) mod spec_file;
mod standalone;
pub(crate) mod write;
