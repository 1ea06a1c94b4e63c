//! The tokens that a cursor has lexed and still needs.
//!
//! Every token has a *slot*, and those that are no trivia also have a *place*. For `a /**/ b` with
//! blanks skipped, the slots hold `a`, the comment and `b`, and place 1 is slot 2. Both count from the
//! start of the window. A token's *index* is its place counted from the start of the input.
//!
//! Place 0 is only ever the token before the cursor's, so at first it is an empty stand-in.

use alloc::vec::Vec;
use core::ops::Range;

use crate::kinds::{HasKind, LexKind};
use crate::source::Span;
use crate::tokens::sink::Sink;

/// A small input gets all its room at once, up to this many slots.
const MOST_FORECAST: usize = 1200;

const LEFT: &str = "a token is moved out only when no cursor or checkpoint can come back to it";

pub(super) struct Window<T> {
    /// By slot; `None` once the token has been moved out.
    tokens: Vec<Option<T>>,
    /// The start and the end of each slot in turn. As pairs, filling them would not be vectorised.
    spans: Vec<usize>,
    /// The slot of each place. It stays empty if no kind is trivia, since the two are then the same.
    slots: Vec<usize>,
    /// The index of place 0.
    first: usize,
}

impl<T: HasKind> Window<T> {
    #[inline]
    pub(super) fn new(start: usize, bytes_left: usize) -> Self {
        let room = (bytes_left / 2).min(MOST_FORECAST) + 4;
        let mut window = Self {
            tokens: Vec::with_capacity(room),
            spans: Vec::with_capacity(2 * room),
            slots: Vec::new(),
            first: 0,
        };
        window.add(None, start..start);
        if Self::has_trivia() {
            window.slots.reserve(room);
            window.slots.push(0);
        }
        window
    }

    #[inline(always)]
    fn has_trivia() -> bool {
        !T::Kind::TRIVIA.is_empty()
    }

    /// The number of places.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        if Self::has_trivia() {
            self.slots.len()
        } else {
            self.tokens.len()
        }
    }

    /// The number of slots.
    #[inline(always)]
    pub(super) fn slots(&self) -> usize {
        self.tokens.len()
    }

    #[inline(always)]
    pub(super) fn index_of(&self, place: usize) -> usize {
        self.first + place
    }

    #[inline(always)]
    pub(super) fn place_of(&self, index: usize) -> usize {
        index - self.first
    }

    #[inline(always)]
    fn slot(&self, place: usize) -> usize {
        if Self::has_trivia() {
            self.slots[place]
        } else {
            place
        }
    }

    #[inline(always)]
    pub(super) fn token(&self, place: usize) -> &T {
        self.tokens[self.slot(place)].as_ref().expect(LEFT)
    }

    /// `None` past the window.
    #[inline(always)]
    pub(super) fn kind(&self, place: usize) -> Option<T::Kind> {
        (place < self.len()).then(|| self.token(place).kind())
    }

    #[inline(always)]
    pub(super) fn span(&self, place: usize) -> Span {
        let [start, end] = self.spans.as_chunks().0[self.slot(place)];
        start..end
    }

    #[inline(always)]
    pub(super) fn take(&mut self, place: usize) -> T {
        let slot = self.slot(place);
        self.tokens[slot].take().expect(LEFT)
    }

    /// The token at `place`, which is of this `kind`, and the kind of the next, unless the window ends before that.
    ///
    /// It cannot panic, which keeps it small at each of a parser's many calls.
    #[inline(always)]
    pub(super) fn take_if_followed(&mut self, place: usize, kind: T::Kind) -> Option<(T, T::Kind)> {
        let [slot, next] = if Self::has_trivia() {
            *self.slots.get(place..)?.first_chunk()?
        } else {
            [place, place + 1]
        };
        let next = self.tokens.get(next)?.as_ref()?.kind();
        let token = if T::HAS_FIELDS {
            self.tokens.get_mut(slot)?.take()
        } else {
            T::without_fields(kind)
        };
        Some((token?, next))
    }

    /// The slots of the trivia before `place`.
    #[inline]
    pub(super) fn trivia_before(&self, place: usize) -> Range<usize> {
        self.slot(place - 1) + 1..self.slot(place)
    }

    #[inline]
    pub(super) fn items(
        &self,
        slots: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = (&T, Span)> + ExactSizeIterator {
        let items = self.tokens[slots.clone()]
            .iter()
            .zip(&self.spans.as_chunks().0[slots]);
        items.map(|(token, &[start, end])| (token.as_ref().expect(LEFT), start..end))
    }

    /// Drops the tokens before `index`, once they are as many as must then be moved. Returns by how
    /// much the places have gone down.
    pub(super) fn forget_before(&mut self, index: usize) -> usize {
        let places = index.saturating_sub(self.first);
        let slots = self.slot(places);
        if slots == 0 || slots < self.slots() / 2 {
            return 0;
        }
        self.tokens.drain(..slots);
        self.spans.drain(..2 * slots);
        if Self::has_trivia() {
            self.slots.drain(..places);
            self.slots.iter_mut().for_each(|slot| *slot -= slots);
        }
        self.first += places;
        places
    }

    /// Makes sure that the last token is `end`. A lexer may stop without it, as a partial one does.
    pub(super) fn close(&mut self, end: T, offset: usize) {
        let last = self.tokens.last().and_then(Option::as_ref);
        if last.is_none_or(|last| last.kind().position() != end.kind().position()) {
            self.add(Some(end), offset..offset);
        }
    }

    /// Gives a place to each token from slot `first` on that is no trivia.
    #[inline]
    pub(super) fn pass_trivia(&mut self, first: usize) {
        if !Self::has_trivia() {
            return;
        }
        // Where trivia comes is hard to predict, so each slot is written, and only some are kept.
        let mut len = self.slots.len();
        self.slots.resize(len + self.tokens.len() - first, 0);
        let slots = self.slots.as_mut_slice();
        for (slot, token) in (first..).zip(&self.tokens[first..]) {
            slots[len] = slot;
            len += usize::from(token.as_ref().is_some_and(|it| !it.kind().is_trivia()));
        }
        self.slots.truncate(len);
    }

    #[inline(always)]
    fn add(&mut self, token: Option<T>, span: Span) {
        self.tokens.push(token);
        self.spans.extend_from_slice(&[span.start, span.end]);
    }
}

impl<T: HasKind, E> Sink<T, E> for Window<T> {
    const REVISES: bool = true;

    #[inline(always)]
    fn push(&mut self, item: Result<T, E>, span: Span) {
        let Ok(token) = item else {
            unreachable!("the `#[error]` variant stands in for every error");
        };
        self.add(Some(token), span);
    }

    #[inline(always)]
    fn extend(&mut self, tokens: impl Iterator<Item = T>, base: usize, spans: &[[u16; 2]]) {
        let offsets = spans.as_flattened().iter();
        self.spans.extend(offsets.map(|&at| base + usize::from(at)));
        self.tokens.extend(tokens.map(Some));
    }

    #[inline(always)]
    fn replace(&mut self, back: usize, token: T) {
        let tokens = &mut self.tokens;
        let index = tokens.len() - back;
        tokens[index] = Some(token);
    }

    #[inline]
    fn retract(&mut self, count: usize) {
        let len = self.tokens.len() - count;
        self.tokens.truncate(len);
        self.spans.truncate(2 * len);
    }
}
