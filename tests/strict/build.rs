//! Lints see generated files as the user's own code, so they are stricter there than on a derive.

use std::path::PathBuf;

use lexgen_codegen::{Backend, Build, Error};

fn main() -> Result<(), Error> {
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    let build = |name| {
        Build::new("src/spec.rs")
            .deny_warnings(true)
            .output(folder.join(name))
    };
    build("tuned.rs").run()?;
    build("matched.rs").backend(Backend::Match).run()?;
    build("table.rs").backend(Backend::Table).run()?;
    build("standalone.rs").standalone(true).run()?;
    Ok(())
}
