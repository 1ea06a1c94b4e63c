//! `-o`: the file that a command's result goes to, in place of standard output.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use lexgen_codegen::__private::{is_same_file, write_atomically, write_atomically_with};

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
        write_atomically(path, contents).map_err(|source| write_error(path, source))
    }

    /// Writes a result that may be too large for memory, as `write` makes it. A failure still leaves
    /// no half of a file.
    ///
    /// Once the reader of standard output has gone, writes fail with `BrokenPipe`. `write` may pass
    /// that on to end its work, and it is then no error.
    pub(crate) fn write_as_made(
        &self,
        output: &mut Output,
        write: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        if let Some(path) = self.path() {
            return write_atomically_with(path, write).map_err(|source| write_error(path, source));
        }
        match write(&mut WhileRead(output)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => Ok(result?),
        }
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&it| it != Path::new("-"))
    }
}

fn write_error(path: &Path, source: io::Error) -> Error {
    let name = path.display().to_string();
    Error::Write { name, source }
}

/// Standard output that fails once its reader has gone.
struct WhileRead<'a>(&'a mut Output);

impl Write for WhileRead<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.is_closed() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
