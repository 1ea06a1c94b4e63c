//! Times jobs in turn, so that a drift in the machine's speed falls on all of them alike.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use bench_harness::{Entry, Job, Measure};
use cpu_time::ThreadTime;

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
    let names = Vec::from_iter(entries.iter().map(|entry| entry.contestant));
    check(&names, &mut jobs).with_context(|| {
        format!(
            "{:?}, workload `{}`",
            entries[0].measure, entries[0].workload
        )
    })?;
    Ok(jobs)
}

/// Runs each job once, and checks that they all find the same tokens.
pub fn check(names: &[&str], jobs: &mut [Box<dyn Job>]) -> Result<()> {
    jobs.iter_mut().for_each(|job| job.run());
    for (name, job) in names.iter().zip(&*jobs) {
        ensure!(
            job.digest() == jobs[0].digest(),
            "{} and {name} find different tokens",
            names[0],
        );
    }
    Ok(())
}

/// The typical processor time of each job, in seconds. It leaves out the time in which other
/// programs had the core, which on a busy machine can be many times a short job's own.
pub fn times(jobs: &mut [Box<dyn Job>], rounds: u32) -> Vec<f64> {
    in_turn(jobs, rounds, |job| {
        let start = ThreadTime::now();
        black_box(job).run();
        start.elapsed().as_secs_f64()
    })
}

/// The typical elapsed time of each job, for jobs that use other threads.
pub fn elapsed_times(jobs: &mut [Box<dyn Job>], rounds: u32) -> Vec<f64> {
    in_turn(jobs, rounds, |job| {
        let start = Instant::now();
        black_box(job).run();
        start.elapsed().as_secs_f64()
    })
}

fn in_turn(jobs: &mut [Box<dyn Job>], rounds: u32, time: fn(&mut Box<dyn Job>) -> f64) -> Vec<f64> {
    let rounds: Vec<Vec<f64>> = (0..rounds)
        .map(|_| jobs.iter_mut().map(time).collect())
        .collect();
    typical(&rounds)
}

/// Each contestant's median time relative to its round, at the pace of the median round.
///
/// Best times would not do: on a shared machine they come from quiet moments, which favour whoever
/// happens to run in them.
pub fn typical(rounds: &[Vec<f64>]) -> Vec<f64> {
    let pace = |round: &[f64]| {
        (round.iter().map(|time| time.ln()).sum::<f64>() / round.len() as f64).exp()
    };
    let usual_pace = median(rounds.iter().map(|round| pace(round)));
    (0..rounds[0].len())
        .map(|at| usual_pace * median(rounds.iter().map(|round| round[at] / pace(round))))
        .collect()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

/// The speed of one pass over a text.
pub fn megabytes_per_second(text: &str, seconds: f64) -> f64 {
    text.len() as f64 / 1e6 / seconds
}
