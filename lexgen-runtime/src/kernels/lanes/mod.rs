//! The kernels of the lane engine, one for each kind of processor.
//!
//! They run one algorithm, and differ most in where the automaton is. With AVX-512 VBMI it is in
//! [`registers`], where one instruction makes a look-up for 64 lanes. AVX2 and NEON have no shuffle
//! that wide, so for them it is in [`memory`], and their vectors serve the steps before and after.

#![allow(
    dead_code,
    reason = "each build uses only the parts that its kernels need"
)]

mod kernel;
mod memory;
mod model;
mod places;
mod registers;
mod vectors;
mod walk;

pub(crate) use self::kernel::{
    CHUNK, Column, Kernel, LEAD, Lessons, Profile, Run, Upcoming, marked_bits, widen,
};

/// Declares the vector kernels, the best first. Each module has a function `detect`.
macro_rules! kernels {
    ($($name:ident if $condition:meta,)*) => {
        $(
            #[cfg(all($condition, not(feature = "forbid_unsafe")))]
            mod $name;

            #[cfg(not(all($condition, not(feature = "forbid_unsafe"))))]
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

        /// Every kernel by name, if it can run. The models always can.
        #[inline]
        pub(crate) fn all() -> impl Iterator<Item = (&'static str, Option<&'static dyn Kernel>)> {
            [
                $((stringify!($name), $name::detect()),)*
                ("model-registers", Some(&model::Model::Registers as _)),
                ("model-memory", Some(&model::Model::Memory as _)),
            ]
            .into_iter()
        }
    };
}

kernels! {
    avx512 if all(target_arch = "x86_64", target_feature = "sse2", feature = "std"),
    avx2 if all(target_arch = "x86_64", target_feature = "sse2", feature = "std"),
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
}
