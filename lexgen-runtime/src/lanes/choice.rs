//! Which kernel the lanes use: the best that the processor has, unless a test or the benchmark says.

use crate::kernels::lanes::{self, Kernel};

/// A kernel that this processor can run.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "force_kernel"), allow(unreachable_pub))]
pub struct LaneKernel {
    pub(crate) kernel: &'static dyn Kernel,
    /// Whether it runs also where the scanner would be faster.
    pub(crate) is_eager: bool,
}

#[cfg(feature = "force_kernel")]
std::thread_local! {
    static FORCED: core::cell::Cell<Option<LaneKernel>> = const { core::cell::Cell::new(None) };
    static MATCHES: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// `None` on a processor without vectors, where the scanner is faster.
#[inline]
pub(crate) fn chosen() -> Option<LaneKernel> {
    #[cfg(feature = "force_kernel")]
    if let Some(forced) = FORCED.get().or_else(from_environment) {
        return Some(forced);
    }
    lanes::best().map(LaneKernel::new)
}

/// The kernel that the variable `LEXGEN_KERNEL` names, so that any test can be run on any kernel.
#[cfg(feature = "force_kernel")]
fn from_environment() -> Option<LaneKernel> {
    static NAMED: std::sync::OnceLock<Option<LaneKernel>> = std::sync::OnceLock::new();
    *NAMED.get_or_init(|| {
        let wanted = std::env::var("LEXGEN_KERNEL").ok()?;
        let named = LaneKernel::all().find_map(|(name, kernel)| kernel.filter(|_| name == wanted));
        Some(named.expect("LEXGEN_KERNEL must name a kernel that this processor can run"))
    })
}

/// Whether a test has asked for the lanes to start at once.
#[inline(always)]
pub(super) fn is_eager() -> bool {
    #[cfg(feature = "force_kernel")]
    if let Some(forced) = FORCED.get() {
        return forced.is_eager;
    }
    false
}

#[inline]
pub(super) fn count_matches(count: usize) {
    #[cfg(feature = "force_kernel")]
    MATCHES.set(MATCHES.get().wrapping_add(count));
    let _ = count;
}

impl LaneKernel {
    #[inline]
    fn new(kernel: &'static dyn Kernel) -> Self {
        Self {
            kernel,
            is_eager: false,
        }
    }
}

#[cfg(feature = "force_kernel")]
impl LaneKernel {
    /// Every kernel by name, the best first, with `None` for those that this build or this processor
    /// lacks. The last two are models in plain Rust, which run only when they are forced to.
    #[inline]
    pub fn all() -> impl Iterator<Item = (&'static str, Option<Self>)> {
        lanes::all().map(|(name, kernel)| (name, kernel.map(Self::new)))
    }

    /// The same kernel, also for the short and broken texts of tests.
    #[inline]
    #[must_use]
    pub fn eager(self) -> Self {
        Self {
            is_eager: true,
            ..self
        }
    }

    /// Makes the lexers that this thread starts during `work` use this kernel.
    pub fn force<R>(self, work: impl FnOnce() -> R) -> R {
        struct Restore(Option<LaneKernel>);

        impl Drop for Restore {
            fn drop(&mut self) {
                FORCED.set(self.0);
            }
        }

        let _restore = Restore(FORCED.replace(Some(self)));
        work()
    }

    /// How many matches this thread's lexers have taken from the lanes since the last call. It shows
    /// that a kernel ran.
    #[inline]
    pub fn take_matches() -> usize {
        MATCHES.take()
    }
}
