//! The text that a stream holds.
//!
//! A chunk is lexed where it lies. Only a token that starts in older text needs a copy, a *bridge*
//! of that text and the start of the chunk. Tokens may borrow from a bridge, so one that proves too
//! short cannot grow: a new one, twice as long, takes over.

use alloc::boxed::Box;

use super::text::Text;
use crate::lines::LineCounter;

/// The least that a bridge takes from a chunk. Most tokens end within it.
const SHORTEST_BRIDGE: usize = 256;

/// Owned text, and its offset in the whole input.
pub(super) struct Held<S: Text + ?Sized> {
    pub(super) text: S::Owned,
    pub(super) base: usize,
}

impl<S: Text + ?Sized> Default for Held<S> {
    fn default() -> Self {
        Self {
            text: S::Owned::default(),
            base: 0,
        }
    }
}

/// Where the next longer bridge is kept while tokens may borrow from it.
struct Slot<S: Text + ?Sized>(Option<Box<(S::Owned, Slot<S>)>>);

/// What the last batch left unlexed, if that was not all in the first bridge.
pub(super) type Leftover<S> = Option<Held<S>>;

pub(super) struct Buffer<S: Text + ?Sized> {
    first: Held<S>,
    longer: Slot<S>,
    leftover: Leftover<S>,
}

impl<S: Text + ?Sized> Buffer<S> {
    pub(super) fn new() -> Self {
        Self {
            first: Held::default(),
            longer: Slot(None),
            leftover: None,
        }
    }

    /// All the text that is left between batches.
    pub(super) fn held(&self) -> &Held<S> {
        self.leftover.as_ref().unwrap_or(&self.first)
    }

    #[inline]
    pub(super) fn held_mut(&mut self) -> &mut Held<S> {
        if let Some(leftover) = self.leftover.take() {
            self.first = leftover;
            self.longer = Slot(None);
        }
        &mut self.first
    }

    /// Forgets the text before offset `needed`, once it is as long as what must then be moved.
    pub(super) fn compact(&mut self, needed: usize, lines: &mut Option<LineCounter>) {
        let Held { text, base } = self.held_mut();
        if needed - *base >= text.len() / 2 {
            let unneeded = release(&**text, *base, needed, lines);
            S::remove_front(text, unneeded);
            *base += unneeded;
        }
    }

    /// Builds the first bridge, and returns how much of `chunk` is in it.
    pub(super) fn bridge_to(&mut self, chunk: &S) -> usize {
        extend_bridge(&mut self.held_mut().text, chunk, 0)
    }

    /// Lends the text to a batch. The first `bridged` bytes of `chunk` are held already.
    #[inline]
    pub(super) fn lend<'s>(
        &'s mut self,
        chunk: &'s S,
        bridged: usize,
    ) -> (Pieces<'s, S>, &'s mut Leftover<S>) {
        self.held_mut();
        let Held { text, base } = &self.first;
        let pieces = Pieces {
            text: &**text,
            base: *base,
            chunk,
            chunk_base: base + text.len() - bridged,
            longer: Some(&mut self.longer),
            is_first: true,
        };
        (pieces, &mut self.leftover)
    }
}

/// The text of one batch: bridges, then the chunk. Each piece overlaps the one before it.
pub(super) struct Pieces<'s, S: Text + ?Sized> {
    /// The current piece, and its offset in the whole input.
    pub(super) text: &'s S,
    pub(super) base: usize,
    chunk: &'s S,
    chunk_base: usize,
    longer: Option<&'s mut Slot<S>>,
    is_first: bool,
}

impl<S: Text + ?Sized> Pieces<'_, S> {
    #[inline]
    pub(super) fn is_last(&self) -> bool {
        self.chunk_seen() == self.chunk.len()
    }

    /// Goes on to a piece that reaches further, and still has the text from offset `needed`.
    pub(super) fn advance(&mut self, needed: usize, lines: &mut Option<LineCounter>) {
        let unneeded = release(self.text, self.base, needed, lines);
        let base = self.base + unneeded;
        match self.longer.take() {
            Some(slot) if base < self.chunk_base => {
                let mut text = S::Owned::default();
                S::push(&mut text, &self.text[unneeded..self.text.len()]);
                extend_bridge(&mut text, self.chunk, self.chunk_seen());
                let (text, longer) = &mut **slot.0.insert(Box::new((text, Slot(None))));
                (self.text, self.base, self.longer) = (&**text, base, Some(longer));
            }
            _ => (self.text, self.base) = (self.chunk, self.chunk_base),
        }
        self.is_first = false;
    }

    /// A copy of the text from offset `needed` on: all of it, or up to `until` in this piece.
    pub(super) fn leftover(
        &self,
        needed: usize,
        until: Option<usize>,
        lines: &mut Option<LineCounter>,
    ) -> Leftover<S> {
        if self.is_first && self.is_last() {
            return None;
        }
        let unneeded = release(self.text, self.base, needed, lines);
        let mut text = S::Owned::default();
        if let Some(until) = until {
            S::push(&mut text, &self.text[unneeded..until - self.base]);
        } else {
            S::push(&mut text, &self.text[unneeded..self.text.len()]);
            S::push(&mut text, &self.chunk[self.chunk_seen()..self.chunk.len()]);
        }
        let base = self.base + unneeded;
        Some(Held { text, base })
    }

    /// Where in the chunk the current piece ends.
    #[inline]
    fn chunk_seen(&self) -> usize {
        self.base + self.text.len() - self.chunk_base
    }
}

/// Doubles `bridge` with the text of `chunk` from `from`, and returns how far in `chunk` that got.
fn extend_bridge<S: Text + ?Sized>(bridge: &mut S::Owned, chunk: &S, from: usize) -> usize {
    let to = chunk.boundary_before(from + bridge.len().max(SHORTEST_BRIDGE));
    S::push(bridge, &chunk[from..to]);
    to
}

/// How much of `text` can go if only offset `needed` onwards is to be lexed. Anchors look one
/// character back, and lines must be counted while their text is there.
fn release<S: Text + ?Sized>(
    text: &S,
    base: usize,
    needed: usize,
    lines: &mut Option<LineCounter>,
) -> usize {
    if let Some(lines) = lines {
        lines.seek(text.raw_bytes(), base, needed - base);
    }
    text.boundary_before((needed - base).saturating_sub(1))
}
