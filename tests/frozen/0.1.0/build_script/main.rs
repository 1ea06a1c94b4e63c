#![cfg_attr(rustfmt, rustfmt::skip)]
#![deny(warnings)]
#![allow(clippy::all)]

use std::path::PathBuf;

use lexgen_codegen::{Backend, Build, Error};

fn main() -> Result<(), Error> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let build = Build::new("0.1.0/specs/words.rs").deny_warnings(true);
    assert_eq!(build.run()?, out.join("words.rs"));
    // One spec may be built again, and under other names.
    build.run()?;
    build.clone().backend(Backend::Match).output(out.join("words_match.rs")).run()?;
    build.clone().backend(Backend::Table).output(out.join("words_table.rs")).run()?;
    build.standalone(true).output(out.join("words_standalone.rs")).run()?;

    let refused = Build::new("0.1.0/specs/tie.rs").run();
    assert!(matches!(refused, Err(Error::Spec { report }) if report.contains("Hex")));
    Ok(())
}
