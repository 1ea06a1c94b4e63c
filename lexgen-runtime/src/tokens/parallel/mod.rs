//! `tokenize` on several threads.
//!
//! The input is taken in *rounds*. In a round, each thread guesses that a token starts in its chunk and
//! lexes on from there, running no callback ([`guess`]). One lexer then goes through the same text for
//! real, and takes over a chunk's tokens as soon as it ends a token where the guess does ([`merge`]).
//!
//! A guess that starts inside a long string can find a token at every byte, where the real lexer finds
//! one in all. So [`budget`] limits each round, and after a wasteful one the real lexer goes on alone
//! for a while. That keeps time and memory within a small factor of `tokenize`.

mod budget;
mod guess;
mod merge;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use self::budget::{Budget, LEAST_CHUNK};
use super::Tokens;
use super::fill::fill_until;
use super::segment::Entries;
use super::take::Real;
use crate::lanes::choice;
use crate::lex::Lex;
use crate::source::Source;
use crate::source::sealed::Raw;

pub(crate) fn tokenize_into<'s, T>(source: &'s T::Source, tokens: &mut Tokens<T, T::Error>)
where
    T: Lex<'s> + Send,
    T::Source: Sync,
    T::Extras: Default,
{
    let threads = rayon::current_num_threads();
    let input = source.raw_bytes();
    let mut lexer = T::lexer(source);
    let mut budget = Budget::new(threads, input.len());
    // Each thread's working memory, which lasts from round to round.
    let mut buffers = Vec::new();
    // No text is guessed at twice, even if a callback moves the lexer back.
    let mut guessed_to = 0;
    let mut may_guess = threads > 1;
    tokens.clear();
    loop {
        let needed = if may_guess {
            budget.items_needed()
        } else {
            usize::MAX
        };
        let has_enough = |tokens: &Tokens<T, T::Error>| tokens.len() >= needed;
        if !has_enough(tokens) {
            fill_until::<T, Real>(&mut lexer, tokens, choice::chosen, has_enough);
            if !has_enough(tokens) {
                return;
            }
        }
        let start = lexer.end.max(guessed_to);
        // A callback may have replaced the lexer by one for another input.
        may_guess =
            core::ptr::eq(lexer.text.raw_bytes(), input) && source.len() - start >= 2 * LEAST_CHUNK;
        if may_guess {
            let limits = budget.limits(tokens.len());
            let round = guess::round(source, start, &limits, &mut buffers, &mut tokens.spare);
            guessed_to = round.text.end;
            budget.charge(merge::round(&mut lexer, input, tokens, round));
        }
    }
}

/// Frees the spare room of entries that are complete, if it is most of their memory. A buffer grows by
/// a forecast, which is far too high for a chunk of long tokens.
fn trim<T>(entries: &mut Entries<T>) {
    if entries.spans.capacity() > 2 * entries.spans.len() {
        entries.tokens.shrink_to_fit();
        entries.spans.shrink_to_fit();
    }
}
