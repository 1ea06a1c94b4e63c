//! Turns matches that were found ahead into items, for as long as the callbacks leave them valid.

use super::sink::{Sink, place};
use crate::automaton::Automaton;
use crate::engine::Outcome;
use crate::lanes::matches::{Actions, Matches, Sequel};
use crate::lex::{Lex, Mode};
use crate::lexer::Lexer;
use crate::source::sealed::Raw;

/// Fewer matches than this are taken one by one.
const LEAST_BULK: usize = 32;

/// How a lexer's matches become items: for real, or on another thread, where no user code may run.
pub trait Items<'s, T: Lex<'s>> {
    type Error;

    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, Self::Error>>;

    /// The item for the match at the lexer's span; `None` if it is skipped.
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, Self::Error>>;
}

/// The items that the iterator gives.
pub struct Real;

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

/// Takes all the matches, or else says after how many a callback made the rest invalid.
///
/// The processor cannot guess whether the next match has an action. So while the actions are
/// *steady*, all the matches are added at once, with a stand-in for each action's token. The actions
/// then run in order, and replace those.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn take<'s, T: Lex<'s>, I: Items<'s, T>, S: Sink<T, I::Error>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut S,
    matches: Matches<'_>,
    is_steady: &mut bool,
) -> Result<(), usize> {
    let (spans, outcomes) = (matches.spans, matches.outcomes);
    let (Some(&[first, _]), Some(&[_, last])) = (spans.first(), spans.last()) else {
        return Ok(());
    };
    let base = lexer.base + matches.base;
    sink.reserve(spans.len(), place(base, [first, last]));
    // The bound shows that `plain` cannot panic, so that its loop is vectorised. It also makes the
    // last plain token the stand-in for an action's.
    let last_plain = T::PLAIN.saturating_sub(1).min(u16::MAX.into()) as u16;
    let plain = |&outcome: &u16| T::plain(Outcome(outcome.min(last_plain).into()));
    let highest = || outcomes.iter().fold(0, |highest, &it| it.max(highest));
    if T::ACTIONS == 0 || T::Storage::MAY_LACK_ACTIONS && u32::from(highest()) < T::PLAIN {
        sink.extend(outcomes.iter().map(plain), base, spans);
        lexer.remember_last_of(outcomes.iter().map(plain));
        return Ok(());
    }
    let may_bulk = S::REVISES && T::PLAIN > 0 && !T::Storage::REMEMBERS;
    let mut bulk = None;
    if may_bulk && core::mem::replace(is_steady, true) && spans.len() >= LEAST_BULK {
        sink.extend(outcomes.iter().map(plain), base, spans);
        bulk = Some(Actions::new(outcomes, T::PLAIN));
    }
    let (input, spans) = (lexer.text.raw_bytes(), &spans[..outcomes.len()]);
    let mut index = 0;
    loop {
        if let Some(actions) = &mut bulk {
            index = actions.next().unwrap_or(outcomes.len());
        } else {
            while let Some(outcome) = outcomes.get(index).filter(|&&it| u32::from(it) < T::PLAIN) {
                lexer.remember_plain(Outcome((*outcome).into()));
                sink.push_reserved(Ok(plain(outcome)), place(base, spans[index]));
                index += 1;
            }
        }
        let Some(&outcome) = outcomes.get(index) else {
            return Ok(());
        };
        let own_span = place(matches.base, spans[index]);
        (lexer.start, lexer.end) = (own_span.start, own_span.end);
        let item = I::of(lexer, Outcome(outcome.into()));
        let is_moved = own_span != (lexer.start..lexer.end) || !lexer.is_at_rest_in(input);
        match item {
            Some(Ok(token)) if !is_moved && bulk.is_some() => {
                sink.replace(spans.len() - index, token)
            }
            Some(Ok(token)) if !is_moved => {
                sink.push_reserved(Ok(token), place(base, spans[index]))
            }
            item => {
                *is_steady = false;
                if bulk.take().is_some() {
                    sink.retract(spans.len() - index);
                }
                if let Some(item) = item {
                    sink.push(item, lexer.span());
                }
                if is_moved {
                    return Err(index + 1);
                }
            }
        }
        index += 1;
    }
}

/// Moves the lexer past the matches, and past an error after them. Returns false if a token follows
/// that the lexer must decide.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass_sequel<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut impl Sink<T, I::Error>,
    matches: Matches<'_>,
) -> bool {
    (lexer.start, lexer.end) = (matches.end, matches.end);
    if let Sequel::Error(end) = matches.sequel {
        lexer.end = end;
        if let Some(item) = I::of(lexer, Outcome::ERROR) {
            sink.push(item, lexer.span());
        }
    }
    matches.sequel != Sequel::Unknown
}

/// Adds the lexer's next item. Returns whether there was one.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn step<'s, T: Lex<'s>, I: Items<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut impl Sink<T, I::Error>,
) -> bool {
    let Some(item) = I::next(lexer) else {
        return false;
    };
    sink.push(item, lexer.span());
    true
}
