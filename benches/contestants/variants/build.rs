use bench_specs::{Workload, rust::Derive};

fn main() {
    let workloads = Workload::portable();
    for (file_name, path, option) in [
        ("match.rs", "lexgen::Lex", r#"backend = "match""#),
        ("table.rs", "lexgen::Lex", r#"backend = "table""#),
        (
            "forbid_unsafe.rs",
            "crate::safe::Lex",
            "crate = ::lexgen_forbid_unsafe",
        ),
    ] {
        Derive {
            path,
            option: Some(option),
            ..Derive::LEXGEN
        }
        .write_modules(file_name, &workloads);
    }
}
