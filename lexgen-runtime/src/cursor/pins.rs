//! Which of its tokens a cursor must keep for checkpoints.
//!
//! A checkpoint holds a counted reference, a *pin*, that it shares with the other checkpoints of the
//! same stretch of tokens. The cursor holds each pin too, so a count of one says that nobody can come
//! back to that stretch. While any pin is held, `advance` hands out clones and keeps the tokens.

use alloc::collections::VecDeque;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

/// How many tokens share a pin, and so an allocation.
const STRETCH: usize = 256;

/// The index at which a stretch starts.
pub(super) type Pin = Shared<usize>;

pub(super) struct Pins<T> {
    /// In the order of their stretches.
    pins: VecDeque<Pin>,
    /// `T::clone`, which only `checkpoint` may ask for.
    pub(super) copy: Option<fn(&T) -> T>,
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
    pub(super) fn pin(&mut self, index: usize) -> Pin {
        let stretch = index - index % STRETCH;
        let position = self.position(stretch).unwrap_or_else(|position| {
            self.pins.insert(position, Shared::new(stretch));
            position
        });
        Shared::clone(&self.pins[position])
    }

    #[inline]
    pub(super) fn owns(&self, pin: &Pin) -> bool {
        (self.position(**pin)).is_ok_and(|position| Shared::ptr_eq(&self.pins[position], pin))
    }
}
