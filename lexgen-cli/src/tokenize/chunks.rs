//! The input as the lexer is to see it, a chunk at a time.

use std::cell::Cell;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;

use lexgen_codegen::__private::decode::DecodingReader;
use lexgen_compiler::rules::Encoding;

const CHUNK_LEN: usize = 64 << 10;

pub(super) enum Chunk<'a> {
    Text(&'a [u8]),
    End,
    Failed(io::Error),
}

pub(super) struct Chunks {
    reader: Box<dyn Read>,
    bytes_read: Rc<Cell<u64>>,
    buffer: Vec<u8>,
    crlf_as_lf: bool,
    has_dropped_cr: bool,
    /// The last chunk ended with a CR, which is kept back until the next byte is known.
    holds_cr: bool,
    /// What came of the read that released such a CR.
    postponed: Option<io::Result<usize>>,
}

impl Chunks {
    pub(super) fn new(file: Box<dyn Read>, encoding: Encoding, crlf_as_lf: bool) -> Self {
        let bytes_read = Rc::default();
        let file = Counted(file, Rc::clone(&bytes_read));
        Self {
            reader: match encoding {
                Encoding::Utf8 => Box::new(DecodingReader::new(file)),
                Encoding::Bytes => Box::new(file),
            },
            bytes_read,
            buffer: vec![0; CHUNK_LEN],
            crlf_as_lf,
            has_dropped_cr: false,
            holds_cr: false,
            postponed: None,
        }
    }

    /// How much of the file has been read, before decoding.
    pub(super) fn bytes_read(&self) -> u64 {
        self.bytes_read.get()
    }

    /// Whether any CRLF has been read as LF.
    pub(super) fn has_dropped_cr(&self) -> bool {
        self.has_dropped_cr
    }

    pub(super) fn next(&mut self) -> Chunk<'_> {
        let held = usize::from(std::mem::take(&mut self.holds_cr));
        self.buffer[..held].fill(b'\r');
        match self.postponed.take().unwrap_or_else(|| self.read(held)) {
            end @ (Ok(0) | Err(_)) if held > 0 => {
                self.postponed = Some(end);
                Chunk::Text(b"\r")
            }
            Ok(0) => Chunk::End,
            Ok(len) if self.crlf_as_lf => Chunk::Text(self.without_crlf(held + len)),
            Ok(len) => Chunk::Text(&self.buffer[..len]),
            Err(error) => Chunk::Failed(error),
        }
    }

    fn read(&mut self, at: usize) -> io::Result<usize> {
        loop {
            match self.reader.read(&mut self.buffer[at..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }

    fn without_crlf(&mut self, len: usize) -> &[u8] {
        let text = &mut self.buffer[..len];
        if !text.contains(&b'\r') {
            return text;
        }
        self.holds_cr = text.ends_with(b"\r");
        let mut kept = 0;
        for at in 0..len - usize::from(self.holds_cr) {
            if text[at..].starts_with(b"\r\n") {
                self.has_dropped_cr = true;
            } else {
                text[kept] = text[at];
                kept += 1;
            }
        }
        &text[..kept]
    }
}

struct Counted(Box<dyn Read>, Rc<Cell<u64>>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.0.read(buffer)?;
        self.1.set(self.1.get() + len as u64);
        Ok(len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crlf_becomes_lf_wherever_the_reads_end() {
        let text = b"\r\na\r\r\nb\n\r\r";
        for cut in 0..=text.len() {
            let file = Box::new(text[..cut].chain(&text[cut..]));
            let mut chunks = Chunks::new(file, Encoding::Bytes, true);
            let mut all = Vec::new();
            while let Chunk::Text(chunk) = chunks.next() {
                all.extend_from_slice(chunk);
            }
            assert_eq!(all, b"\na\r\nb\n\r\r", "cut at {cut}");
        }
    }
}
