//! `lexgen-dynamic` gives a lexer or an error for any calls of its builder, and never panics.

#![no_main]

#[path = "../../lexgen-dynamic/tests/dynamic/script.rs"]
mod script;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    script::check(data);
});
