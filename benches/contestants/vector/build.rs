use bench_specs::{Workload, rust::Derive};

fn main() {
    let derive = Derive {
        option: Some(r#"backend = "vector""#),
        ..Derive::LEXGEN
    };
    derive.write_modules("workloads.rs", &Workload::all());
}
