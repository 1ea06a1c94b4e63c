//! re2c, flex and simdjson, where they are installed.

pub mod simdjson;

use bench_harness::Entry;

/// The tools that were not found when this crate was built.
pub const MISSING: &[&str] = &[
    #[cfg(not(re2c))]
    "re2c",
    #[cfg(not(flex))]
    "flex",
    #[cfg(not(simdjson))]
    "simdjson",
];

#[cfg(any(re2c, flex))]
macro_rules! lexer {
    ($tool:literal, $workload:literal) => {{
        use bench_harness::{Digest, Record, collecting, entries, folding};

        unsafe extern "C" {
            #[link_name = concat!($tool, "_", $workload, "_iterate")]
            fn iterate(text: *mut u8, length: usize) -> u64;
            #[link_name = concat!($tool, "_", $workload, "_collect")]
            fn collect(text: *mut u8, length: usize, records: *mut Record) -> usize;
        }

        entries!($tool, $workload,
            Iterate => |text| {
                let mut copy = [text.as_bytes(), b"\0\0"].concat();
                // SAFETY: the copy is writable and ends in two NULs, as flex needs; re2c needs one.
                folding(move || Digest(unsafe { iterate(copy.as_mut_ptr(), text.len()) }))
            },
            Collect => |text| {
                let mut copy = [text.as_bytes(), b"\0\0"].concat();
                collecting(
                    Vec::with_capacity(text.len()),
                    // SAFETY: as above, and no token is empty, so there is room for all of them.
                    move |records| unsafe {
                        let count = collect(copy.as_mut_ptr(), text.len(), records.as_mut_ptr());
                        records.set_len(count);
                    },
                    |records| Record::fold(Digest::default(), records),
                )
            },
        )
    }};
}

/// The entries of the tools that were found.
pub fn entries() -> Vec<Entry> {
    let lexers: Vec<Vec<Entry>> = vec![
        #[cfg(re2c)]
        lexer!("re2c", "json"),
        #[cfg(re2c)]
        lexer!("re2c", "c"),
        #[cfg(flex)]
        lexer!("flex", "json"),
        #[cfg(flex)]
        lexer!("flex", "c"),
    ];
    lexers.concat()
}
