//! The real lexer's part of a round: it takes over what the threads guessed rightly, and lexes the rest.

use core::iter::Peekable;

use super::budget::Waste;
use super::guess::{Guess, Round};
use super::trim;
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::source::Span;
use crate::source::sealed::Raw;
use crate::tokens::Tokens;
use crate::tokens::segment::{Entries, Segment};

/// Moves the real lexer through the round's text, and adds its items to `tokens`.
pub(super) fn round<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    input: &[u8],
    tokens: &mut Tokens<T, T::Error>,
    round: Round<T>,
) -> Waste {
    let items_before = tokens.len();
    let mut guessed_items = 0;
    let mut relexed = Relexed::default();
    for guess in round.guesses {
        guessed_items += guess.entries.len();
        merge(lexer, input, tokens, guess, &mut relexed);
    }
    while lexer.end < round.text.end && relexed.step(lexer, tokens) {}
    let used_items = tokens.len() - items_before - relexed.items;
    Waste {
        unused_items: guessed_items - used_items,
        relexed_items: relexed.items,
        // The last token may reach far beyond the text that the threads have read.
        relexed_bytes: relexed.bytes.min(round.text.len()),
    }
}

/// How much the real lexer has lexed by itself in this round.
#[derive(Default)]
struct Relexed {
    items: usize,
    bytes: usize,
}

impl Relexed {
    /// Adds the lexer's next item to `tokens`. Returns whether there was one.
    fn step<'s, T: Lex<'s>>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        tokens: &mut Tokens<T, T::Error>,
    ) -> bool {
        let from = lexer.end;
        let Some(item) = lexer.next() else {
            return false;
        };
        tokens.push(item, lexer.span());
        self.items += 1;
        self.bytes = self.bytes.saturating_add(lexer.end.saturating_sub(from));
        true
    }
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
    guess: Guess<T>,
    relexed: &mut Relexed,
) {
    let Segment {
        base,
        mut entries,
        errors,
        ..
    } = guess;
    let mut pending = errors.into_iter().peekable();
    let mut index = 0;
    // Where the guess's lexer was before it found entry `index`.
    let mut guessed = base;
    // Once some entries have been adopted, `entries` holds those from this one on.
    let mut adopted = 0;
    let mut may_adopt = true;
    while index < adopted + entries.len() {
        while lexer.end < guessed || lexer.end == guessed && !lexer.is_at_rest_in(input) {
            if !relexed.step(lexer, tokens) {
                break;
            }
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
            guessed = entries.span(0, base).end;
            index = adopted + 1;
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
                append(tokens, segment);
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
    append(tokens, segment);
    None
}

fn append<T, E>(tokens: &mut Tokens<T, E>, segment: Segment<T, E>) {
    trim(&mut tokens.last.entries);
    tokens.append(segment);
}
