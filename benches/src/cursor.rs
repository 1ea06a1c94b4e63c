//! Parsers on the cursor, against the same parsers on logos with `Peekable`.

use anyhow::{Result, ensure};
use bench_harness::descent::Reader;
use bench_harness::{Job, folding};
use contestant_cursor::LaneKernel;

use crate::inputs::Input;
use crate::options::Options;
use crate::race;
use crate::table::Table;

/// The least length of a small file.
const SMALL: usize = 600;

/// Prints a table for each parser, on whole inputs and on small files.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    let kernels = LaneKernel::all().filter_map(|(name, kernel)| Some((name, kernel?)));
    let (names, kernels): (Vec<_>, Vec<_>) =
        kernels.filter(|it| !it.0.starts_with("model")).unzip();
    for (title, descends, is_small) in [
        ("branch and peek", false, false),
        ("branch and peek, files of 600 bytes", false, true),
        ("recursive descent", true, false),
        ("recursive descent, files of 600 bytes", true, true),
    ] {
        let header = [&["input", "logos, MB/s", "no lexer", "cursor"], &names[..]].concat();
        let mut table = Table::new(&format!("cursor, {title}: times logos"), &header);
        for input in inputs {
            let reader = match (input.workload, descends) {
                ("c" | "rust" | "python" | "json", false) => Reader::Peeking,
                ("c" | "rust" | "python", true) => Reader::Code,
                ("json", true) if !is_small => Reader::Json,
                _ => continue,
            };
            let files = match is_small {
                true => small_files(input),
                false => vec![input.text],
            };
            let mut jobs = jobs(input.workload, reader, files.leak(), &kernels);
            jobs.iter_mut().for_each(|job| job.run());
            ensure!(
                jobs.iter().all(|job| job.digest() == jobs[0].digest()),
                "the parsers disagree on `{}` ({title})",
                input.name
            );
            let times = race::times(&mut jobs, options.rounds);
            let speed = format!("{:.0}", race::megabytes_per_second(input.text, times[0]));
            let ratios = times[1..].iter().map(|it| format!("{:.2}", times[0] / it));
            table.row(input.name, [speed].into_iter().chain(ratios));
        }
        table.print();
    }
    Ok(())
}

/// logos, tokens that are ready, the cursor as a user gets it, and the cursor on each kernel.
fn jobs(
    workload: &'static str,
    reader: Reader,
    files: &'static [&'static str],
    kernels: &[LaneKernel],
) -> Vec<Box<dyn Job>> {
    let logos = move || contestant_peekable::read(workload, reader, files);
    let cursor = move || contestant_cursor::read(workload, reader, files);
    let forced = (kernels.iter()).map(|&kernel| folding(move || kernel.force(cursor)));
    let ready = files
        .iter()
        .map(|it| contestant_cursor::ready(workload, it));
    let ready = Vec::from_iter(ready);
    let no_lexer = move || {
        let mut ready = ready.iter();
        reader.read(files, |_| ready.next().expect("one for each file").replay())
    };
    [folding(logos), folding(no_lexer), folding(cursor)]
        .into_iter()
        .chain(forced)
        .collect()
}

/// The input, cut where a token starts. A processor would learn one small file that was repeated.
fn small_files(input: &Input) -> Vec<&'static str> {
    let (mut files, mut start) = (Vec::new(), 0);
    for at in contestant_cursor::starts(input.workload, input.text) {
        if at - start >= SMALL {
            files.push(&input.text[start..at]);
            start = at;
        }
    }
    files.push(&input.text[start..]);
    files
}
