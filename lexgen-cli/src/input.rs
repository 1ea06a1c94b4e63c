//! A file named on the command line, where `-` is standard input.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lexgen_codegen::__private::decode::{self, DecodeError};

use crate::error::Error;

/// Use it as the type of a clap argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Stdin,
    File(PathBuf),
}

impl Input {
    pub(crate) fn open(&self) -> Result<Box<dyn Read>, Error> {
        Ok(match self {
            Self::Stdin => Box::new(io::stdin().lock()),
            Self::File(path) => Box::new(File::open(path).map_err(|error| self.error(error))?),
        })
    }

    /// Whether this is a regular file, which is sure to end.
    pub(crate) fn is_file(&self) -> bool {
        match self {
            Self::Stdin => Path::new("/dev/stdin").is_file(),
            Self::File(path) => path.is_file(),
        }
    }

    pub(crate) fn read_bytes(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.open()?
            .read_to_end(&mut bytes)
            .map_err(|error| self.error(error))?;
        Ok(bytes)
    }

    /// Reads text to be lexed, with its line ends as they are.
    pub(crate) fn read_text(&self) -> Result<String, Error> {
        decode::decode(&self.read_bytes()?).map_err(|error| self.decode_error(error))
    }

    /// Reads a spec or an automaton file.
    pub(crate) fn read_source(&self) -> Result<String, Error> {
        decode::decode_source(&self.read_bytes()?).map_err(|error| self.decode_error(error))
    }

    /// Names this input in an error that came from reading it.
    pub(crate) fn error(&self, source: io::Error) -> Error {
        Error::Read {
            name: self.to_string(),
            source,
        }
    }

    fn decode_error(&self, error: DecodeError) -> Error {
        self.error(io::Error::new(io::ErrorKind::InvalidData, error))
    }
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        if argument == "-" {
            Self::Stdin
        } else {
            Self::File(argument.into())
        }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stdin => f.write_str("<stdin>"),
            Self::File(path) => path.display().fmt(f),
        }
    }
}
