//! The warnings that a spec must ask for before they can fail its build.

use super::written::{Change, Definitions, Syntax};
use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::pattern::pitfalls;
use crate::rules::{ModeChange, ModeId, RuleId, RuleSet};
use automata_core::CollectVec;

/// `ids` has the rule of each definition that is sound.
pub(super) fn give(
    lexer: &Definitions,
    rules: &RuleSet,
    ids: &[Option<RuleId>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let is_whole = lexer.is_fully_read && ids.iter().all(Option::is_some);
    let mut can_be_left = can_be_left(rules);
    for (definition, id) in lexer.rules.iter().zip(ids) {
        let (Some(id), Some(literal)) = (id, &definition.literal) else {
            continue;
        };
        let rule = &rules[*id];
        let mut warnings = Vec::new();
        // `except` is another way to make a regex stop early.
        if definition.syntax == Syntax::Regex && rule.except.is_none() {
            warnings = pitfalls::find(literal, &rule.pattern.hir, &rule.name);
        }
        if let (Some(ModeChange::Push(mode)), Some(Change::Push(name))) = (rule.mode_change, &definition.change)
            && is_whole
            && !lexer.callbacks.may_change_mode
            // One warning is enough for a mode.
            && !std::mem::replace(&mut can_be_left[mode.0], true)
        {
            let message = format!("no rule or callback can leave the mode `{name}`");
            warnings.push(
                Diagnostic::warning(Lint::InescapableMode, name.place(), message)
                    .with_note("input that enters it always ends with an error")
                    .with_help(format!(
                        "add a rule with `mode = {name}, pop`, or enter it with `switch`"
                    )),
            );
        }
        for mut warning in warnings {
            let Severity::Warning(lint) = warning.severity else {
                continue;
            };
            if !lexer.settings.warned.contains(lint) {
                warning.severity = Severity::Advice(lint);
            }
            if !lexer.settings.allowed.contains(lint) && !definition.allowed.contains(lint) {
                diagnostics.push(warning);
            }
        }
    }
}

/// By mode, whether it has a `pop` or the input may end in it, or it can switch to such a mode.
fn can_be_left(rules: &RuleSet) -> Vec<bool> {
    let mut switching_to = vec![Vec::new(); rules.modes.len()];
    let may_end = |mode: &ModeId| rules.ends[mode.0].may_end || rules.ends[mode.0].token.is_some();
    let mut pending = (0..rules.modes.len()).map(ModeId).filter_vec(may_end);
    for rule in &rules.rules {
        match rule.mode_change {
            Some(ModeChange::Pop) => pending.extend_from_slice(&rule.modes),
            Some(ModeChange::Switch(to)) => switching_to[to.0].extend_from_slice(&rule.modes),
            Some(ModeChange::Push(_)) | None => {}
        }
    }
    let mut can_be_left = vec![false; rules.modes.len()];
    while let Some(mode) = pending.pop() {
        can_be_left[mode.0] = true;
        pending.append(&mut switching_to[mode.0]);
    }
    can_be_left
}
