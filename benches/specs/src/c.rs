//! Specs for re2c and flex. They read bytes, and the input ends at a NUL.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{Kind, Rule, Workload};

/// The rules of a re2c block. `EMIT` and `SKIP` are the template's macros.
pub fn re2c_rules(workload: &Workload) -> String {
    rules(workload, |pattern, action| {
        format!("{pattern} {{ {action} }}\n")
    })
}

/// The rules section of a flex file.
pub fn flex_rules(workload: &Workload) -> String {
    rules(workload, |pattern, action| format!("{pattern} {action}\n"))
}

fn rules(workload: &Workload, line: impl Fn(&str, &str) -> String) -> String {
    let rule_line = |rule: &Rule| {
        let action = match workload.tokens().position(|token| token.name == rule.name) {
            Some(kind) => format!("EMIT({kind});"),
            None => "SKIP;".to_owned(),
        };
        line(&print(&parse(rule)), &action)
    };
    workload.rules.iter().map(rule_line).collect()
}

fn parse(rule: &Rule) -> Hir {
    let pattern = match rule.kind {
        Kind::Literal | Kind::Caseless => regex_syntax::escape(rule.pattern),
        Kind::Regex | Kind::Skip => rule.pattern.to_owned(),
    };
    ParserBuilder::new()
        .unicode(false)
        .utf8(false)
        .case_insensitive(rule.kind == Kind::Caseless)
        .build()
        .parse(&pattern)
        .unwrap_or_else(|error| panic!("`{}` is no byte pattern: {error}", rule.name))
}

/// Prints a pattern in the syntax that the two tools share.
fn print(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(bytes) => bytes
            .0
            .iter()
            .map(|byte| format!("[\\x{byte:02x}]"))
            .collect(),
        HirKind::Class(Class::Bytes(class)) => print_class(
            class
                .iter()
                .map(|range| (range.start().into(), range.end().into())),
        ),
        HirKind::Class(Class::Unicode(class)) => print_class(
            class
                .iter()
                .map(|range| (range.start().into(), range.end().into())),
        ),
        HirKind::Repetition(repetition) => {
            let count = match (repetition.min, repetition.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("({}){count}", print(&repetition.sub))
        }
        HirKind::Capture(group) => print(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(print).collect(),
        HirKind::Alternation(branches) => {
            format!(
                "({})",
                branches.iter().map(print).collect::<Vec<_>>().join("|")
            )
        }
        HirKind::Look(look) => panic!("{look:?} has no spelling in both re2c and flex"),
    }
}

fn print_class(ranges: impl Iterator<Item = (u32, u32)>) -> String {
    let without_nul = ranges
        .filter(|&(_, end)| end > 0)
        .map(|(start, end)| (start.max(1), end));
    let ranges: String = without_nul
        .map(|(start, end)| format!("\\x{start:02x}-\\x{end:02x}"))
        .collect();
    format!("[{ranges}]")
}
