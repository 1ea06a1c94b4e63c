use bench_specs::{Workload, rust::Derive};

fn main() {
    Derive::LEXGEN.write_modules("workloads.rs", &Workload::all());
}
