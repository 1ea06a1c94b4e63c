//! The interface between a contestant and the clock.

use crate::Digest;

/// What is done with the tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// Pull each token, and fold its kind and span into a hash.
    Iterate,
    /// Put all kinds and spans into a reused buffer.
    Collect,
    /// Iterate, with a new lexer for each line.
    Short,
    /// Collect each line by itself, and hash its tokens.
    ShortCollect,
    /// Branch on each token, as a parser does.
    Parse,
    /// Iterate, with the input arriving in chunks.
    Stream,
    /// Collect on several threads.
    Parallel,
    /// Collect into a new buffer and keep it. The digest is the number of tokens.
    Keep,
    /// Collect into a new buffer and drop it, as a program does for each of its files.
    Fresh,
}

impl Measure {
    /// What the report calls it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Iterate => "iterate",
            Self::Collect => "collect",
            Self::Short => "short, iterating",
            Self::ShortCollect => "short, collecting",
            Self::Parse => "parse",
            Self::Stream => "chunks of 64 KiB",
            Self::Parallel => "two threads",
            Self::Keep => "keep",
            Self::Fresh => "a new buffer for each file",
        }
    }
}

/// One contestant's way to do one measure on one workload.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub contestant: &'static str,
    pub workload: &'static str,
    pub measure: Measure,
    /// Does whatever should not be timed.
    pub prepare: fn(&'static str) -> Box<dyn Job>,
}

/// Work on one input, which can be done again and again.
pub trait Job {
    /// The part that is timed.
    fn run(&mut self);
    /// The hash of what the last run found.
    fn digest(&self) -> Digest;
    /// Where each token ends, if the job can tell.
    fn ends(&self) -> Option<Vec<usize>> {
        None
    }
}

/// A job that hashes as it goes.
pub fn folding(mut run: impl FnMut() -> Digest + 'static) -> Box<dyn Job> {
    collecting(
        Digest::default(),
        move |digest| *digest = run(),
        |digest| *digest,
    )
}

/// A job that fills a buffer, which is hashed off the clock.
pub fn collecting<B: 'static>(
    buffer: B,
    fill: impl FnMut(&mut B) + 'static,
    digest: fn(&B) -> Digest,
) -> Box<dyn Job> {
    Box::new(Collecting {
        buffer,
        fill,
        digest,
    })
}

struct Collecting<B, F> {
    buffer: B,
    fill: F,
    digest: fn(&B) -> Digest,
}

impl<B, F: FnMut(&mut B)> Job for Collecting<B, F> {
    fn run(&mut self) {
        (self.fill)(&mut self.buffer);
    }

    fn digest(&self) -> Digest {
        (self.digest)(&self.buffer)
    }
}
