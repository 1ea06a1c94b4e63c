//! Results go to standard output, and messages to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use anstyle::{AnsiColor, Style};

/// Buffered standard output.
///
/// Once its reader has gone, as `head` does, what is written is dropped. The command so goes on to
/// its answer, and its status stays true.
pub(crate) struct Output(BufWriter<UntilClosed>);

impl Output {
    pub(crate) fn stdout() -> Self {
        let stdout = UntilClosed(Some(io::stdout().lock()));
        Self(BufWriter::with_capacity(64 * 1024, stdout))
    }

    /// Whether the reader has gone. Work that may have no end must ask.
    pub(crate) fn is_closed(&self) -> bool {
        self.0.get_ref().0.is_none()
    }
}

struct UntilClosed(Option<StdoutLock<'static>>);

impl UntilClosed {
    fn attempt(
        &mut self,
        action: impl FnOnce(&mut StdoutLock) -> io::Result<()>,
    ) -> io::Result<()> {
        match self.0.as_mut().map_or(Ok(()), action) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.0 = None;
                Ok(())
            }
            result => result,
        }
    }
}

impl Write for UntilClosed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|stdout| stdout.write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|stdout| stdout.flush())
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Writes a line to standard error. Its colours are dropped off a terminal and under `NO_COLOR`.
pub(crate) fn message(text: impl Display) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(crate) fn error(text: impl Display) {
    labelled("error", AnsiColor::Red, text);
}

pub(crate) fn warning(text: impl Display) {
    labelled("warning", AnsiColor::Yellow, text);
}

pub(crate) fn note(text: impl Display) {
    labelled("note", AnsiColor::Cyan, text);
}

fn labelled(label: &str, color: AnsiColor, text: impl Display) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    message(format_args!("{style}{label}{style:#}: {text}"));
}
