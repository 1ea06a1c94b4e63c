//! Writes the random grammars and the workloads as enums, once for each back end.

#[path = "src/series.rs"]
mod series;

use bench_specs::{Workload, out_path};
use lexgen_oracle::Grammar;

const DEFAULT_COUNT: u64 = 28;

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEED");
    println!("cargo::rerun-if-env-changed=LEXGEN_COMPILED");
    let seed = series::setting("LEXGEN_SEED", 0);
    let count = series::setting("LEXGEN_COMPILED", DEFAULT_COUNT) as usize;

    let random = (0..count).map(|index| {
        let call = format!("random_grammar({seed}, {index})");
        (
            format!("random_{index}"),
            call,
            series::random_grammar(seed, index),
        )
    });
    let workloads = Workload::all().into_iter().map(|Workload { name, .. }| {
        (
            format!("workload_{name}"),
            format!("workload_grammar({name:?})"),
            series::workload_grammar(name),
        )
    });
    let crowded = (
        "crowded".to_owned(),
        format!("crowded_grammar({seed})"),
        series::crowded_grammar(seed),
    );
    let many_modes = (
        "many_modes".to_owned(),
        "many_modes_grammar()".to_owned(),
        series::many_modes_grammar(),
    );
    let (mut source, mut list) = (String::new(), String::new());
    for (name, call, grammar) in random.chain(workloads).chain([crowded, many_modes]) {
        source += &format!("mod {name} {{\n{}}}\n", modules(&grammar));
        list += &format!(
            "Compiled {{ name: {name:?}, grammar: crate::series::{call}, engines: crate::engines!({name}) }},\n"
        );
    }
    source += &format!("fn list() -> Vec<Compiled> {{ vec![\n{list}] }}\n");
    std::fs::write(out_path("compiled.rs"), source).expect("OUT_DIR is writable");
}

fn modules(grammar: &Grammar) -> String {
    let backends = [
        ("default", None),
        ("by_match", Some("match")),
        ("by_table", Some("table")),
        ("by_vector", Some("vector")),
    ];
    let module = |(module, backend): (&str, Option<&str>)| {
        format!(
            "pub(super) mod {module} {{\nuse lexgen_oracle::Found;\n{}{}crate::engine!({:?});\n}}\n",
            grammar.spec(backend),
            grammar.found_function(),
            backend.unwrap_or("default"),
        )
    };
    backends.map(module).concat()
}
