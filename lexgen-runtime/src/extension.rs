//! Tokens that go on past their pattern: `until`, `take` and `join`.
//!
//! Such a rule wins or loses by its pattern alone, so no engine knows of its extension. It is an
//! action to them. With `take`, the pattern `\$3\r\n` matches, and then a [`Goal`] finds the end of
//! the three bytes after it, before the rule changes the mode or runs its callback.
//!
//! A goal counts from the start of its token and never reads a byte again. So a stream can keep it
//! from chunk to chunk, while the text moves.

use crate::automaton::Automaton;
use crate::engine::exact::{Run, Scratch};
use crate::engine::memo::Memo;
use crate::engine::search::{Pieces, Search};
use crate::engine::{FirstByte, Outcome, Scan, steps};
use crate::error::ErrorKind;
use crate::source::Source;
use crate::source::sealed::Raw;

/// How one match goes on.
#[derive(Clone, Copy, Debug)]
pub enum Extension<'a> {
    /// Through the first place where these pieces stand, one after another.
    Until(&'a [&'a [u8]]),
    /// For so many bytes; `None` refuses the match.
    Take(Option<usize>),
    /// Through the matches of the same rule that follow. It holds the history that each of them
    /// leaves, unless they are skips or trivia.
    Join(Option<u16>),
}

impl<'a> Extension<'a> {
    pub(crate) fn closer(self) -> Pieces<'a> {
        match self {
            Self::Until(closer) => closer,
            Self::Take(_) | Self::Join(_) => &[],
        }
    }
}

/// The end of an extended token, and what is wrong with it, if anything.
pub(crate) type Reached = (usize, Result<(), ErrorKind>);

/// What is still to be found of one token. Lengths count from its start.
pub(crate) enum Goal<A: Automaton> {
    Closer(Search),
    Length(usize),
    Refused(usize),
    LastMatch(Join<A>),
}

/// A run of matches of one rule.
pub(crate) struct Join<A: Automaton> {
    pub(crate) outcome: Outcome,
    /// The length of the matches so far.
    pub(crate) len: usize,
    pub(crate) mode: u16,
    /// What the exact engine takes for the mode; see `State::start_row`.
    pub(crate) start_row: u16,
    /// The search for the next match, if the text ended inside it.
    pub(crate) run: Option<Run>,
    pub(crate) scratch: Scratch<A>,
}

impl<A: Automaton> Goal<A> {
    /// Goes on with the token at `start`. `None` means that its end depends on what follows `text`.
    pub(crate) fn resume<S: Source + Raw + ?Sized>(
        &mut self,
        closer: Pieces<'_>,
        (handle, memo): (&A::Handle, &mut Memo<A::Facts>),
        text: &S,
        start: usize,
        complete: bool,
    ) -> Option<Reached> {
        let input = text.raw_bytes();
        let len = match self {
            Self::Closer(search) => search.resume(closer, &input[start..]),
            Self::Length(len) => Some(*len).filter(|&len| len <= input.len() - start),
            Self::Refused(len) => return Some((start + *len, Err(ErrorKind::Rejected))),
            Self::LastMatch(join) => join.resume(handle, memo, input, start, complete),
        };
        match len.map(|len| start + len) {
            Some(end) if text.is_boundary(end) => Some((end, Ok(()))),
            Some(end) => Some((text.find_boundary(end), Err(ErrorKind::Rejected))),
            None => complete.then_some((input.len(), Err(ErrorKind::Unterminated))),
        }
    }
}

impl<A: Automaton> Join<A> {
    /// The length of the whole run, once the match after it is known.
    fn resume(
        &mut self,
        handle: &A::Handle,
        memo: &mut Memo<A::Facts>,
        input: &[u8],
        start: usize,
        complete: bool,
    ) -> Option<usize> {
        loop {
            self.len += self.one_byte_matches(&input[start + self.len..]);
            let at = start + self.len;
            if at == input.len() {
                return complete.then_some(self.len);
            }
            let scanned = (self.run.is_none() && memo.at.is_none())
                .then(|| self.scan(handle, input, at, complete));
            let end = match scanned.flatten() {
                Some(end) => end,
                None => self.decide(handle, memo, input, at, complete)?,
            };
            if end == at {
                return Some(self.len);
            }
            self.len = end - start;
        }
    }

    /// How many bytes at the start of `rest` are each a whole match, as those of a catch-all are.
    fn one_byte_matches(&self, rest: &[u8]) -> usize {
        let Some(first_bytes) = A::FIRST_BYTES.get(usize::from(self.mode)) else {
            return 0;
        };
        let is_match = |&&byte: &&u8| {
            FirstByte(first_bytes[usize::from(byte)]).whole_token() == Some(self.outcome)
        };
        let count = rest.iter().take_while(is_match).count();
        steps::count(count);
        count
    }

    /// The end of our match at `at`, or `at` if another rule wins; `None` if the scanner gives up.
    fn scan(&self, handle: &A::Handle, input: &[u8], at: usize, complete: bool) -> Option<usize> {
        let Scan(outcome, first, end) = A::scan(handle, input, at, self.mode, !complete);
        steps::count(end - at);
        let is_decided = outcome != Outcome::UNDECIDED && (complete || end < input.len());
        let is_ours = outcome == self.outcome && first == at;
        is_decided.then_some(if is_ours { end } else { at })
    }

    /// The same from the exact engine; `None` if the answer depends on what follows `input`.
    fn decide(
        &mut self,
        handle: &A::Handle,
        memo: &mut Memo<A::Facts>,
        input: &[u8],
        at: usize,
        complete: bool,
    ) -> Option<usize> {
        let (tables, earlier) = (&A::tables(handle), memo.clone());
        let mut engine = self.scratch.engine(tables, memo);
        // Standalone output may be built in edition 2018, where a closure would borrow all of `self`.
        let start_row = self.start_row;
        let run = self
            .run
            .get_or_insert_with(|| engine.begin(input, at, start_row));
        run.start = at;
        let found = engine.resume(run, input, complete)?;
        self.run = None;
        if found.outcome == self.outcome {
            return Some(found.end);
        }
        // The lexer will read that match again, and a memo that is ahead of it would be thrown away.
        *memo = earlier;
        Some(at)
    }
}
