//! simdjson's first stage. It is written by hand for JSON, and finds only where tokens start, so it
//! shows the limit for a lexer.

use bench_harness::Job;

/// `None` if simdjson was not installed when this crate was built.
#[cfg(not(simdjson))]
pub fn first_stage(_: &str) -> Option<Box<dyn Job>> {
    None
}

/// `None` if simdjson refuses the text.
#[cfg(simdjson)]
pub fn first_stage(text: &str) -> Option<Box<dyn Job>> {
    unsafe extern "C" {
        fn simdjson_first_stage(text: *const u8, length: usize, capacity: usize) -> bool;
    }

    let (padded, length) = ([text.as_bytes(), &[0; 256]].concat(), text.len());
    // SAFETY: the copy has that capacity, and the padding that simdjson may read.
    let run = move || unsafe { simdjson_first_stage(padded.as_ptr(), length, padded.len()) };
    run().then(|| bench_harness::folding(move || bench_harness::Digest(run().into())))
}
