//! lexgen's `vector` back end. It only iterates here, since `tokenize` is the same on every back end.

/// The contestant's name.
pub const NAME: &str = "vector";

macro_rules! loops {
    ($workload:literal) => {
        pub fn entries() -> Vec<bench_harness::Entry> {
            bench_harness::pulling_entries!(crate::NAME, $workload)
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/workloads.rs"));
