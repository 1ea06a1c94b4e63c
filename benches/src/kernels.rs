//! `tokenize` on each kernel that the processor has: on whole inputs, and on files of ordinary size.
//!
//! A processor learns the branches of a small file that is lexed again and again. So the small files
//! are pieces of a large one, and a round goes through all of them.

use anyhow::{Context, Result, ensure};
use bench_harness::{Digest, Entry, Job, Measure};
use contestant_lexgen::kernels::{available, forced};

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::Table;

/// The least sizes of the pieces, in bytes.
const SIZES: [usize; 3] = [600, 4096, 16_384];
/// About this much of an input is timed, in pieces from all over it.
const SAMPLE: usize = 1 << 20;

/// Where a piece may end.
#[derive(Clone, Copy)]
enum Cut {
    AtTokens,
    /// Many pieces then begin or end inside a comment or a string, as half-typed code does.
    AtLines,
}

/// Collects whole inputs into a reused buffer, with simdjson's first stage as the limit for JSON.
pub fn whole(inputs: &[Input], options: &Options) -> Result<()> {
    let header = [
        &["input", "logos, MB/s"],
        &names()[..],
        &["simdjson, stage 1"],
    ]
    .concat();
    let mut table = Table::new("collect, by kernel: times logos", &header);
    for input in inputs {
        let mut jobs = contestants(Measure::Collect, input, &[input.text])?;
        if input.workload == "json" {
            jobs.extend(contestant_c::simdjson::first_stage(input.text));
        }
        let times = race::times(&mut jobs, options.rounds);
        let speed = format!("{:.0}", race::megabytes_per_second(input.text, times[0]));
        let cells = [speed].into_iter().chain(ratios(&times));
        let cells = cells.chain([String::new()]).take(header.len() - 1);
        table.row(input.name, cells);
    }
    table.print();
    Ok(())
}

/// Collects each piece of the inputs into a new buffer.
pub fn files(inputs: &[Input], options: &Options) -> Result<()> {
    let sizes = SIZES.map(|size| format!("{size} bytes"));
    let header = [&["input"], &sizes.each_ref().map(String::as_str)[..]].concat();
    for (cut, place) in [(Cut::AtTokens, "tokens"), (Cut::AtLines, "any line")] {
        let title = format!(
            "files cut at {place}: times logos, on {}",
            names().join(" / ")
        );
        let mut table = Table::new(&title, &header);
        for input in inputs {
            let ends = match cut {
                Cut::AtTokens => (logos_entry(Measure::Fresh, input)?.prepare)(input.text).ends(),
                Cut::AtLines => Some(input.text.match_indices('\n').map(|it| it.0 + 1).collect()),
            };
            let ends = ends.context("logos's job does not tell where its tokens end")?;
            // A text with a few long lines cannot be cut into small pieces at them.
            if ends.len() < input.text.len() / SIZES[0] {
                continue;
            }
            let mut cells = Vec::new();
            for size in SIZES {
                let pieces = pieces(input.text, &ends, size);
                let mut jobs = contestants(Measure::Fresh, input, &pieces)?;
                cells.push(ratios(&race::times(&mut jobs, options.rounds)).join(" / "));
            }
            table.row(input.name, cells);
        }
        table.print();
    }
    Ok(())
}

/// Pieces of at least `size` bytes, each of which stops at the first of `ends` that it can.
fn pieces(text: &'static str, ends: &[usize], size: usize) -> Vec<&'static str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for &end in ends {
        if end - start >= size {
            pieces.push(&text[start..end]);
            start = end;
        }
    }
    let step = (text.len() / SAMPLE).max(1);
    pieces.into_iter().step_by(step).collect()
}

/// What the columns for lexgen are called.
fn names() -> Vec<&'static str> {
    let names: Vec<_> = available().iter().map(|&(name, _)| name).collect();
    if names.is_empty() {
        vec!["scanner"]
    } else {
        names
    }
}

/// A job for logos and one for each of [`names`], which all find the same tokens in `texts`.
fn contestants(
    measure: Measure,
    input: &Input,
    texts: &[&'static str],
) -> Result<Vec<Box<dyn Job>>> {
    let job = |entry: Entry| -> Box<dyn Job> {
        Box::new(Each(
            texts.iter().map(|text| (entry.prepare)(text)).collect(),
        ))
    };
    let lexgen = race::lexgen_entry(measure, input.workload)?;
    let mut jobs = vec![job(logos_entry(measure, input)?), job(lexgen)];
    let others = available().into_iter().skip(1);
    jobs.extend(others.map(|(_, kernel)| forced(kernel, job(lexgen))));
    jobs.iter_mut().for_each(|job| job.run());
    for (job, name) in jobs[1..].iter().zip(names()) {
        ensure!(
            job.digest() == jobs[0].digest(),
            "logos and lexgen on {name} find different tokens in `{}`",
            input.name,
        );
    }
    Ok(jobs)
}

fn logos_entry(measure: Measure, input: &Input) -> Result<Entry> {
    let key = (measure, input.workload.trim_end_matches("_lazy"));
    let mut entries = contestant_logos::entries().into_iter();
    entries
        .find(|entry| (entry.measure, entry.workload) == key)
        .context("logos has no such entry")
}

/// How many times as fast as the first job each of the others is.
fn ratios(times: &[f64]) -> Vec<String> {
    let ratio = |time| format!("{:.2}", times[0] / time);
    times[1..].iter().map(ratio).collect()
}

/// One job after another.
struct Each(Vec<Box<dyn Job>>);

impl Job for Each {
    fn run(&mut self) {
        self.0.iter_mut().for_each(|job| job.run());
    }

    fn digest(&self) -> Digest {
        let add = |all: Digest, job: &dyn Job| all.word(job.digest().0);
        self.0
            .iter()
            .map(AsRef::as_ref)
            .fold(Digest::default(), add)
    }
}
