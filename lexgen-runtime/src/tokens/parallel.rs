//! `tokenize` on several threads.
//!
//! Each thread guesses that a token starts in its chunk and lexes on from there, running no
//! callback. One lexer then goes through the input for real, and takes over a chunk's tokens as soon
//! as it ends a token where the chunk does.

use alloc::vec::Vec;
use core::iter::Peekable;

use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::Tokens;
use super::fill::fill;
use super::segment::{Entries, Segment};
use super::take::Items;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::lanes::choice::{self, LaneKernel};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::sealed::Raw;
use crate::source::{Source, Span};

/// Small enough to balance the load, and for a wrong guess to cost little.
const CHUNKS_PER_THREAD: usize = 32;
const LEAST_CHUNK: usize = 16 << 10;
const LARGEST_CHUNK: usize = 4 << 20;

/// How a chunk's start is chosen: this many places are tried, each on such a part of the chunk.
const TRIALS: usize = 16;
const TRIAL_PARTS: usize = 128;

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
    let kernel = choice::chosen();
    let guesses: Vec<Segment<T, Outcome>> = Vec::from_iter(jobs)
        .into_par_iter()
        .map_init(Tokens::new, |buffer, (chunk, entries)| {
            guess(source, chunk, entries, buffer, kernel)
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
    kernel: Option<LaneKernel>,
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
    fill::<T, Deferred>(&mut lexer_for(source, start..chunk.end), buffer, || kernel);
    core::mem::replace(&mut buffer.last, Segment::new(0, Entries::new()))
}

/// A lexer that starts inside a string may never recover, but it soon meets errors.
fn likely_start<'s, T: Lex<'s>>(source: &'s T::Source, chunk: Span) -> usize
where
    T::Extras: Default,
{
    let trial_len = chunk.len() / TRIAL_PARTS;
    let (mut fewest, mut best) = (usize::MAX, chunk.start);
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
            (fewest, best) = (errors, start);
        }
    }
    best
}

fn is_unsure<'s, T: Lex<'s>>(outcome: Outcome) -> bool {
    T::Storage::REMEMBERS && outcome == Outcome::UNDECIDED
}

/// A guess's errors and actions that are still to be run, each with the index of its entry.
type Pending = Peekable<alloc::vec::IntoIter<(usize, Outcome)>>;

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
        errors,
        ..
    } = guess;
    let mut pending = errors.into_iter().peekable();
    // The guess's lexer was at `guessed` before it found entry `index`. Once some entries have been
    // adopted, `entries` holds those from `adopted` on.
    let (mut guessed, mut index, mut adopted, mut may_adopt) = (base, 0, 0, true);
    while index < adopted + entries.len() {
        while lexer.end < guessed || lexer.end == guessed && !lexer.is_at_rest_in(input) {
            let Some(item) = lexer.next() else { break };
            tokens.push(item, lexer.span());
        }
        let agrees = lexer.end == guessed && lexer.is_at_rest_in(input);
        // Adopting again would copy the rest each time.
        if agrees && core::mem::take(&mut may_adopt) {
            let segment = Segment {
                first: index,
                ..Segment::new(base, entries)
            };
            let Some(rest) = adopt(lexer, tokens, segment, &mut pending) else {
                return;
            };
            (adopted, entries) = rest;
            (guessed, index) = (entries.span(0, base).end, adopted + 1);
            continue;
        }
        let span = entries.span(index - adopted, base);
        let outcome = pending.next_if(|&(other, _)| other == index);
        guessed = span.end;
        if agrees && !outcome.is_some_and(|(_, outcome)| is_unsure::<T>(outcome)) {
            (lexer.start, lexer.end) = (span.start, span.end);
            let item = match outcome {
                Some((_, outcome)) => lexer.item_for(outcome),
                None => {
                    let token = entries.tokens[index - adopted].take();
                    lexer.remember_last_of(token.iter());
                    token.map(Ok)
                }
            };
            item.into_iter()
                .for_each(|item| tokens.push(item, lexer.span()));
        }
        index += 1;
    }
    tokens.recycle(entries);
}

/// Takes `segment` over without a copy, and runs its errors and actions in place.
///
/// If one of them does more than give one item, the segment ends there. The entries from that one
/// on are then returned, after its index.
fn adopt<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
    mut segment: Segment<T, T::Error>,
    pending: &mut Pending,
) -> Option<(usize, Entries<T>)> {
    let input = lexer.text.raw_bytes();
    let mut done = segment.first;
    for (index, outcome) in pending {
        lexer.remember_last_of(segment.entries.tokens[done..index].iter().flatten());
        let span = segment.entries.span(index, segment.base);
        let item = if is_unsure::<T>(outcome) {
            if index > done {
                lexer.end = segment.entries.span(index - 1, segment.base).end;
            }
            (lexer.next_match()).and_then(|outcome| lexer.item_for(outcome))
        } else {
            (lexer.start, lexer.end) = (span.start, span.end);
            lexer.item_for(outcome)
        };
        done = index + 1;
        let is_in_place = span == (lexer.start..lexer.end) && lexer.is_at_rest_in(input);
        match item {
            Some(Ok(token)) if is_in_place => segment.entries.tokens[index] = Some(token),
            Some(Err(error)) if is_in_place => segment.errors.push((index, error)),
            item => {
                let rest = segment.entries.split_off(index);
                tokens.append(segment);
                item.into_iter()
                    .for_each(|item| tokens.push(item, lexer.span()));
                return Some((index, rest));
            }
        }
    }
    lexer.remember_last_of(segment.entries.tokens[done..].iter().flatten());
    let Span { start, end } = segment
        .entries
        .span(segment.entries.len() - 1, segment.base);
    (lexer.start, lexer.end) = (start, end);
    tokens.append(segment);
    None
}
