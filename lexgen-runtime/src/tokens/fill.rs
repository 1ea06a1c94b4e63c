//! Fills [`Tokens`], from the lanes where they have an answer and from the scanner elsewhere.

use super::{REACH, Tokens};
use crate::automaton::Automaton;
use crate::engine::Keywords;
use crate::engine::{Outcome, Scan};
use crate::lanes::batch::Matches;
use crate::lanes::cache::{Cache, LEAST_INPUT};
use crate::lex::{Lex, Mode};
use crate::lexer::Lexer;
use crate::source::sealed::Raw;

/// How a lexer's matches become items: for real, or on another thread, where no user code may run.
pub(super) trait Items<'s, T: Lex<'s>> {
    type Error;

    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, Self::Error>>;

    /// The item for the match at the lexer's span; `None` if it is skipped.
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, Self::Error>>;
}

struct Real;

impl<'s, T: Lex<'s>> Items<'s, T> for Real {
    type Error = T::Error;

    #[inline(always)]
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
        lexer.advance()
    }

    #[inline(always)]
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, T::Error>> {
        lexer.item_for(outcome)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Replaces the contents of `tokens` with the rest of this lexer's tokens.
    ///
    /// This is [`Lex::tokenize_into`] for a lexer that was given extras or a place to start, or
    /// whose extras are wanted afterwards.
    #[inline]
    pub fn tokenize_into(&mut self, tokens: &mut Tokens<T, T::Error>) {
        if self.partial {
            self.needs_whole_input();
        }
        tokens.clear();
        fill::<T, Real>(self, tokens);
    }

    /// Whether the next item depends on the position in `input` alone, as the lanes and other
    /// threads assume. A callback may have replaced the lexer by one for another input.
    #[inline(always)]
    pub(super) fn is_at_rest_in(&self, input: &[u8]) -> bool {
        let modes = &self.state.modes;
        core::ptr::eq(self.text.raw_bytes(), input)
            && !(T::Mode::USED && (modes.current != 0 || modes.fault.is_some())
                || T::FOLLOW_UPS && self.state.follow_up.is_some())
    }
}

#[inline]
pub(super) fn fill<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, I::Error>,
) {
    if lexer.text.raw_bytes().len() - lexer.end < LEAST_INPUT {
        while step::<T, I>(lexer, tokens) {}
    } else {
        fill_from_cache::<T, I>(lexer, tokens);
    }
}

#[inline(never)]
fn fill_from_cache<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, I::Error>,
) {
    let keywords = T::Storage::KEYWORDS.first().unwrap_or(&Keywords::NONE);
    let mut scratch = tokens.scratch.take();
    let input = lexer.text.raw_bytes();
    let mut cache = Cache::new(&mut scratch, T::Storage::LANES, input);
    // A callback can move the lexer back, but the cache only goes forward.
    let mut taken_until = 0;
    loop {
        if lexer.is_at_rest_in(input) && lexer.end >= taken_until {
            let scan = |input: &[u8], at: usize| match Lexer::<T>::one_byte_token(0, input, at) {
                Some(outcome) => Scan(outcome, at, at + 1),
                None => T::Storage::scan(&lexer.state.handle, input, at, 0, true),
            };
            let matches = cache.matches(
                lexer.end,
                keywords,
                (!lexer.state.needs_exact_engine()).then_some(scan),
            );
            let count = take::<T, I>(lexer, tokens, matches);
            taken_until = match count.checked_sub(1) {
                Some(last) => matches.base + usize::from(matches.spans[last][1]),
                None => lexer.end,
            };
            cache.took(count, lexer.end);
            if count > 0 {
                continue;
            }
        }
        // Whatever is in the way, the lexer itself can get past it.
        if !step::<T, I>(lexer, tokens) {
            break;
        }
    }
    tokens.scratch = scratch;
}

/// Takes matches for as long as the callbacks leave them valid. Returns how many.
#[inline(always)]
fn take<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, I::Error>,
    Matches {
        base,
        spans,
        outcomes,
    }: Matches<'_>,
) -> usize {
    let place = |[start, end]: [u16; 2]| base + usize::from(start)..base + usize::from(end);
    let Some(last) = spans.last().copied().map(place) else {
        return 0;
    };
    if lexer.base + base < tokens.last.base || lexer.base + last.end - tokens.last.base > REACH {
        return 0;
    }
    let offset = (lexer.base + base - tokens.last.base) as u32;
    let stored = |&at: &u16| offset + u32::from(at);
    let plain = |&outcome: &u16| Some(T::plain(Outcome(outcome.into())));
    let entries = &mut tokens.last.entries;
    entries.reserve(spans.len());
    if T::ACTIONS == 0 {
        entries
            .spans
            .extend(spans.as_flattened().iter().map(stored));
        entries.tokens.extend(outcomes.iter().map(plain));
    } else {
        let input = lexer.text.raw_bytes();
        for (index, (span, outcome)) in spans.iter().zip(outcomes).enumerate() {
            if u32::from(*outcome) < T::PLAIN {
                tokens
                    .last
                    .entries
                    .push(plain(outcome), span.each_ref().map(stored));
                continue;
            }
            let span = place(*span);
            (lexer.start, lexer.end) = (span.start, span.end);
            let item = I::of(lexer, Outcome((*outcome).into()));
            if span != (lexer.start..lexer.end) || !lexer.is_at_rest_in(input) {
                item.into_iter()
                    .for_each(|item| tokens.push(item, lexer.span()));
                return index + 1;
            }
            if let Some(item) = item {
                tokens.last.push(item, lexer.span());
            }
        }
    }
    (lexer.start, lexer.end) = (last.start, last.end);
    spans.len()
}

/// Adds the lexer's next item. Returns whether there was one.
#[inline(always)]
fn step<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, I::Error>,
) -> bool {
    let Some(item) = I::next(lexer) else {
        return false;
    };
    tokens.push(item, lexer.span());
    true
}
