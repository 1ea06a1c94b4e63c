//! The statements that pass over many bytes at once.

use lexgen_compiler::plan::bytes::ByteSet;

use super::literals::{byte, outside, pattern};

/// A run that is often short starts with this many branches. When they are guessed right, the next
/// token need not wait for the run's length.
const SHORT_RUN: usize = 3;

/// Passes over the bytes of `set`.
pub(super) fn run(set: ByteSet) -> String {
    match set.ranges()[..] {
        [(0, 0xff)] => "at = input.len();".to_owned(),
        [(low, high @ ..0x80)] => {
            let (low, high) = (byte(low), byte(high));
            format!("at = rt::run_within(input, at, {low}, {high});")
        }
        _ => format!(
            "at = rt::run_until(\ninput,\nat,\n|chunk| {},\n|byte| ::core::matches!(byte, {}),\n);",
            outside(set),
            pattern(set),
        ),
    }
}

/// The same, and over each `separator` that comes before one of `firsts`.
pub(super) fn joined_run(set: ByteSet, (separator, firsts): (u8, ByteSet)) -> String {
    format!(
        "at = rt::run_joined(\ninput,\nat,\n{},\n|chunk| {},\n|chunk| {},\n|byte| ::core::matches!(byte, {}),\n);",
        byte(separator),
        outside(firsts),
        outside(set),
        pattern(set),
    )
}

/// The same for a run that is often short, as that of a number is.
pub(super) fn short_run(set: ByteSet) -> String {
    let step = format!("if let Some({}) = input.get(at) {{\n", pattern(set));
    (step + "at += 1;\n").repeat(SHORT_RUN) + &run(set) + &"\n}".repeat(SHORT_RUN)
}

/// A `run` in a state that also loops on wide characters. Between two of those a run is wasted.
pub(super) fn only_on_ascii(run: &str) -> String {
    format!("if let Some(0x00..=0x7f) = input.get(at) {{\n{run}\n}}")
}

/// Passes over the text before a pair such as `*/`.
pub(super) fn to_pair(pair: [u8; 2]) -> String {
    let (first, second) = (byte(pair[0]), byte(pair[1]));
    format!("at = rt::run_to_pair(input, at, {first}, {second});")
}

/// Passes over any number of `blanks`.
pub(super) fn pass_blanks(blanks: ByteSet) -> String {
    if blanks.is_empty() {
        return String::new();
    }
    format!(
        "// Skip the blanks before the token.
        while let Some({}) = input.get(at) {{\n{}}}\n",
        pattern(blanks),
        pass_blank(blanks)
    )
}

/// Passes over one of `blanks`. They come one at a time, or else as the spaces of an indentation.
pub(super) fn pass_blank(blanks: ByteSet) -> &'static str {
    if blanks.contains(b' ') {
        "at += 1;
        if let Some(b' ') = input.get(at) {\nat = rt::run_within(input, at + 1, b' ', b' ');\n}\n"
    } else {
        "at += 1;\n"
    }
}
