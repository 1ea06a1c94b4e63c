//! Lexes every input with every grammar, to find where the vector engine is slower than the scanner.
//!
//! With the wrong grammar a text is full of errors, or of tokens that run on for pages. `tokenize`,
//! the cursor and the `vector` back end are each timed against the default back end's iterator
//! doing the same job.

use anyhow::{Result, ensure};
use bench_specs::rust::Derive;

use super::generator::Generator;
use super::grammars::{Grammar, check_engines};
use super::lexers::LEXERS;
use super::loaded::{Loaded, Runner, check_agreement, speeds};
use super::ratios::Columns;
use super::{Files, Program, enums, or_skip, typescript};
use crate::inputs::Input;
use crate::options::Options;
use crate::table::Table;

const LOOPS: &str = include_str!("../../programs/wrong.rs");

/// This many KB of each input are lexed.
const SAMPLE_KB: usize = 128;
/// The sample is taken once in pieces of each of these sizes, from all over the input.
const PIECE_KB: [usize; 2] = [4, SAMPLE_KB];
/// Each sample gets only this many rounds, unless it looks like the worst.
const SCREENING_ROUNDS: u32 = 3;

struct Sample {
    label: String,
    pieces: Files,
}

/// One grammar's loops.
struct Race {
    /// The default back end's iterator pushing records, which `tokenize` is compared with.
    push: Runner,
    collecting: Columns,
    /// The same iterator hashing, which the cursor and `vector` are compared with.
    iterate: Runner,
    pulling: Columns,
}

/// The result of a race on one sample.
struct Timing {
    /// Each column's time, relative to the iterator's.
    ratios: Vec<f64>,
    /// Whether it had more than the screening rounds.
    is_confirmed: bool,
}

/// Prints the worst ratios of each grammar. For a single grammar it first prints every ratio.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    let grammars = Grammar::all();
    let wanted = grammars
        .iter()
        .filter(|it| options.wants_program(it.name()));
    let (names, programs): (Vec<_>, Vec<_>) = wanted
        .filter_map(|it| or_skip(it.name(), || Ok((it.name(), program(it)?))))
        .unzip();
    let programs = Generator::Native.build(&programs)?;
    if programs.is_empty() || options.build_only {
        return Ok(());
    }
    let samples = samples(inputs, options);
    ensure!(
        !samples.is_empty(),
        "there is no input to measure; check the names given to --input"
    );

    let headings = Race::new(programs[0])?.headings();
    let new_table = |title: &str, first: &str| {
        let header = [first]
            .into_iter()
            .chain(headings.iter().map(String::as_str));
        let title =
            format!("{title}: time relative to the default back end's iterator (lower is better)");
        Table::new(&title, &Vec::from_iter(header))
    };
    let mut table = new_table("the worst input for each grammar", "grammar");
    let mut overall = vec![0.0_f64; headings.len()];
    for (&name, &program) in names.iter().zip(&programs) {
        for sample in &samples {
            check(
                &format!("{}, by {name}", sample.label),
                program,
                sample.pieces,
            )?;
        }
        let timings = Race::new(program)?.timings(&samples, options.rounds.div_ceil(2));
        let mut cells = Vec::new();
        for (column, overall) in overall.iter_mut().enumerate() {
            let index = worst(&timings, column);
            let ratio = timings[index].ratios[column];
            *overall = overall.max(ratio);
            cells.push(format!("{ratio:.2} ({})", samples[index].label));
        }
        table.row(name, cells);
        if names.len() == 1 {
            let mut details = new_table(&format!("every input by {name}"), "input");
            for (sample, timing) in samples.iter().zip(&timings) {
                details.row(
                    &sample.label,
                    timing.ratios.iter().map(|it| format!("{it:.2}")),
                );
            }
            details.print();
        }
    }
    table.row("worst", overall.iter().map(|ratio| format!("{ratio:.2}")));
    table.print();
    Ok(())
}

fn program(grammar: &Grammar) -> Result<Program> {
    let mut program = grammar.program("wrong", "mod on_cursor;")?.with(LOOPS);
    let for_cursor = enums::for_cursor(&grammar.source(Derive::LEXGEN)?)?;
    program.modules.push(("on_cursor", for_cursor));
    Ok(program)
}

