//! Compares the contestants' speeds on the real inputs.

use std::hint::black_box;

use anyhow::{Context, Result};
use bench_harness::{Digest, Entry, Job, Measure, folding};
use contestant_lexgen::kernels;

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::{self, Table};

/// The contestant that the ratios are against.
pub const BASELINE: &str = "logos";
/// The pseudo-contestant that only reads the input.
pub const READ: &str = "read";
/// The workloads whose mean stands for source code.
const SOURCE_CODE: [&str; 3] = ["c", "rust", "python"];

/// The results of one measure.
#[derive(Debug)]
pub struct Comparison {
    pub measure: Measure,
    pub rows: Vec<Row>,
}

/// The results on one input.
#[derive(Debug)]
pub struct Row {
    pub input: Input,
    /// Each contestant's MB/s.
    speeds: Vec<(&'static str, f64)>,
}

/// Runs one measure on all the inputs, and prints its table.
pub fn compare(measure: Measure, inputs: &[Input], options: &Options) -> Result<Comparison> {
    let by_line = matches!(measure, Measure::Short | Measure::ShortCollect);
    let mut rows = Vec::new();
    for &input in inputs {
        // A file that is one long line says nothing of set-up cost.
        if by_line && input.text.len() > 1000 * input.text.lines().count() {
            continue;
        }
        let entries = entries(measure, input.workload, options);
        let (mut names, mut jobs): (Vec<_>, Vec<_>) = (entries.iter())
            .flat_map(|entry| jobs(entry, input.text))
            .unzip();
        race::check(&names, &mut jobs)
            .with_context(|| format!("{}, on `{}`", measure.title(), input.name))?;
        if measure == Measure::Iterate && options.wants_contestant(READ) {
            names.push(READ);
            jobs.push(read_once(input.text));
        }
        let times = race::times(&mut jobs, options.rounds);
        let speeds = times
            .iter()
            .map(|&time| race::megabytes_per_second(input.text, time));
        rows.push(Row {
            input,
            speeds: names.into_iter().zip(speeds).collect(),
        });
    }
    let comparison = Comparison { measure, rows };
    comparison.table().print();
    Ok(comparison)
}

fn entries(measure: Measure, workload: &str, options: &Options) -> Vec<Entry> {
    // The peers have no lazy quantifiers, so they get the same language written greedily.
    let peer_workload = workload.trim_end_matches("_lazy");
    let groups = [
        (contestant_logos::entries(), peer_workload),
        (contestant_lexgen::entries(), workload),
        (contestant_vector::entries(), workload),
        #[cfg(feature = "variants")]
        (contestant_variants::entries(), workload),
        (contestant_c::entries(), peer_workload),
    ];
    groups
        .into_iter()
        .flat_map(|(group, workload)| {
            group
                .into_iter()
                .filter(move |entry| entry.workload == workload)
        })
        .filter(|entry| entry.measure == measure)
        .filter(|entry| entry.contestant == BASELINE || options.wants_contestant(entry.contestant))
        .collect()
}

/// An entry's job and its name. The `vector` back end has one for each kernel.
fn jobs(entry: &Entry, text: &'static str) -> Vec<(&'static str, Box<dyn Job>)> {
    let kernels = kernels::available();
    if entry.contestant != contestant_vector::NAME || kernels.is_empty() {
        return vec![(entry.contestant, (entry.prepare)(text))];
    }
    let job = |(index, (name, kernel))| {
        let name: &str = format!("{}, {name}", entry.contestant).leak();
        match index {
            // lexgen chooses the first kernel by itself.
            0 => (name, (entry.prepare)(text)),
            _ => (name, kernels::forced(kernel, (entry.prepare)(text))),
        }
    };
    kernels.into_iter().enumerate().map(job).collect()
}

/// The limit for any lexer: one pass over the bytes, which the compiler vectorises.
fn read_once(text: &'static str) -> Box<dyn Job> {
    folding(move || Digest(black_box(text).bytes().fold(0, u8::wrapping_add).into()))
}

impl Comparison {
    /// Everyone who ran on some input, in order.
    pub fn contestants(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for &(name, _) in self.rows.iter().flat_map(|row| &row.speeds) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn table(&self) -> Table {
        let contestants = self.contestants();
        let title = format!("{}: MB/s (times {BASELINE})", self.measure.title());
        let mut table = Table::new(&title, &[&["input", "MB"], &contestants[..]].concat());
        for row in &self.rows {
            let size = format!("{:.1}", row.input.text.len() as f64 / 1e6);
            let cells = contestants
                .iter()
                .map(|&name| row.cell(name).unwrap_or_default());
            table.row(row.input.name, [size].into_iter().chain(cells));
        }
        let mut add_means = |label, rows: &[&Row]| {
            let means = contestants.iter().map(|name| geometric_mean(rows, name));
            table.row(label, [String::new()].into_iter().chain(means));
        };
        let mut rows = Vec::from_iter(&self.rows);
        add_means("geometric mean", &rows);
        rows.retain(|row| SOURCE_CODE.contains(&row.input.workload));
        if rows.len() == SOURCE_CODE.len() {
            add_means("mean of C, Rust and Python", &rows);
        }
        table
    }
}

fn geometric_mean(rows: &[&Row], contestant: &str) -> String {
    let ratios = rows.iter().filter_map(|row| row.ratio(contestant));
    table::geometric_mean(&Vec::from_iter(ratios))
}

impl Row {
    /// How many times as fast as the baseline a contestant was.
    pub fn ratio(&self, contestant: &str) -> Option<f64> {
        Some(self.speed(contestant)? / self.speed(BASELINE)?)
    }

    fn speed(&self, contestant: &str) -> Option<f64> {
        self.speeds
            .iter()
            .find(|(name, _)| *name == contestant)
            .map(|&(_, speed)| speed)
    }

    fn cell(&self, contestant: &str) -> Option<String> {
        let speed = self.speed(contestant)?;
        Some(match contestant {
            BASELINE | READ => format!("{speed:.0}"),
            _ => format!("{speed:.0} ({:.2})", self.ratio(contestant)?),
        })
    }
}
