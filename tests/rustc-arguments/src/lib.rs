//! Tells a test which libraries it was built with, so that it can give the same ones to rustc.
//!
//! The folder `target` may hold many builds of one library, and Cargo has no variable that names
//! the one in use. But it passes the path to rustc, and a macro runs inside that process.

use std::{env, fs};

use proc_macro::TokenStream;

/// Expands to a `&[&str]` of the arguments of the rustc that is compiling the caller.
#[proc_macro]
pub fn rustc_arguments(_: TokenStream) -> TokenStream {
    let mut arguments = Vec::new();
    for argument in env::args().skip(1) {
        // Cargo puts the arguments in a file when they are too long for the system.
        match argument.strip_prefix('@') {
            Some(path) => {
                let file = fs::read_to_string(path).expect("rustc has read this file");
                arguments.extend(file.lines().map(String::from));
            }
            None => arguments.push(argument),
        }
    }
    format!("&{arguments:?}")
        .parse()
        .expect("strings print as literals")
}