fn check(name: &str, program: Loaded, pieces: Files) -> Result<()> {
    check_engines(name, program, pieces)?;
    let pulling = [
        vec![program.runner("iterate")?],
        program.on_kernels("cursor")?,
    ];
    check_agreement(name, &pulling.concat(), pieces)?;
    check_agreement(
        name,
        &[program.runner("push")?, program.runner("tokenize")?],
        pieces,
    )
}

/// Samples of the main inputs, of the published lexers' and of the JavaScript.
fn samples(inputs: &[Input], options: &Options) -> Vec<Sample> {
    // The lazy workload has the same text as the greedy one.
    let distinct = inputs.iter().filter(|it| !it.workload.ends_with("_lazy"));
    let mut texts = Vec::from_iter(distinct.map(|it| (it.name, it.text)));
    for lexer in LEXERS.iter().filter(|it| options.wants_input(it.name)) {
        texts.extend(or_skip(lexer.name, || {
            Ok((lexer.name, &*lexer.files()?.concat().leak()))
        }));
    }
    if options.wants_input("javascript") {
        texts.extend(or_skip("javascript", || {
            Ok(("javascript", typescript::input()?))
        }));
    }
    let sample = |(name, text), size| Sample {
        label: format!("{name}, {size} KB"),
        pieces: pieces(text, size * 1024, SAMPLE_KB / size),
    };
    let sizes = |text| PIECE_KB.map(|size| sample(text, size));
    texts.into_iter().flat_map(sizes).collect()
}

/// Divides the text into `count` parts, and takes `size` bytes from the middle of each.
fn pieces(text: &'static str, size: usize, count: usize) -> Files {
    let part = text.len() / count;
    let size = size.min(part);
    let boundary = |at| {
        (at..text.len())
            .find(|&at| text.is_char_boundary(at))
            .unwrap_or(text.len())
    };
    let piece = |index| {
        let start = index * part + (part - size) / 2;
        &text[boundary(start)..boundary(start + size)]
    };
    Vec::from_iter((0..count).map(piece)).leak()
}

/// The index of the timing with the highest ratio in this column.
fn worst(timings: &[Timing], column: usize) -> usize {
    let ratio = |&index: &usize| timings[index].ratios[column];
    let worst = (0..timings.len()).max_by(|left, right| ratio(left).total_cmp(&ratio(right)));
    worst.expect("there is a sample")
}

impl Race {
    fn new(program: Loaded) -> Result<Self> {
        let mut collecting = Columns::default();
        collecting.add("tokenize", program.on_kernels("tokenize")?);
        let mut pulling = Columns::default();
        pulling.add("cursor", program.on_kernels("cursor")?);
        pulling.add("vector", program.on_kernels("iterate_vector")?);
        Ok(Self {
            push: program.runner("push")?,
            collecting,
            iterate: program.runner("iterate")?,
            pulling,
        })
    }

    fn headings(&self) -> Vec<String> {
        [self.collecting.headings(), self.pulling.headings()].concat()
    }

    /// Times every sample briefly. The worst of many brief timings is often only noise, so a
    /// column's worst is then timed for `rounds`, until the worst of each column has been.
    fn timings(&self, samples: &[Sample], rounds: u32) -> Vec<Timing> {
        let screen = |sample: &Sample| Timing {
            ratios: self.ratios(sample.pieces, SCREENING_ROUNDS.min(rounds)),
            is_confirmed: rounds <= SCREENING_ROUNDS,
        };
        let mut timings = Vec::from_iter(samples.iter().map(screen));
        let columns = 0..timings[0].ratios.len();
        while let Some(index) = (columns.clone())
            .map(|column| worst(&timings, column))
            .find(|&index| !timings[index].is_confirmed)
        {
            timings[index] = Timing {
                ratios: self.ratios(samples[index].pieces, rounds),
                is_confirmed: true,
            };
        }
        timings
    }

    /// All the loops run in one race, so that no loop has the branch predictor to itself.
    fn ratios(&self, pieces: Files, rounds: u32) -> Vec<f64> {
        let collecting = [vec![self.push], self.collecting.runners()].concat();
        let pulling = [vec![self.iterate], self.pulling.runners()].concat();
        let speeds = speeds(&[&collecting[..], &pulling].concat(), pieces, rounds);
        let groups: [&[f64]; 2] = speeds.split_at(collecting.len()).into();
        let ratios = groups.map(|group| group[1..].iter().map(|speed| group[0] / speed));
        ratios.into_iter().flatten().collect()
    }
}
