//! `-o`: the file that a command's result goes to, in place of standard output.

use std::io::Write;
use std::path::{Path, PathBuf};

use lexgen_codegen::__private::{is_same_file, write_atomically};

use crate::error::Error;
use crate::input::Input;
use crate::output::Output;

/// Flatten it into the arguments of a command.
#[derive(Debug, clap::Args)]
pub(crate) struct Destination {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    /// The file's extension in lower case, which may choose a format.
    pub(crate) fn extension(&self) -> Option<String> {
        Some(self.path()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    /// Refuses to replace a file that the command reads.
    pub(crate) fn spare(&self, input: &Input) -> Result<(), Error> {
        match (input, self.path()) {
            (Input::File(read), Some(written)) if is_same_file(read, written) => {
                Err(Error::Usage(format!("the output would replace {input}")))
            }
            _ => Ok(()),
        }
    }

    /// Writes the whole result at once, so that a failure leaves no half of a file.
    pub(crate) fn write(&self, output: &mut Output, contents: &[u8]) -> Result<(), Error> {
        let Some(path) = self.path() else {
            return Ok(output.write_all(contents)?);
        };
        write_atomically(path, contents).map_err(|source| Error::Write {
            name: path.display().to_string(),
            source,
        })
    }

    /// Whether no file is named, so that a result without end can be written bit by bit.
    pub(crate) fn is_standard_output(&self) -> bool {
        self.path().is_none()
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&it| it != Path::new("-"))
    }
}
