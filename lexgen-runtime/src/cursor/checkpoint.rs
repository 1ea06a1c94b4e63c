//! Going back to an earlier token, without lexing it again.
//!
//! A checkpoint holds a counted reference, a *pin*, that it shares with the other checkpoints of the
//! same stretch of tokens. The cursor holds each pin too, so a count of one says that nobody can come
//! back to that stretch. While any pin is held, `advance` hands out clones and keeps the tokens.

use alloc::collections::VecDeque;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::borrow::Borrow;
use core::fmt;

use super::split::Split;
use super::{Cursor, CursorToken};
use crate::kinds::{KindSet, LexKind};

/// How many tokens share a pin, and so an allocation.
const STRETCH: usize = 256;

/// The index at which a stretch starts.
type Pin = Shared<usize>;

/// A place to which a [`Cursor`] can return. The cursor keeps the tokens from there on until this is
/// dropped.
#[derive(Clone)]
pub struct CursorCheckpoint<K: LexKind> {
    pin: Pin,
    index: usize,
    kind: K,
    tested: KindSet<K>,
    split: Option<Split>,
}

pub(super) struct Pins<T> {
    /// In the order of their stretches.
    pins: VecDeque<Pin>,
    /// `T::clone`, which only `checkpoint` may ask for.
    copy: Option<fn(&T) -> T>,
}

impl<T> Pins<T> {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            pins: VecDeque::new(),
            copy: None,
        }
    }

    /// An index that no live checkpoint is before; `None` if there is none.
    #[inline]
    pub(super) fn oldest(&mut self) -> Option<usize> {
        loop {
            let pin = self.pins.front()?;
            if Shared::strong_count(pin) > 1 {
                return Some(**pin);
            }
            // The last one stays for the next checkpoint, which is likely to be near.
            if self.pins.len() == 1 {
                return None;
            }
            self.pins.pop_front();
        }
    }

    /// How to copy a token, if a checkpoint may come back to it.
    #[inline]
    pub(super) fn copier(&mut self) -> Option<fn(&T) -> T> {
        self.oldest().and(self.copy)
    }

    #[inline]
    fn position(&self, stretch: usize) -> Result<usize, usize> {
        match self.pins.back() {
            Some(last) if **last == stretch => Ok(self.pins.len() - 1),
            _ => self.pins.binary_search_by_key(&stretch, |pin| **pin),
        }
    }

    #[inline]
    fn pin(&mut self, index: usize) -> Pin {
        let stretch = index - index % STRETCH;
        let position = self.position(stretch).unwrap_or_else(|position| {
            self.pins.insert(position, Shared::new(stretch));
            position
        });
        Shared::clone(&self.pins[position])
    }

    #[inline]
    fn owns(&self, pin: &Pin) -> bool {
        (self.position(**pin)).is_ok_and(|position| Shared::ptr_eq(&self.pins[position], pin))
    }
}

impl<'s, T: CursorToken<'s>> Cursor<'s, T> {
    /// The place to which [`rewind`](Self::rewind) can return, any number of times.
    ///
    /// While a checkpoint lives, the cursor keeps the tokens after it, and hands out clones.
    #[inline]
    #[must_use]
    pub fn checkpoint(&mut self) -> CursorCheckpoint<T::Kind>
    where
        T: Clone,
    {
        let index = self.window.index_of(self.place);
        self.pins.copy = Some(T::clone);
        self.is_careful |= T::HAS_FIELDS;
        CursorCheckpoint {
            pin: self.pins.pin(index),
            index,
            kind: self.kind,
            tested: self.tested.get(),
            split: self.split,
        }
    }

    /// Returns to `checkpoint`, which may be given by reference. No callback runs again.
    ///
    /// # Panics
    ///
    /// If the checkpoint is from another cursor.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: impl Borrow<CursorCheckpoint<T::Kind>>) {
        let checkpoint = checkpoint.borrow();
        assert!(
            self.pins.owns(&checkpoint.pin),
            "the checkpoint is from another cursor"
        );
        self.place = self.window.place_of(checkpoint.index);
        (self.kind, self.split) = (checkpoint.kind, checkpoint.split);
        self.tested.set(checkpoint.tested);
        let split_here = self.split.filter(|split| split.index == checkpoint.index);
        self.rest = split_here.and_then(|_| T::without_fields(checkpoint.kind));
        self.cut = split_here.map_or(0, |split| split.at - self.window.span(self.place).start);
        self.is_careful = T::HAS_FIELDS || split_here.is_some();
    }
}

impl<K: LexKind> fmt::Debug for CursorCheckpoint<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CursorCheckpoint").finish_non_exhaustive()
    }
}
