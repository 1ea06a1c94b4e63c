use bench_specs::{Workload, rust::Derive};

fn main() {
    Derive::LOGOS.write_modules("workloads.rs", &Workload::portable());
}
