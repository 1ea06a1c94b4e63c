//! The kernels of the lane engine, one for each kind of processor.
//!
//! They run one algorithm, and differ most in where the automaton is. With AVX-512 VBMI it is in
//! [`registers`], where one instruction makes a look-up for 64 lanes. AVX2 and NEON have no shuffle
//! that wide, so for them it is in [`memory`], and their vectors serve the steps before and after.

// Each of the algorithm's files is compiled if any kernel may use it, and so may go unused.
#![cfg_attr(
    not(all(
        feature = "alloc",
        feature = "detect",
        target_arch = "x86_64",
        target_feature = "sse2",
        target_pointer_width = "64",
        not(miri),
        not(feature = "forbid_unsafe")
    )),
    allow(dead_code)
)]

#[cfg(feature = "force_kernel")]
mod isolated;
mod kernel;
mod memory;
#[cfg(feature = "force_kernel")]
mod model;
mod places;
mod profile;
mod registers;
#[cfg_attr(feature = "forbid_unsafe", path = "safe_slab.rs")]
mod slab;
mod vectors;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use self::kernel::widen;
pub(crate) use self::kernel::{CHUNK, Column, Kernel, LEAD, Lessons, Run, Upcoming, marked_bits};
pub(crate) use self::profile::{LONGEST_BLOCK, Place, Profile};
pub(crate) use self::slab::{Bytes, Slab};

/// Without `unsafe` the engine never runs, so there is nothing to model.
#[cfg(feature = "force_kernel")]
const MODELS: bool = !cfg!(feature = "forbid_unsafe");

/// The tests count steps. The benchmark, which must not pay for the copies, does not.
#[cfg(feature = "force_kernel")]
const ISOLATES: bool = cfg!(feature = "count_steps");

/// Declares the vector kernels, the best first. Each module has a function `detect`.
///
/// Their assembly takes pointers to have 64 bits, and Miri runs none.
macro_rules! kernels {
    ($($name:ident if $condition:meta,)*) => {
        $(
            #[cfg(all($condition, target_pointer_width = "64", not(miri), not(feature = "forbid_unsafe")))]
            mod $name;

            #[cfg(not(all($condition, target_pointer_width = "64", not(miri), not(feature = "forbid_unsafe"))))]
            mod $name {
                #[inline]
                pub(super) fn detect() -> Option<&'static dyn super::Kernel> {
                    None
                }
            }
        )*

        /// The fastest kernel that this build has and this processor can run.
        #[inline]
        pub(crate) fn best() -> Option<&'static dyn Kernel> {
            None$(.or_else($name::detect))*
        }

        /// Every kernel by name, if it can run. The models run on any processor.
        #[cfg(feature = "force_kernel")]
        pub(crate) fn all() -> impl Iterator<Item = (&'static str, Option<&'static dyn Kernel>)> {
            [
                $((stringify!($name), $name::detect().map(|kernel| match ISOLATES {
                    true => &const { isolated::Isolated($name::detect) },
                    false => kernel,
                })),)*
                ("model-avx512", MODELS.then_some(&model::Model::Avx512 as _)),
                ("model-avx2-neon", MODELS.then_some(&model::Model::Narrow as _)),
            ]
            .into_iter()
        }
    };
}

kernels! {
    avx512 if all(target_arch = "x86_64", target_feature = "sse2", feature = "detect"),
    avx2 if all(target_arch = "x86_64", target_feature = "sse2", feature = "detect"),
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
}
