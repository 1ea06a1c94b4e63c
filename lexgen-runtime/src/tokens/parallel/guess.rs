//! The threads' part of a round: each takes the next chunk, and guesses its tokens.

use alloc::vec::Vec;
use std::sync::{Mutex, PoisonError};

use rayon::iter::{IntoParallelRefMutIterator, ParallelIterator};

use super::budget::Limits;
use super::trim;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::lanes::choice::{self, LaneKernel};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::sealed::Raw;
use crate::source::{Source, Span};
use crate::tokens::Tokens;
use crate::tokens::fill::fill;
use crate::tokens::segment::{Entries, Segment};
use crate::tokens::take::Items;

/// How a chunk's start is chosen: this many places are tried, each on such a part of the chunk.
const TRIALS: usize = 16;
const TRIAL_PARTS: usize = 128;

/// The items that a thread found in one chunk. The segment's base is where its lexer started.
pub(super) type Guess<T> = Segment<T, Outcome>;

/// A stretch of the input, and the guesses for its chunks in order.
pub(super) struct Round<T> {
    pub(super) text: Span,
    pub(super) guesses: Vec<Guess<T>>,
}

/// What the threads of a round share. Chunks are handed out in order, so the round can end after any.
struct Queue<'a, T> {
    /// Its text ends with the last chunk that was handed out. Its guesses are not in order yet.
    round: Round<T>,
    /// The number of items in the guesses.
    items: usize,
    spare: &'a mut Vec<Entries<T>>,
}

impl<T> Queue<'_, T> {
    /// The next chunk and a buffer for it, unless the round is complete.
    fn next(
        &mut self,
        source: &(impl Source + ?Sized),
        limits: &Limits,
    ) -> Option<(Span, Entries<T>)> {
        let text = &mut self.round.text;
        let start = text.end;
        if start == source.len() || text.len() >= limits.bytes || self.items >= limits.items {
            return None;
        }
        text.end = source.find_boundary(start + limits.chunk_len);
        Some((start..text.end, self.spare.pop().unwrap_or(Entries::new())))
    }

    fn add(&mut self, guess: Guess<T>) {
        self.items += guess.entries.len();
        self.round.guesses.push(guess);
    }
}

/// Guesses from `start` on, as far as `limits` allow. The guesses take their memory from `spare`.
pub(super) fn round<'s, T>(
    source: &'s T::Source,
    start: usize,
    limits: &Limits,
    buffers: &mut Vec<Tokens<T, Outcome>>,
    spare: &mut Vec<Entries<T>>,
) -> Round<T>
where
    T: Lex<'s> + Send,
    T::Source: Sync,
    T::Extras: Default,
{
    let queue = Mutex::new(Queue {
        round: Round {
            text: start..start,
            guesses: Vec::new(),
        },
        items: 0,
        spare,
    });
    // If a thread panics, rayon passes that on, and the queue is never used.
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next_chunk = || lock().next(source, limits);
    let kernel = choice::chosen();
    buffers.resize_with(limits.threads, Tokens::new);
    buffers.par_iter_mut().for_each(|buffer| {
        while let Some((mut chunk, entries)) = next_chunk() {
            // The first chunk begins where the real lexer is.
            if chunk.start > start {
                chunk.start = likely_start::<T>(source, chunk.clone());
            }
            let guess = guess(source, chunk, entries, buffer, kernel);
            lock().add(guess);
        }
    });
    let queue = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut round = queue.round;
    round.guesses.sort_unstable_by_key(|guess| guess.base);
    round
}

/// Leaves errors and actions for later, as "errors" that hold the outcome.
///
/// With `after`, a token that the lexer had to find by itself may depend on a last token that was
/// guessed wrongly. It is left as [`Outcome::UNDECIDED`], to be lexed again.
struct Deferred;

impl<'s, T: Lex<'s>> Items<'s, T> for Deferred {
    type Error = Outcome;

    #[inline(always)]
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, Outcome>> {
        let outcome = lexer.next_match()?;
        if T::Storage::REMEMBERS {
            if outcome.0 < T::PLAIN {
                lexer.remember_plain(outcome);
            }
            return Some(Err(Outcome::UNDECIDED));
        }
        Self::of(lexer, outcome)
    }

    #[inline(always)]
    fn of(_: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, Outcome>> {
        Some(if outcome.0 < T::PLAIN {
            Ok(T::plain(outcome))
        } else {
            Err(outcome)
        })
    }
}

/// A lexer that stops at the end of `span`, so that no thread reads far beyond its chunk.
fn lexer_for<'s, T: Lex<'s>>(source: &'s T::Source, span: Span) -> Lexer<'s, T>
where
    T::Extras: Default,
{
    let mut lexer = Lexer::new_partial(source.prefix(span.end));
    (lexer.start, lexer.end) = (span.start, span.start);
    lexer
}

/// Lexes `chunk` as if a token started where it does.
fn guess<'s, T: Lex<'s>>(
    source: &'s T::Source,
    chunk: Span,
    entries: Entries<T>,
    buffer: &mut Tokens<T, Outcome>,
    kernel: Option<LaneKernel>,
) -> Guess<T>
where
    T::Extras: Default,
{
    buffer.last = Segment::new(chunk.start, entries);
    fill::<T, Deferred>(&mut lexer_for(source, chunk), buffer, || kernel);
    trim(&mut buffer.last.entries);
    core::mem::replace(&mut buffer.last, Segment::new(0, Entries::new()))
}

/// A lexer that starts inside a string may never recover, but it soon meets errors.
fn likely_start<'s, T: Lex<'s>>(source: &'s T::Source, chunk: Span) -> usize
where
    T::Extras: Default,
{
    let trial_len = chunk.len() / TRIAL_PARTS;
    let mut fewest = usize::MAX;
    let mut best = chunk.start;
    for trial in 0..TRIALS {
        let from = chunk.start + trial * (trial_len / 8);
        let line_end = source.raw_bytes()[from..from + trial_len / 8]
            .iter()
            .position(|&byte| byte == b'\n');
        let start = source.find_boundary(from + line_end.map_or(0, |offset| offset + 1));
        let mut lexer = lexer_for::<T>(source, start..source.find_boundary(start + trial_len));
        let errors =
            core::iter::from_fn(|| lexer.next_match()).filter(|&outcome| outcome == Outcome::ERROR);
        let errors = errors.take(fewest).count();
        if errors < fewest {
            fewest = errors;
            best = start;
        }
    }
    best
}
