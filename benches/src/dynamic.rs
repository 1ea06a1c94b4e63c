//! Lexers whose rules come at run time, against logos with the same rules compiled in.

use anyhow::{Context, Result, ensure};
use bench_harness::{Entry, Measure};
use bench_specs::Workload;
use contestant_dynamic::{Contestant, Dynamic, RegexAutomata};

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::Table;

/// Prints a table for each measure, and one for the time to build a lexer.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    let has_input = |it: &Workload| inputs.iter().any(|input| input.workload == it.name);
    let workloads = Vec::from_iter(Workload::portable().into_iter().filter(has_input));
    let lexers =
        (workloads.iter()).map(|it| (it.name, Dynamic::build(it), RegexAutomata::build(it)));
    let lexers = Vec::from_iter(lexers);
    for measure in [Measure::Iterate, Measure::Collect, Measure::Short] {
        let title = format!("rules at run time, {}: MB/s (times logos)", measure.title());
        let mut table = Table::new(
            &title,
            &["input", "logos", Dynamic::NAME, RegexAutomata::NAME],
        );
        for input in inputs {
            // A file that is one long line says nothing of set-up cost.
            let has_lines = input.text.len() <= 1000 * input.text.lines().count();
            if let Some((_, ours, peer)) = lexers.iter().find(|it| it.0 == input.workload)
                && (measure != Measure::Short || has_lines)
            {
                table.row(input.name, speeds(measure, input, ours, peer, options)?);
            }
        }
        table.print();
    }
    build_times(&workloads, options).print();
    Ok(())
}

fn speeds(
    measure: Measure,
    input: &Input,
    ours: &Dynamic,
    peer: &RegexAutomata,
    options: &Options,
) -> Result<Vec<String>> {
    let is_wanted = |it: &Entry| (it.measure, it.workload) == (measure, input.workload);
    let logos = contestant_logos::entries().into_iter().find(is_wanted);
    let mut jobs = [
        (logos.context("logos has no such entry")?.prepare)(input.text),
        ours.job(measure, input.text),
        peer.job(measure, input.text),
    ];
    jobs.iter_mut().for_each(|job| job.run());
    for (job, name) in jobs[1..].iter().zip([Dynamic::NAME, RegexAutomata::NAME]) {
        let agrees = job.digest() == jobs[0].digest();
        ensure!(
            agrees,
            "logos and {name} find different tokens in {} ({measure:?})",
            input.name
        );
    }
    let times = race::times(&mut jobs, options.rounds);
    let speed = |time| race::megabytes_per_second(input.text, time);
    let others =
        (times[1..].iter()).map(|&time| format!("{:.0} ({:.2})", speed(time), times[0] / time));
    Ok([format!("{:.0}", speed(times[0]))]
        .into_iter()
        .chain(others)
        .collect())
}

fn build_times(workloads: &[Workload], options: &Options) -> Table {
    let header = ["workload", "rules", Dynamic::NAME, RegexAutomata::NAME];
    let mut table = Table::new("rules at run time: ms from patterns to a lexer", &header);
    for workload in workloads {
        let mut jobs = [
            Dynamic::build_job(workload),
            RegexAutomata::build_job(workload),
        ];
        let times = race::times(&mut jobs, options.long_rounds());
        let cells = times.iter().map(|time| format!("{:.2}", time * 1e3));
        table.row(
            workload.name,
            [workload.rules.len().to_string()].into_iter().chain(cells),
        );
    }
    table
}
