//! The spec that a command names: read, compiled, and with its diagnostics shown.

use lexgen_codegen::__private::{Colors, Compiled, SpecFile, render};

use crate::error::Error;
use crate::input::Input;
use crate::output;

/// Flatten it into the arguments of a command.
#[derive(Debug, clap::Args)]
pub(crate) struct SpecArgs {
    /// A Rust file with an enum that derives Lex
    #[arg(value_name = "SPEC.rs")]
    pub(crate) spec: Input,

    /// The enum to use, if the file has several
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
}

/// A spec with no errors.
pub(crate) struct Loaded {
    pub(crate) file: SpecFile,
    pub(crate) lexers: Vec<Compiled>,
    /// How many warnings were shown.
    pub(crate) warnings: usize,
}

impl SpecArgs {
    /// Compiles every enum of the file, or the one that `--enum` names.
    pub(crate) fn load_all(&self) -> Result<Loaded, Error> {
        self.load(|_| Ok(()))
    }

    /// Compiles the file's only enum, or the one that `--enum` names.
    pub(crate) fn load_one(&self) -> Result<Compiled, Error> {
        let mut loaded = self.load(|names| match names {
            [_] => Ok(()),
            _ => Err(format!(
                "it has several lexers; pick one of {} with --enum",
                names.join(", ")
            )),
        })?;
        Ok(loaded.lexers.swap_remove(0))
    }

    fn load(&self, accept: fn(&[String]) -> Result<(), String>) -> Result<Loaded, Error> {
        let text = self.spec.read_source()?;
        let name = self.spec.to_string();
        let mut diagnostics = Vec::new();
        let mut file = SpecFile::parse(&text, &mut diagnostics);
        if let Some(file) = &mut file {
            let selected = self.name.as_ref().map_or(Ok(()), |name| file.select(name));
            selected
                .and_then(|()| accept(&file.names()))
                .map_err(|reason| Error::Usage(format!("{name}: {reason}")))?;
        }
        let lexers = file
            .as_ref()
            .and_then(|file| file.compile(&mut diagnostics));
        if let Some(report) = render(&name, &text, &diagnostics, Colors::Ansi).strip_suffix('\n') {
            output::message(report);
        }
        let errors = diagnostics.iter().filter(|it| it.is_error()).count();
        let (file, lexers) = file.zip(lexers).ok_or(Error::BadSpec { name, errors })?;
        Ok(Loaded {
            file,
            lexers,
            warnings: diagnostics.len(),
        })
    }
}
