//! Rows in columns, and how they show a rule.

use std::io::{self, Write};

use lexgen_compiler::rules::{RuleId, RuleSet};

use crate::output::Output;

/// The rule's name, and its pattern too if other rules have that name.
pub(super) fn rule_name(rules: &RuleSet, id: RuleId) -> String {
    let rule = &rules[id];
    let mut namesakes = rules.rules.iter().filter(|other| other.name == rule.name);
    match namesakes.nth(1) {
        Some(_) => format!("{} `{}`", rule.name, pattern(&rule.pattern.text)),
        None => rule.name.clone(),
    }
}

/// A pattern on one line, safe for a terminal. A long one is cut short.
pub(super) fn pattern(text: &str) -> String {
    const SHOWN: usize = 80;
    let mut shown = String::new();
    for character in text.chars().take(SHOWN) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if text.chars().nth(SHOWN).is_some() {
        shown.push('…');
    }
    shown
}

/// A row for each topic and fact of each mode. If there are several modes, their names come first.
pub(super) fn by_mode(
    modes: &[String],
    facts: impl Iterator<Item = Vec<(&'static str, String)>>,
) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for (mode, facts) in modes.iter().zip(facts) {
        for (index, (topic, fact)) in facts.into_iter().enumerate() {
            let mut row = vec![topic.to_owned(), fact];
            if modes.len() > 1 {
                let name = if index == 0 { mode } else { "" };
                row.insert(0, name.to_owned());
            }
            rows.push(row);
        }
    }
    rows
}

/// Writes indented rows in columns.
pub(super) fn write_rows(output: &mut Output, rows: &[Vec<String>]) -> io::Result<()> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    for row in rows {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("  {cell:width$}"));
        writeln!(output, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
