//! For tests: gives a kernel each of its slices in an allocation of exactly that size.
//!
//! The engine cuts all its buffers from one allocation. A memory checker sees only the edges of
//! allocations, so it would miss a kernel that runs from one buffer into the next.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::kernel::{CHUNK, Chunk, Kernel, Run};
use super::profile::Profile;
use crate::contract::lane::WIDTH;

/// Wraps the kernel that this function detects.
pub(super) struct Isolated(pub(super) fn() -> Option<&'static dyn Kernel>);

impl Isolated {
    fn kernel(&self) -> &'static dyn Kernel {
        self.0().expect("only a kernel that can run is wrapped")
    }
}

fn copy<T: Copy>(slice: &[T]) -> Box<[T]> {
    slice.into()
}

/// A copy of a slice that the kernel writes to. Dropping it copies the contents back.
struct Output<'a, T: Copy> {
    copy: Box<[T]>,
    original: &'a mut [T],
}

fn output<T: Copy>(original: &mut [T]) -> Output<'_, T> {
    Output {
        copy: copy(original),
        original,
    }
}

impl<T: Copy> Drop for Output<'_, T> {
    fn drop(&mut self) {
        self.original.copy_from_slice(&self.copy);
    }
}

impl Kernel for Isolated {
    fn profile(&self, is_packed: bool) -> &'static Profile {
        self.kernel().profile(is_packed)
    }

    fn classify(&self, text: &[Chunk], table: &[u8; 256], columns: &mut [Chunk]) -> bool {
        self.kernel()
            .classify(&copy(text), table, &mut output(columns).copy)
    }

    fn run(&self, run: Run<'_>) -> usize {
        self.kernel().run(Run {
            next: &copy(run.next),
            text: &copy(run.text),
            columns: &copy(run.columns),
            states: &mut output(run.states).copy,
            spare: &mut output(run.spare).copy,
            ..run
        })
    }

    fn marked(
        &self,
        keys: &[Chunk],
        values: &[Chunk],
        offset: u16,
        positions: &mut [u16],
        picked: &mut [u8],
    ) -> (usize, usize) {
        self.kernel().marked(
            &copy(keys),
            &copy(values),
            offset,
            &mut output(positions).copy,
            &mut output(picked).copy,
        )
    }

    fn drop_skips(
        &self,
        states: &[Chunk],
        table: &[u8; WIDTH],
        bounds: &[u16],
        spans: &mut [[u16; 2]],
        kinds: &mut [u8],
    ) -> usize {
        self.kernel().drop_skips(
            &copy(states),
            table,
            &copy(bounds),
            &mut output(spans).copy,
            &mut output(kinds).copy,
        )
    }

    fn outcomes(&self, kinds: &[Chunk], tables: &[[u8; WIDTH]; 2], outcomes: &mut [[u16; CHUNK]]) {
        self.kernel()
            .outcomes(&copy(kinds), tables, &mut output(outcomes).copy);
    }

    fn widen(&self, spans: &[[u16; 2]], offset: u32, wide: &mut Vec<u32>) {
        self.kernel().widen(&copy(spans), offset, wide);
    }
}
