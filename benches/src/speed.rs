//! Compares the contestants' speeds on the real inputs.

use std::hint::black_box;

use anyhow::{Context, Result};
use bench_harness::{Digest, Entry, Job, Measure, folding};

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::Table;

/// The contestant that the ratios are against.
pub const BASELINE: &str = "logos";
/// The pseudo-contestant that only reads the input.
pub const READ: &str = "read";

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
        let mut names: Vec<_> = entries.iter().map(|entry| entry.contestant).collect();
        let mut jobs = race::prepare(&entries, input.text).context(input.name)?;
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
        let means = contestants
            .iter()
            .map(|name| format!("{:.2}", self.geometric_mean(name)));
        table.row("geometric mean", [String::new()].into_iter().chain(means));
        table
    }

    fn geometric_mean(&self, contestant: &str) -> f64 {
        let ratios = self.rows.iter().filter_map(|row| row.ratio(contestant));
        let logarithms: Vec<_> = ratios.map(f64::ln).collect();
        (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
    }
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
