//! Going back to an earlier token, without lexing it again.

use core::borrow::Borrow;
use core::fmt;

use super::pins::Pin;
use super::{Cursor, CursorToken, Split};
use crate::kinds::{KindSet, LexKind};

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
