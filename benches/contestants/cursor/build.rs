use bench_specs::{rust::Derive, sorts};

fn main() {
    let derive = Derive {
        option: Some("kind = Self"),
        ..Derive::LEXGEN
    };
    sorts::write_modules(derive, "#[error] Error, #[eof] End,");
}
