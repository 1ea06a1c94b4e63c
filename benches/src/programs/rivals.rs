//! The project's examples against the best hand-written lexers of their languages.

use anyhow::{Context, Result};

use super::generator::Generator;
use super::grammars::{self, Example, Grammar, check_engines};
use super::loaded::check_agreement;
use super::ratios::{Columns, Ratios};
use super::{Files, Program, harness_dependency, or_skip, typescript};
use crate::inputs::Input;
use crate::options::Options;

const LOOPS: &str = include_str!("../../programs/rivals/loops.rs");

/// A hand-written lexer. It has other kinds than the examples, so each side has a function
/// `shared_digest` that hashes what they have in common.
struct Rival {
    name: &'static str,
    dependencies: &'static str,
    root: &'static str,
    examples: &'static [Example],
    /// What the examples' programs add to their loops.
    example_root: &'static str,
    input: fn(&[Input]) -> Result<&'static str>,
}

const RIVALS: [Rival; 3] = [
    Rival {
        name: "ruff",
        dependencies: r#"
            ruff_python_ast = "=0.0.10"
            ruff_python_parser = "=0.0.10""#,
        root: include_str!("../../programs/rivals/ruff.rs"),
        examples: &[grammars::PYTHON, grammars::OLD_PYTHON],
        example_root: include_str!("../../programs/rivals/python_example.rs"),
        input: |inputs| named(inputs, "python"),
    },
    Rival {
        name: "oxc",
        dependencies: r#"
            oxc_allocator = "=0.146.0"
            oxc_parser = { version = "=0.146.0", default-features = false, features = ["benchmarking"] }
            oxc_span = "=0.146.0""#,
        root: include_str!("../../programs/rivals/oxc.rs"),
        examples: &[grammars::JAVASCRIPT],
        example_root: include_str!("../../programs/rivals/javascript_example.rs"),
        input: |_| typescript::input(),
    },
    Rival {
        name: "rustc",
        // It compiles only if the last two have the same version of Unicode.
        dependencies: r#"
            ra-ap-rustc_lexer = "=0.186.0"
            unicode-ident = "=1.0.27"
            unicode-properties = { version = "=0.1.5", default-features = false }"#,
        root: include_str!("../../programs/rivals/rustc.rs"),
        examples: &[grammars::RUST],
        example_root: include_str!("../../programs/rivals/rust_example.rs"),
        input: |inputs| named(inputs, "rust"),
    },
];

/// An example, and its rival.
struct Pair {
    rival: &'static Rival,
    grammar: Grammar,
    files: Files,
}

/// Prints each example's speed relative to its rival, iterating and collecting.
pub fn compare(inputs: &[Input], options: &Options) -> Result<()> {
    let pairs = pairs(inputs, options);
    let program = |pair: &Pair| pair.grammar.program("rivals", pair.rival.example_root);
    let ours = Generator::Native.build(&pairs.iter().map(program).collect::<Result<Vec<_>>>()?)?;
    let theirs =
        Generator::Rivals.build(&Vec::from_iter(pairs.iter().map(|it| it.rival.program())))?;
    if pairs.is_empty() || options.build_only {
        return Ok(());
    }

    let mut iterating = Ratios::default();
    let mut collecting = Ratios::default();
    for (pair, (rival, lexgen)) in pairs.iter().zip(theirs.into_iter().zip(ours)) {
        let label = format!("{} against {}", pair.grammar.name(), pair.rival.name);
        let digests = [
            rival.runner("shared_digest")?,
            lexgen.runner("shared_digest")?,
        ];
        check_agreement(&label, &digests, pair.files)?;
        check_engines(&label, lexgen, pair.files)?;

        let mut iterate = Columns::default();
        iterate.add("lexgen", [lexgen.runner("iterate")?]);
        iterate.add("vector", lexgen.on_kernels("iterate_vector")?);
        iterating.race(
            &label,
            rival.runner("iterate")?,
            &iterate,
            pair.files,
            options.rounds,
        );
        let mut tokenize = Columns::default();
        tokenize.add("tokenize", lexgen.on_kernels("tokenize")?);
        collecting.race(
            &label,
            rival.runner("collect")?,
            &tokenize,
            pair.files,
            options.rounds,
        );
    }
    for (ratios, measure) in [(iterating, "iterating"), (collecting, "collecting")] {
        let title = format!("the examples, {measure}: times the hand-written rival");
        ratios.table(&title, "rival").print();
    }
    Ok(())
}

/// `--program` may name an example, or a rival for all of its examples.
fn pairs(inputs: &[Input], options: &Options) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for rival in &RIVALS {
        for &example in rival.examples {
            let grammar = Grammar::Example(example);
            if (options.wants_program(rival.name) || options.wants_program(grammar.name()))
                && let Some(text) = or_skip(grammar.name(), || (rival.input)(inputs))
            {
                let files = vec![text].leak();
                pairs.push(Pair {
                    rival,
                    grammar,
                    files,
                });
            }
        }
    }
    pairs
}

fn named(inputs: &[Input], name: &str) -> Result<&'static str> {
    let input = inputs.iter().find(|input| input.name == name);
    Ok(input
        .with_context(|| format!("it needs the input `{name}`"))?
        .text)
}

impl Rival {
    fn program(&self) -> Program {
        Program {
            dependencies: harness_dependency() + self.dependencies,
            ..Program::new(self.name, &[self.root, LOOPS])
        }
    }
}
