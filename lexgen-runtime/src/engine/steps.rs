//! A count of the input examined, so that tests can check linear time without a clock.

#[cfg(feature = "count_steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// The steps that this thread has taken since the last call.
#[cfg(feature = "count_steps")]
pub fn take_steps() -> u64 {
    STEPS.take()
}

#[inline(always)]
pub(crate) fn count(steps: usize) {
    #[cfg(feature = "count_steps")]
    STEPS.set(STEPS.get() + steps as u64);
    let _ = steps;
}
