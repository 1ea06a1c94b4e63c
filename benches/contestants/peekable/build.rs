use bench_specs::{rust::Derive, sorts};

fn main() {
    sorts::write_modules(Derive::LOGOS, "");
}
