//! Published lexers on `lexgen-logos`, with and without its feature `vector`, and their limit.

use anyhow::Result;

use super::generator::Generator;
use super::lexers::LEXERS;
use super::loaded::{Loaded, check_agreement};
use super::ratios::{Columns, Ratios};
use super::{LOOPS, Program, or_skip};
use crate::options::Options;
use crate::table::Table;

const REPLAYED: &str = include_str!("../../programs/replayed.rs");

/// The column of the lexer that costs nothing.
const LIMIT: &str = "limit";
/// The name of each contestant, for its column and for `--contestant`.
const CONTESTANTS: [(&str, Generator); 3] = [
    ("lexgen", Generator::Lexgen),
    ("vector", Generator::Vector),
    (LIMIT, Generator::Replay),
];

/// A contestant's build of each lexer.
struct Builds {
    label: &'static str,
    generator: Generator,
    programs: Vec<Loaded>,
}

/// Prints each lexer's speed relative to logos, walking and collecting.
pub fn compare(options: &Options) -> Result<()> {
    let wanted = LEXERS.iter().filter(|it| options.wants_program(it.name));
    let (programs, inputs): (Vec<_>, Vec<_>) = wanted
        .filter_map(|it| or_skip(it.name, || Ok((it.program()?, it.files()?))))
        .unzip();
    if programs.is_empty() {
        return Ok(());
    }
    let baselines = build(Generator::Logos, &programs)?;
    let mut contestants = Vec::new();
    for (label, generator) in CONTESTANTS {
        if options.wants_contestant(label) {
            let programs = build(generator, &programs)?;
            contestants.push(Builds {
                label,
                generator,
                programs,
            });
        }
    }
    if options.build_only {
        return Ok(());
    }

    let mut walking = Ratios::default();
    let mut collecting = Ratios::default();
    for (index, (program, files)) in programs.iter().zip(inputs).enumerate() {
        let logos = baselines[index];
        let digests = columns(&contestants, index, "digest")?.runners();
        check_agreement(
            &program.name,
            &[vec![logos.runner("digest")?], digests].concat(),
            files,
        )?;
        for (function, ratios) in [("walk", &mut walking), ("collect", &mut collecting)] {
            let columns = columns(&contestants, index, function)?;
            ratios.race(
                &program.name,
                logos.runner(function)?,
                &columns,
                files,
                options.rounds,
            );
        }
    }
    walking.print("published lexers, walking: times logos");
    collecting.print("published lexers, collecting: times logos");
    print_time_left(&walking, &collecting);
    Ok(())
}

fn build(generator: Generator, programs: &[Program]) -> Result<Vec<Loaded>> {
    let loops = match generator {
        Generator::Replay => format!("mod timed {{\n{REPLAYED}\n{LOOPS}}}\n"),
        _ => LOOPS.to_owned(),
    };
    generator.build(&Vec::from_iter(programs.iter().map(|it| it.with(&loops))))
}

/// One loop of the lexer with this index, in each contestant's build.
fn columns(contestants: &[Builds], index: usize, function: &'static str) -> Result<Columns> {
    let mut columns = Columns::default();
    for builds in contestants {
        let program = builds.programs[index];
        match builds.generator {
            Generator::Vector => columns.add(builds.label, program.on_kernels(function)?),
            _ => columns.add(builds.label, [program.runner(function)?]),
        }
    }
    Ok(columns)
}

fn print_time_left(walking: &Ratios, collecting: &Ratios) {
    let Some((walking, collecting)) = walking.column(LIMIT).zip(collecting.column(LIMIT)) else {
        return;
    };
    let title =
        "published lexers: the share of logos's time that is left if scanning costs nothing";
    let mut table = Table::new(title, &["lexer", "walk", "collect"]);
    for ((name, walk), (_, collect)) in walking.into_iter().zip(collecting) {
        table.row(
            name,
            [walk, collect].map(|ratio| format!("{:.0}%", 100.0 / ratio)),
        );
    }
    table.print();
}
