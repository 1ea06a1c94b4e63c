//! Which kernel the lanes use: the best that the processor has, unless a test or the benchmark says.

use crate::kernels::lanes::{self, Kernel};

/// A kernel that this processor can run.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), allow(unreachable_pub))]
pub struct LaneKernel(pub(crate) &'static dyn Kernel);

#[cfg(feature = "std")]
std::thread_local! {
    /// The kernel that this thread was told to use, and how many matches it has since found.
    static FORCED: core::cell::Cell<Option<(LaneKernel, u64)>> = const { core::cell::Cell::new(None) };
}

/// `None` on a processor without vectors, where the scanner is faster.
#[inline]
pub(crate) fn chosen() -> Option<LaneKernel> {
    #[cfg(feature = "std")]
    if let Some((kernel, _)) = FORCED.get() {
        return Some(kernel);
    }
    lanes::best().map(LaneKernel)
}

#[inline]
pub(super) fn count_matches(count: usize) {
    #[cfg(feature = "std")]
    if let Some((kernel, before)) = FORCED.get() {
        FORCED.set(Some((kernel, before + count as u64)));
    }
    let _ = count;
}

#[cfg(feature = "std")]
impl LaneKernel {
    /// Every kernel by name, with `None` for those that this build or this processor lacks.
    #[inline]
    pub fn all() -> impl Iterator<Item = (&'static str, Option<Self>)> {
        lanes::all().map(|(name, kernel)| (name, kernel.map(Self)))
    }

    /// Makes this thread's lexers use this kernel during `work`. Also returns how many matches the
    /// kernel gave them, which shows that it ran.
    pub fn force<R>(self, work: impl FnOnce() -> R) -> (R, u64) {
        struct Restore(Option<(LaneKernel, u64)>);

        impl Drop for Restore {
            fn drop(&mut self) {
                FORCED.set(self.0);
            }
        }

        let _restore = Restore(FORCED.replace(Some((self, 0))));
        let result = work();
        (result, FORCED.get().map_or(0, |(_, count)| count))
    }
}
