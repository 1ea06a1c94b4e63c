//! The memory that `Token::tokenize` takes, by counting what it allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::Result;
use bench_harness::Measure;

use crate::inputs::Input;
use crate::race;
use crate::table::Table;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn grow(bytes: usize) {
    PEAK.fetch_max(LIVE.fetch_add(bytes, Relaxed) + bytes, Relaxed);
}

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        grow(layout.size());
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the block came from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        LIVE.fetch_sub(layout.size(), Relaxed);
        grow(size);
        // SAFETY: the block came from `System`.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

/// Runs `job`, and gives the most heap that it held at once.
pub fn peak_of<T>(job: impl FnOnce() -> T) -> (T, usize) {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    (job(), PEAK.load(Relaxed) - before)
}

/// Prints the bytes that a token takes, and the scratch memory of the engine.
pub fn footprint(inputs: &[Input]) -> Result<()> {
    let header = [
        "input",
        "tokens",
        "a token",
        "a token, with spare capacity",
        "scratch, at most",
    ];
    let mut table = Table::new("memory: bytes of heap in `Tokens`", &header);
    for input in inputs {
        // A piece that is long enough for every engine, and too short for spare capacity to count much.
        let boundary = |at| {
            (at..input.text.len())
                .find(|&at| input.text.is_char_boundary(at))
                .unwrap_or(input.text.len())
        };
        let middle = boundary(input.text.len() / 2);
        let piece = Usage::of(
            input.workload,
            &input.text[middle..boundary(middle + (32 << 10))],
        )?;
        let scratch = piece.peak - piece.kept;
        let Usage { tokens, kept, peak } = Usage::of(input.workload, input.text)?;
        let each = |bytes: usize| format!("{:.1}", bytes as f64 / tokens as f64);
        let cells = [
            tokens.to_string(),
            each(kept),
            each(peak.saturating_sub(scratch)),
            scratch.to_string(),
        ];
        table.row(input.name, cells);
    }
    table.print();
    Ok(())
}

struct Usage {
    tokens: u64,
    /// What is left after `shrink_to_fit`.
    kept: usize,
    peak: usize,
}

impl Usage {
    fn of(workload: &str, text: &'static str) -> Result<Self> {
        let mut job = (race::lexgen_entry(Measure::Keep, workload)?.prepare)(text);
        let before = LIVE.load(Relaxed);
        PEAK.store(before, Relaxed);
        job.run();
        let [kept, peak] = [&LIVE, &PEAK].map(|bytes| bytes.load(Relaxed) - before);
        Ok(Self {
            tokens: job.digest().0,
            kept,
            peak,
        })
    }
}
