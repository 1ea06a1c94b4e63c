//! What an automaton answers the driver about its modes and its `invalid` rules.
//!
//! The runtime's defaults are constants, so a lexer without these options has no code for them.

use std::fmt::Write;

use automata_core::CollectVec;
use lexgen_compiler::rules::{ModeEnd, RuleSet, UNLIMITED_DEPTH};

/// Items of the `impl Automaton`.
pub(super) fn items(rules: &RuleSet) -> String {
    let mut items = by_mode("may_end", rules, |end| end.may_end);
    items += &by_mode("has_eof_token", rules, |end| end.token.is_some());
    if !rules.messages.is_empty() {
        items += "\nconst INVALID: &'static [rt::Cause] = &[\n";
        for message in &rules.messages {
            // A long line is broken before a bar, which must not happen inside the string.
            let literal = format!("{message:?}").replace(" | ", " \\x7c ");
            let _ = writeln!(items, "rt::Cause::invalid({literal}),");
        }
        items += "];\n";
    }
    items
}

fn by_mode(function: &str, rules: &RuleSet, holds: fn(&ModeEnd) -> bool) -> String {
    let modes = (0..rules.ends.len()).filter_vec(|&mode| holds(&rules.ends[mode]));
    let modes = modes.map_vec(|mode| mode.to_string()).join(" | ");
    if modes.is_empty() {
        return modes;
    }
    format!(
        "\n#[inline]
        fn {function}(_: &(), mode: u16) -> bool {{
        ::core::matches!(mode, {modes})
        }}\n"
    )
}

/// The items that the type of the mode stack needs, and that type.
pub(super) fn frames(depth: usize) -> (&'static str, String) {
    match depth {
        // The vector is named here, because standalone output has a runtime without `alloc`.
        UNLIMITED_DEPTH => (
            "extern crate alloc;\n",
            "rt::Growing<alloc::vec::Vec<u64>>".to_owned(),
        ),
        _ => ("", format!("[u64; {depth}]")),
    }
}
