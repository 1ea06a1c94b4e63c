//! Reads the workloads' rule files, and writes each contestant's spec from them.

pub mod c;
pub mod rust;
pub mod sorts;
mod workload;

pub use workload::{Kind, Rule, Workload};

use std::path::PathBuf;

/// The place of a file that a build script generates.
pub fn out_path(file_name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(file_name)
}
