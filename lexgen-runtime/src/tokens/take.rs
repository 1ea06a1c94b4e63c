//! Turns matches that were found ahead into items, for as long as the callbacks leave them valid.

use super::sink::{Sink, place};
use crate::automaton::Automaton;
use crate::contract::lane::OUTCOMES;
use crate::engine::Outcome;
use crate::lanes::cache::widen;
use crate::lanes::matches::{Matches, Stops};
use crate::lex::{Lex, Mode};
use crate::lexer::Lexer;
use crate::source::sealed::Raw;

/// Matches are added in bulk once this many in a row have each given one token, with their own span.
const LEAST_BULK: usize = 32;

/// How a lexer's matches become items: for real, or on another thread, where no user code may run.
pub trait Items<'s, T: Lex<'s>> {
    type Error;

    /// The next item, found with the scanner.
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, Self::Error>>;

    /// The item for the match at the lexer's span; `None` if it is skipped.
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, Self::Error>>;

    /// The token of an action that only switches the mode, if such actions are run.
    #[inline(always)]
    fn switching(_: &mut Lexer<'s, T>, _: Outcome) -> Option<T> {
        None
    }

    /// An item that is due before the next match. Only the user's code can leave one.
    #[inline(always)]
    fn owed(_: &mut Lexer<'s, T>) -> Option<Result<T, Self::Error>> {
        None
    }
}

/// The items that the iterator gives.
pub struct Real;

