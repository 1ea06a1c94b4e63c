//! lexgen's benchmark. It prints Markdown; notices and progress go to standard error.

mod automata;
mod chart;
mod compile;
mod cursor;
mod dynamic;
mod feeds;
mod inputs;
mod javascript;
mod kernels;
mod linear;
mod machine;
mod memory;
mod options;
mod programs;
mod race;
mod speed;
mod table;

use anyhow::Result;
use bench_harness::Measure;
use clap::Parser;

use options::{Options, Section};

fn main() -> Result<()> {
    let options = Options::parse();
    if cfg!(debug_assertions) {
        eprintln!("notice: this is a debug build; pass --release for figures that mean something");
    }
    for tool in contestant_c::MISSING {
        eprintln!("notice: {tool} was not installed when the benchmark was built; skipping it");
    }
    println!("{}", machine::describe());

    let inputs = inputs::load(&options)?;
    let mut charted = Vec::new();
    for section in &options.sections() {
        let compare = |measure| speed::compare(measure, &inputs, &options);
        match section {
            Section::Iterate => charted.push(compare(Measure::Iterate)?),
            Section::Collect => charted.push(compare(Measure::Collect)?),
            Section::Parse => charted.push(compare(Measure::Parse)?),
            Section::Cursor => cursor::compare(&inputs, &options)?,
            Section::Short => {
                compare(Measure::Short)?;
                compare(Measure::ShortCollect)?;
            }
            Section::Published => programs::published::compare(&options)?,
            Section::Rules => programs::rules::compare(&inputs, &options)?,
            Section::Wrong => programs::wrong::compare(&inputs, &options)?,
            Section::Shapes => programs::shapes::compare(&inputs, &options)?,
            Section::Sweep => programs::shapes::sweep(&inputs, &options)?,
            Section::Kernels => kernels::whole(&inputs, &options)?,
            Section::Files => kernels::files(&inputs, &options)?,
            Section::Rivals => programs::rivals::compare(&inputs, &options)?,
            Section::Javascript => javascript::compare(&options.javascript, options.rounds)?,
            Section::Dynamic => dynamic::compare(&inputs, &options)?,
            Section::Stream => feeds::stream(&inputs, &options)?,
            Section::Threads => feeds::threads(&inputs, &options)?,
            Section::Linear => linear::growth(&options)?,
            Section::Memory => memory::footprint(&inputs)?,
            Section::Automata => automata::compare(&options)?,
            Section::Arm => programs::arm::count(&inputs)?,
            Section::Size => compile::sizes(&options)?,
            Section::Build => compile::times(&options)?,
        }
    }
    if let Some(path) = &options.chart {
        chart::draw(&charted, path)?;
    }
    Ok(())
}
