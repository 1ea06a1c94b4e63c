//! lexgen's `match` and `table` back ends, and its default one without `unsafe`.

macro_rules! variant {
    ($module:ident, $contestant:literal, $file:literal) => {
        mod $module {
            macro_rules! loops {
                ($workload:literal) => {
                    pub fn entries() -> Vec<bench_harness::Entry> {
                        bench_harness::lexgen_entries!($contestant, $workload)
                    }
                };
            }

            include!(concat!(env!("OUT_DIR"), "/", $file));
        }
    };
}

variant!(match_backend, "match", "match.rs");
variant!(table_backend, "table", "table.rs");
variant!(forbid_unsafe, "forbid_unsafe", "forbid_unsafe.rs");

/// The entries of every variant.
pub fn entries() -> Vec<bench_harness::Entry> {
    [
        forbid_unsafe::entries(),
        match_backend::entries(),
        table_backend::entries(),
    ]
    .concat()
}

/// The trait of the runtime without `unsafe`, beside the derive.
mod safe {
    pub(crate) use lexgen_forbid_unsafe::Lex;
    pub(crate) use lexgen_macro::Lex;
}