impl<'s, T: Lex<'s>> Items<'s, T> for Real {
    type Error = T::Error;

    #[inline(always)]
    fn next(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
        lexer.advance::<false>()
    }

    #[inline(always)]
    fn of(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<Result<T, T::Error>> {
        lexer.item_for(outcome)
    }

    #[inline(always)]
    fn switching(lexer: &mut Lexer<'s, T>, outcome: Outcome) -> Option<T> {
        lexer.switching_token(outcome)
    }

    #[inline(always)]
    fn owed(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
        lexer.owed_item()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether the next item comes from the next match in `input`. A callback may have left an item
    /// that is due first, or have replaced the lexer by one for another input.
    #[inline(always)]
    pub(super) fn reads_on_in(&self, input: &[u8]) -> bool {
        core::ptr::eq(self.text.raw_bytes(), input) && !self.owes_item()
    }

    /// The same in the mode `Initial`, which is what other threads assume.
    #[cfg(feature = "rayon")]
    #[inline(always)]
    pub(super) fn is_at_rest_in(&self, input: &[u8]) -> bool {
        self.reads_on_in(input) && self.mode_index() == 0
    }
}

/// Takes matches until one is undecided or does not hold, or a callback has moved the lexer. Returns
/// how many it used, and leaves the lexer after the last of them.
///
/// The processor cannot guess whether the next match has an action. So while actions do no more than
/// make their token, many matches are added at once, with a stand-in for each action's token. The
/// actions then run in order, and replace those. `steady` counts the matches since one did more.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn take<'s, T: Lex<'s>, I: Items<'s, T>, S: Sink<T, I::Error>>(
    lexer: &mut Lexer<'s, T>,
    sink: &mut S,
    matches: Matches<'_>,
    steady: &mut usize,
) -> usize {
    let outcomes = matches.outcomes;
    let spans = &matches.spans[..outcomes.len()];
    let (Some(&[first, _]), Some(&[_, last])) = (spans.first(), spans.last()) else {
        return 0;
    };
    let input = lexer.text.raw_bytes();
    let base = lexer.base + matches.base;
    sink.reserve(spans.len(), place(base, [first, last]));
    let plain_count = T::PLAIN.min(OUTCOMES) as u16;
    let plain = stand_in::<T>;
    let holds = |lexer: &Lexer<'s, T>, index| {
        !T::Mode::USED || index == 0 || matches.validity.holds(index, lexer.mode_index())
    };

    // The sink has the matches before `added`, and those before `index` are final.
    let (mut index, mut added) = (0_usize, 0);
    let mut stops: Option<Stops<'_>> = None;
    let mut steady_since = 0_usize.wrapping_sub(*steady);
    loop {
        let (from, mode) = (index, lexer.mode_index());
        let is_steady = const { T::PLAIN > 0 && T::Storage::SWITCHES.is_empty() }
            && index.wrapping_sub(steady_since) >= LEAST_BULK;
        // The first match is taken by itself, since it may hold where the skips before it do not.
        if is_steady && index > 0 && holds(lexer, index) {
            let stops = match &mut stops {
                Some(stops) if stops.mode == mode => stops,
                stale => stale.insert(Stops::new(&matches, index, plain_count, mode)),
            };
            index = stops.next().unwrap_or(outcomes.len());
            let until = if S::REVISES {
                stops.looked_at.min(outcomes.len())
            } else {
                index
            };
            if added < until {
                sink.extend(
                    outcomes[added..until].iter().map(plain),
                    base,
                    &spans[added..until],
                );
                added = until;
            }
            lexer.remember_last_plain(&outcomes[from..index]);
        } else if added == index {
            let until = if is_steady {
                index + 1
            } else {
                index + LEAST_BULK
            }
            .min(outcomes.len());
            while index < until && holds(lexer, index) {
                let outcome = widen(outcomes[index]);
                let token = if outcome.0 < T::PLAIN {
                    lexer.remember_plain(outcome);
                    plain(&outcomes[index])
                } else if let Some(token) = I::switching(lexer, outcome) {
                    token
                } else {
                    break;
                };
                sink.push_reserved(Ok(token), place(base, spans[index]));
                index += 1;
            }
            added = index;
        }
        if index > from {
            let span = place(matches.base, spans[index - 1]);
            (lexer.start, lexer.end) = (span.start, span.end);
        }
        let outcome = outcomes
            .get(index)
            .map_or(Outcome::UNDECIDED, |&it| widen(it));
        if outcome == Outcome::UNDECIDED || !holds(lexer, index) {
            break;
        }

        let own_span = place(matches.base, spans[index]);
        (lexer.start, lexer.end) = (own_span.start, own_span.end);
        let item = I::of(lexer, outcome);
        let is_moved = own_span != (lexer.start..lexer.end) || !lexer.reads_on_in(input);
        match item {
            Some(Ok(token)) if !is_moved && S::REVISES && index < added => {
                sink.replace(added - index, token);
            }
            Some(item) if !is_moved && index == added => {
                if item.is_err() {
                    (stops, steady_since) = (None, index);
                }
                sink.push_reserved(item, place(base, spans[index]));
                added += 1;
            }
            item => {
                if S::REVISES && index < added {
                    sink.retract(added - index);
                }
                stops = None;
                steady_since = index;
                added = index + 1;
                if let Some(item) = item {
                    sink.push(item, lexer.span());
                }
                while T::FOLLOW_UPS && lexer.owes_item() && lexer.end < input.len() {
                    if let Some(item) = I::owed(lexer) {
                        sink.push(item, lexer.span());
                    }
                }
                if lexer.end != own_span.end || !lexer.reads_on_in(input) {
                    *steady = 0;
                    return index + 1;
                }
                // The other items may have taken the room, or have started another segment.
                if let Some(&[next, _]) = spans.get(added) {
                    sink.reserve(spans.len() - added, place(base, [next, last]));
                }
            }
        }
        index += 1;
    }
    if S::REVISES && index < added {
        sink.retract(added - index);
    }
    *steady = if index == outcomes.len() {
        index.wrapping_sub(steady_since).min(LEAST_BULK)
    } else {
        0
    };
    index
}

/// The token of a plain outcome. For any other it gives the last plain token, as a stand-in.
///
/// The bound also shows that `plain` cannot panic, so that a loop over this is vectorised.
#[inline(always)]
fn stand_in<'s, T: Lex<'s>>(outcome: &u16) -> T {
    let last = T::PLAIN.min(OUTCOMES).saturating_sub(1) as u16;
    T::plain(Outcome((*outcome).min(last).into()))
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
