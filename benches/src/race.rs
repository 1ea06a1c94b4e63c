//! Times jobs in turn, so that a drift in the machine's speed falls on all of them alike.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use bench_harness::{Entry, Job, Measure};

/// The default build of lexgen's entry for a measure.
pub fn lexgen_entry(measure: Measure, workload: &str) -> Result<Entry> {
    let key = |entry: &Entry| (entry.contestant, entry.measure, entry.workload);
    let mut entries = contestant_lexgen::entries().into_iter();
    entries
        .find(|entry| key(entry) == ("lexgen", measure, workload))
        .context("lexgen has no such entry")
}

/// Prepares the entries for a text, and checks that they all find the same tokens.
pub fn prepare(entries: &[Entry], text: &'static str) -> Result<Vec<Box<dyn Job>>> {
    let mut jobs: Vec<_> = entries.iter().map(|entry| (entry.prepare)(text)).collect();
    jobs.iter_mut().for_each(|job| job.run());
    for (entry, job) in entries.iter().zip(&jobs) {
        ensure!(
            job.digest() == jobs[0].digest(),
            "{} and {} find different tokens ({:?}, workload `{}`)",
            entries[0].contestant,
            entry.contestant,
            entry.measure,
            entry.workload,
        );
    }
    Ok(jobs)
}

/// The best time of each job, in seconds.
pub fn best_times(jobs: &mut [Box<dyn Job>], rounds: u32) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; jobs.len()];
    for _ in 0..rounds {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            let start = Instant::now();
            black_box(&mut *job).run();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

/// The speed of one pass over a text.
pub fn megabytes_per_second(text: &str, seconds: f64) -> f64 {
    text.len() as f64 / 1e6 / seconds
}
