//! A flag that can be raised through a shared reference, on any target.
//!
//! It is an `AtomicBool` where the target has one, so that lexers are `Send` and `Sync`, and a
//! `Cell` elsewhere. No stable `cfg` says which: `target_has_atomic` is also unset on targets that
//! have the type and only lack its swaps. So name resolution decides.

// Each target uses only a part of this, and only streams make a flag.
#![allow(dead_code, unused_imports)]

use core::cell::Cell;
use core::sync::atomic::Ordering;

#[derive(Default)]
pub(crate) struct Flag(<() as Target>::Bool);

impl Flag {
    #[inline]
    pub(crate) fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

trait Target {
    type Bool;
}

const _: () = {
    // If this brings in an `AtomicBool`, it hides the one below.
    use core::sync::atomic::*;

    impl Target for () {
        type Bool = AtomicBool;
    }
};

#[derive(Default)]
struct AtomicBool(Cell<bool>);

impl AtomicBool {
    fn store(&self, value: bool, _: Ordering) {
        self.0.set(value);
    }

    fn load(&self, _: Ordering) -> bool {
        self.0.get()
    }
}
