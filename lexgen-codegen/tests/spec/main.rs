//! Specs as text: their diagnostics, their checked rules and the files generated from them.

#![cfg(feature = "build")]

mod advice;
mod build;
mod build_script;
mod diagnostics;
mod extended;
mod generated;
mod kinds;
mod limits;
mod logos;
mod ranking;
mod rules;
mod support;
