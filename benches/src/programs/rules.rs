//! The rules alone of three published lexers, which show what the engine can do for their grammars.

use anyhow::Result;
use bench_specs::rust::Derive;

use super::generator::Generator;
use super::grammars::{Grammar, HASH, check_engines};
use super::loaded::check_agreement;
use super::ratios::{Columns, Ratios};
use super::{Files, LOOPS, Program, harness_dependency, or_skip};
use crate::inputs::Input;
use crate::options::Options;

const ON_LOGOS: &str = "
fn tokens(text: &str) -> logos::SpannedIter<'_, Token> { logos::Lexer::new(text).spanned() }
#[unsafe(no_mangle)]
pub fn iterate(text: &str) -> u64 { hash!(tokens(text)) }";

/// A grammar, and the inputs that it is timed on, each with the label of its row.
struct Case {
    on_logos: Program,
    on_lexgen: Program,
    inputs: Vec<(&'static str, Files)>,
}

/// Prints `tokenize` against logos walking, and iterating against logos iterating.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    // A workload runs here only if it is named, since other sections time it. Building one workload
    // is much quicker than building the benchmark, which helps while tuning.
    let is_wanted = |grammar: &&Grammar| match grammar {
        Grammar::RulesAlone(lexer) => options.wants_program(lexer.name),
        Grammar::Workload(workload) => options.names_program(workload.name),
        Grammar::Example(_) => false,
    };
    let grammars = Grammar::all();
    let cases: Vec<_> = (grammars.iter().filter(is_wanted))
        .filter_map(|it| or_skip(it.name(), || Case::new(it, inputs)))
        .collect();
    let theirs =
        Generator::Logos.build(&Vec::from_iter(cases.iter().map(|it| it.on_logos.clone())))?;
    let ours =
        Generator::Native.build(&Vec::from_iter(cases.iter().map(|it| it.on_lexgen.clone())))?;
    if cases.is_empty() || options.build_only {
        return Ok(());
    }

    let mut collecting = Ratios::default();
    let mut iterating = Ratios::default();
    for (case, (logos, lexgen)) in cases.iter().zip(theirs.into_iter().zip(ours)) {
        let mut tokenize = Columns::default();
        tokenize.add("tokenize", lexgen.on_kernels("tokenize")?);
        let mut iterate = Columns::default();
        iterate.add("lexgen", [lexgen.runner("iterate")?]);
        iterate.add("vector", lexgen.on_kernels("iterate_vector")?);
        for &(name, files) in &case.inputs {
            check_agreement(
                name,
                &[logos.runner("iterate")?, lexgen.runner("iterate")?],
                files,
            )?;
            check_engines(name, lexgen, files)?;
            collecting.race(
                name,
                logos.runner("walk")?,
                &tokenize,
                files,
                options.rounds,
            );
            iterating.race(
                name,
                logos.runner("iterate")?,
                &iterate,
                files,
                options.rounds,
            );
        }
    }
    collecting.print("rules alone, `tokenize`: times logos walking");
    iterating.print("rules alone, iterating: times logos");
    Ok(())
}

impl Case {
    fn new(grammar: &Grammar, inputs: &[Input]) -> Result<Self> {
        let name = grammar.name();
        let inputs = match grammar {
            Grammar::RulesAlone(lexer) => vec![(name, lexer.files()?)],
            _ => (inputs.iter().filter(|input| input.workload == name))
                .map(|input| (input.name, &*vec![input.text].leak()))
                .collect(),
        };
        let parts = [&*grammar.source(Derive::LOGOS)?, HASH, ON_LOGOS, LOOPS];
        let on_logos = Program {
            dependencies: harness_dependency(),
            ..Program::new(&format!("rules_{name}"), &parts)
        };
        Ok(Self {
            on_logos,
            on_lexgen: grammar.program("rules", "")?,
            inputs,
        })
    }
}
