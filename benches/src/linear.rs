//! How time grows with the length of a hostile input.

use anyhow::Result;

use crate::options::Options;
use crate::race;
use crate::table::Table;

const LENGTHS: [usize; 3] = [100_000, 1_000_000, 10_000_000];

/// Prints the times, and their greatest growth from one length to ten times that length.
pub fn growth(options: &Options) -> Result<()> {
    let header = [
        "rules",
        "measure",
        "100 KB",
        "1 MB",
        "10 MB",
        "worst growth",
    ];
    let mut table = Table::new("hostile inputs: milliseconds", &header);
    for case in contestant_lexgen::hostile::cases() {
        let mut jobs = Vec::new();
        for length in LENGTHS {
            let text = case.motif.repeat(length / case.motif.len());
            jobs.extend(race::prepare(&case.entries, text.leak())?);
        }
        let all_times = race::times(&mut jobs, options.long_rounds());
        for (index, entry) in case.entries.iter().enumerate() {
            let times: Vec<_> = all_times[index..]
                .iter()
                .step_by(case.entries.len())
                .collect();
            let growth = times
                .windows(2)
                .map(|pair| pair[1] / pair[0])
                .fold(0.0, f64::max);
            let mut cells = vec![entry.measure.title().to_owned()];
            cells.extend(times.iter().map(|&time| format!("{:.2}", time * 1e3)));
            cells.push(format!("{growth:.1}"));
            table.row(entry.workload, cells);
        }
    }
    table.print();
    Ok(())
}
