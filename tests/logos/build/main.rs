//! Writes random grammars, each as our lexer and as logos's, for `tests/compare.rs` to run.
//!
//! Compiling a lexer is the slow part, so both generators are first called as libraries. That shows
//! for many grammars whether we refuse one that logos accepts, and only the first few are compiled.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `LOGOS_SEED` | the seed of the first grammar |
//! | `LOGOS_COMPILED` | how many grammars are compiled and run |
//! | `LOGOS_SCREENED` | how many more are only generated, to see who accepts them |

mod grammar;
mod older;
mod pattern;
mod present;

use std::path::Path;
use std::{env, fs, panic};

use grammar::{Grammar, Version};
use lexgen_codegen::__private::{Dialect, derive};

/// About half of logos's lexers are longer than this, and they make up most of the code. They are
/// only screened.
const MAX_COMPILED_BYTES: usize = 25_000;

fn main() {
    let first = setting("LOGOS_SEED", 0);
    let compiled = setting("LOGOS_COMPILED", 60) as usize;
    let mut screened = setting("LOGOS_SCREENED", 40);
    let (mut modules, mut cases, mut refusals) = (String::new(), Vec::new(), Vec::new());
    for seed in first.. {
        let grammar = random_grammar(seed);
        let Some(theirs) = expand_with_logos(&grammar) else {
            continue;
        };
        let ours = grammar.source("logos");
        let expansion = derive(ours.parse().unwrap(), Dialect::Logos).to_string();
        if let Some((_, message)) = expansion.split_once("compile_error") {
            // A lazy rule that stops early no longer hides a tie between two others.
            if !(message.contains("both match") && grammar.lazy_rules().next().is_some()) {
                refusals.push(format!("seed {seed}\n{ours}\n{message}"));
            }
        } else if cases.len() < compiled && theirs.len() <= MAX_COMPILED_BYTES {
            modules += &modules_of(seed, &grammar, &theirs);
            cases.push(case(seed, &grammar));
            continue;
        }
        if cases.len() == compiled {
            if screened == 0 {
                break;
            }
            screened -= 1;
        }
    }
    let cases = cases.concat();
    let code = format!(
        "{modules} pub const CASES: &[crate::Case] = &[{cases}];
        pub const REFUSALS: &[&str] = &{refusals:?};"
    );
    fs::write(
        Path::new(&env::var("OUT_DIR").unwrap()).join("cases.rs"),
        code,
    )
    .unwrap();
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    let parse = |text: String| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} is not a number"))
    };
    env::var(name).map_or(default, parse)
}

fn random_grammar(seed: u64) -> Grammar {
    let random = &mut fastrand::Rng::with_seed(seed);
    match seed % 6 {
        0 => older::grammar(random, Version::V14),
        1 => older::grammar(random, Version::V15),
        _ => present::grammar(random),
    }
}

/// The enum and its `impl` as logos writes them, unless it refuses the grammar.
fn expand_with_logos(grammar: &Grammar) -> Option<String> {
    let source = grammar.source(grammar.version.library());
    let expand = || {
        let input = source.parse().unwrap();
        match grammar.version {
            Version::V14 => codegen14::generate(input),
            Version::V15 => codegen15::generate(input),
            Version::V16 => codegen16::generate(input),
        }
        .to_string()
    };
    let expansion = panic::catch_unwind(expand).ok()?;
    let item = codegen16::strip_attributes(source.parse().unwrap());
    (!expansion.contains("compile_error")).then(|| format!("{item} {expansion}"))
}

fn modules_of(seed: u64, grammar: &Grammar, theirs: &str) -> String {
    let (ours, library) = (grammar.source("logos"), grammar.version.library());
    format!(
        "mod ours_{seed} {{ #[derive(logos::Logos)] {ours} }}
        mod theirs_{seed} {{ use ::{library} as logos; {theirs} }}\n"
    )
}

fn case(seed: u64, grammar: &Grammar) -> String {
    let (library, source) = (grammar.version.library(), grammar.source("logos"));
    let is_older = grammar.version != Version::V16;
    let (is_bytes, pieces) = (grammar.is_bytes, grammar.pieces);
    let lazy_rules = Vec::from_iter(grammar.lazy_rules());
    let input = if is_bytes { "bytes" } else { "text" };
    format!(
        "crate::Case {{
            seed: {seed}, source: {source:?}, is_older: {is_older}, is_bytes: {is_bytes},
            pieces: {pieces:?}, lazy_rules: &{lazy_rules:?},
            ours: runner!(logos, ours_{seed}, {input}),
            theirs: runner!({library}, theirs_{seed}, {input}),
        }},\n"
    )
}
