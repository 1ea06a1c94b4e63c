//! The warnings that a spec must ask for before they can fail its build.

mod neighbours;

use automata_core::{CollectVec, PushAll};

use self::neighbours::Neighbours;
use super::written::{Change, Definition, Definitions, Settings, Syntax};
use crate::diagnostic::{Allowed, Diagnostic, Lint, Severity};
use crate::pattern::pitfalls::branches::DeadBranches;
use crate::pattern::pitfalls::{self, ranges};
use crate::pattern::{Literal, Patterns};
use crate::rules::{ModeChange, ModeId, Rule, RuleId, RuleSet};
use crate::text::Phrase;

/// `ids` has the rule of each definition that is sound.
pub(super) fn give(
    lexer: &Definitions,
    rules: &RuleSet,
    ids: &[Option<RuleId>],
    patterns: &Patterns,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let settings = &lexer.settings;
    for (_, literal) in &settings.subpatterns {
        let warnings = literal.as_ref().map(ranges::find).unwrap_or_default();
        report(warnings, settings, &Allowed::default(), diagnostics);
    }
    let is_whole = lexer.is_fully_read && ids.iter().all(Option::is_some);
    let sound = (lexer.rules.iter().zip(ids))
        .filter_map_vec(|(definition, &id)| Some((definition, &rules[id?])));
    let neighbours = Neighbours::new(rules, &sound);
    let mut dead_branches = DeadBranches::new(patterns);
    let mut can_be_left = can_be_left(rules);
    for &(definition, rule) in &sound {
        let Some(literal) = &definition.literal else {
            continue;
        };
        let mut warnings = Vec::new();
        match definition.syntax {
            Syntax::Token => warnings.push_all(neighbours.regex_in_token(rule, literal)),
            Syntax::Regex => {
                warnings = on_regex(definition, rule, literal, &mut dead_branches);
                warnings.push_all(neighbours.catch_all(definition, rule));
            }
        }
        for condition in definition.conditions() {
            warnings.append(&mut ranges::find(condition));
        }
        if let (Some(ModeChange::Push(mode)), Some(Change::Push(name))) = (rule.mode_change, &definition.change)
            && is_whole
            && !lexer.callbacks.may_change_mode
            // One warning is enough for a mode.
            && !std::mem::replace(&mut can_be_left[mode.0], true)
        {
            let subject = "no rule" + Phrase::IfEnum(" or callback");
            let message = subject + format!(" can leave the mode `{name}`");
            let pop = Phrase::PopIn(name.to_string());
            warnings.push(
                Diagnostic::warning(Lint::InescapableMode, name.place(), message)
                    .with_note("input that enters it always ends with an error")
                    .with_help("add a rule with " + pop + ", or enter it with `switch`"),
            );
        }
        report(warnings, settings, &definition.allowed, diagnostics);
    }
}

/// The warnings about a rule's own regex, which was written as `literal`.
fn on_regex(
    definition: &Definition,
    rule: &Rule,
    literal: &Literal,
    dead_branches: &mut DeadBranches<'_>,
) -> Vec<Diagnostic> {
    let mut warnings = ranges::find(literal);
    // `except` is another way to make a regex stop early.
    if rule.except.is_none() {
        warnings.append(&mut pitfalls::find(
            rule,
            literal,
            definition.case,
            dead_branches,
        ));
    }
    if definition.holds_match {
        warnings.push_all(pitfalls::unused_group(rule, literal));
    }
    warnings
}

/// Passes on the warnings that are not allowed. They are advice, unless the enum has asked for them.
fn report(
    warnings: Vec<Diagnostic>,
    settings: &Settings,
    allowed_here: &Allowed,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for mut warning in warnings {
        let Severity::Warning(lint) = warning.severity else {
            continue;
        };
        if !settings.warned.contains(lint) {
            warning.severity = Severity::Advice(lint);
        }
        if !settings.allowed.contains(lint) && !allowed_here.contains(lint) {
            diagnostics.push(warning);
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
