//! `tokenize` on several threads.
//!
//! Each thread guesses that a token starts in its chunk and lexes on from there, running no
//! callback. One lexer then goes through the input for real, and takes over a chunk's tokens as soon
//! as it ends a token where the chunk does.

use alloc::vec::Vec;

use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::Tokens;
use super::fill::{Items, fill};
use super::segment::{Entries, Segment};
use crate::engine::Outcome;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::sealed::Raw;
use crate::source::{Source, Span};

/// Small enough to balance the load, and for a wrong guess to cost little.
const CHUNKS_PER_THREAD: usize = 32;
const LEAST_CHUNK: usize = 16 << 10;
const LARGEST_CHUNK: usize = 4 << 20;

/// How a chunk's start is chosen: this many places are tried, each on this many bytes.
const TRIALS: usize = 24;
const TRIAL_LEN: usize = 256;

/// Leaves errors and actions for later, as "errors" that hold the outcome.
struct Deferred;

impl<'s, T: Lex<'s>> Items<'s, T> for Deferred {
    type Error = Outcome;

    #[inline(always)]
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, Outcome>> {
        let outcome = lexer.next_match()?;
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

pub(crate) fn tokenize_into<'s, T>(source: &'s T::Source, tokens: &mut Tokens<T, T::Error>)
where
    T: Lex<'s> + Send,
    T::Source: Sync,
    T::Extras: Default,
{
    let threads = rayon::current_num_threads();
    let mut lexer = T::lexer(source);
    if threads == 1 || source.len() < 2 * LEAST_CHUNK {
        return lexer.tokenize_into(tokens);
    }
    tokens.clear();
    let chunk_len =
        (source.len() / (threads * CHUNKS_PER_THREAD)).clamp(LEAST_CHUNK, LARGEST_CHUNK);
    let jobs = (0..source.len()).step_by(chunk_len).map(|start| {
        let chunk = source.find_boundary(start)..source.find_boundary(start + chunk_len);
        (chunk, tokens.take_spare())
    });
    let guesses: Vec<Segment<T, Outcome>> = Vec::from_iter(jobs)
        .into_par_iter()
        .map_init(Tokens::new, |buffer, (chunk, entries)| {
            guess(source, chunk, entries, buffer)
        })
        .collect();
    for guess in guesses {
        merge(&mut lexer, source.raw_bytes(), tokens, guess);
    }
    while let Some(item) = lexer.next() {
        tokens.push(item, lexer.span());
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

/// The segment's base is where its lexer started.
fn guess<'s, T: Lex<'s>>(
    source: &'s T::Source,
    chunk: Span,
    entries: Entries<T>,
    buffer: &mut Tokens<T, Outcome>,
) -> Segment<T, Outcome>
where
    T::Extras: Default,
{
    let start = if chunk.start == 0 {
        0
    } else {
        likely_start::<T>(source, chunk.clone())
    };
    buffer.last = Segment::new(start, entries);
    fill::<T, Deferred>(&mut lexer_for(source, start..chunk.end), buffer);
    core::mem::replace(&mut buffer.last, Segment::new(0, Entries::new()))
}

/// A lexer that starts inside a string may never recover, but it soon meets errors.
fn likely_start<'s, T: Lex<'s>>(source: &'s T::Source, chunk: Span) -> usize
where
    T::Extras: Default,
{
    let errors_from = |start: usize| {
        let mut lexer = lexer_for::<T>(source, start..source.find_boundary(start + TRIAL_LEN));
        core::iter::from_fn(|| lexer.next_match())
            .filter(|&outcome| outcome == Outcome::ERROR)
            .count()
    };
    let mut best = (usize::MAX, chunk.start);
    for trial in 0..TRIALS {
        let start = source
            .find_boundary(chunk.start + trial * trial)
            .min(chunk.end);
        best = best.min((errors_from(start), start));
        if best.0 == 0 {
            break;
        }
    }
    best.1
}

/// Moves the real lexer to the end of the guess, taking from it whatever turns out to be right.
fn merge<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    input: &[u8],
    tokens: &mut Tokens<T, T::Error>,
    guess: Segment<T, Outcome>,
) {
    let Segment {
        base,
        mut entries,
        errors: deferred,
        ..
    } = guess;
    let mut deferred = deferred.into_iter().peekable();
    // The guess's lexer was at `guessed` before it found entry `index`.
    let mut guessed = base;
    for index in 0..entries.len() {
        while lexer.end < guessed || lexer.end == guessed && !lexer.is_at_rest_in(input) {
            let Some(item) = lexer.next() else { break };
            tokens.push(item, lexer.span());
        }
        let agrees = lexer.end == guessed && lexer.is_at_rest_in(input);
        if agrees && deferred.peek().is_none() {
            let Span { start, end } = entries.span(entries.len() - 1, base);
            (lexer.start, lexer.end) = (start, end);
            return tokens.append(Segment {
                first: index,
                ..Segment::new(base, entries)
            });
        }
        let span = entries.span(index, base);
        let outcome = deferred.next_if(|&(other, _)| other == index);
        guessed = span.end;
        if agrees {
            (lexer.start, lexer.end) = (span.start, span.end);
            let item = match outcome {
                Some((_, outcome)) => lexer.item_for(outcome),
                None => entries.tokens[index].take().map(Ok),
            };
            item.into_iter()
                .for_each(|item| tokens.push(item, lexer.span()));
        }
    }
    tokens.recycle(entries);
}
