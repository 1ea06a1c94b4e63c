//! lexgen against itself: a stream against the whole input, and two threads against one.

use anyhow::{Context, Result};
use bench_harness::Measure;

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::Table;

const LARGE: usize = 100_000_000;

pub fn stream(inputs: &[Input], options: &Options) -> Result<()> {
    compare(
        "stream: MB/s",
        [Measure::Iterate, Measure::Stream],
        inputs.iter().copied(),
        options.rounds,
    )
}

pub fn threads(inputs: &[Input], options: &Options) -> Result<()> {
    let enlarge = |input: &Input| {
        let text = input.text.repeat(LARGE.div_ceil(input.text.len()));
        Input {
            text: text.leak(),
            ..*input
        }
    };
    let title = "threads: MB/s, on each input repeated to 100 MB";
    let measures = [Measure::Collect, Measure::Parallel];
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build()?;
    pool.install(|| {
        compare(
            title,
            measures,
            inputs.iter().map(enlarge),
            options.long_rounds(),
        )
    })
}

fn compare(
    title: &str,
    measures: [Measure; 2],
    inputs: impl Iterator<Item = Input>,
    rounds: u32,
) -> Result<()> {
    let mut table = Table::new(
        title,
        &["input", measures[0].title(), measures[1].title(), "ratio"],
    );
    for input in inputs {
        let [usual, other] = measures.map(|measure| race::lexgen_entry(measure, input.workload));
        let mut jobs = race::prepare(&[usual?, other?], input.text).context(input.name)?;
        let times = if measures.contains(&Measure::Parallel) {
            race::elapsed_times(&mut jobs, rounds)
        } else {
            race::times(&mut jobs, rounds)
        };
        let speed = |&time| format!("{:.0}", race::megabytes_per_second(input.text, time));
        table.row(
            input.name,
            times
                .iter()
                .map(speed)
                .chain([format!("{:.2}", times[0] / times[1])]),
        );
    }
    table.print();
    Ok(())
}
