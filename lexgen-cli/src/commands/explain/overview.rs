//! What the compiler made of a spec.

use std::io::{self, Write};

use lexgen_codegen::__private::Compiled;
use lexgen_compiler::dfa::{MinimalDfa, SubsetDfa, quote};
use lexgen_compiler::rules::{Encoding, ModeChange, ModeEnd, ModeId, Rule, RuleSet};

use super::backups;
use super::rows::{pattern, rule_name, write_rows};
use crate::output::Output;

pub(super) fn write(output: &mut Output, lexer: &Compiled, subsets: &SubsetDfa) -> io::Result<()> {
    let rules = &lexer.spec.rules;
    writeln!(output, "Stages of {}", lexer.spec.name)?;
    write_rows(output, &stages(rules, &lexer.minimal))?;

    let then = if rules.is_ordered {
        "then the highest priority, and then the first rule"
    } else {
        "and then the highest priority"
    };
    writeln!(output, "\nRules (the longest match wins, {then})")?;
    let heading = ["name", "priority", "pattern"].map(String::from).to_vec();
    let rows = rules.rules.iter().map(|rule| rule_row(rules, rule));
    write_rows(output, &Vec::from_iter([heading].into_iter().chain(rows)))?;

    let ends = end_rows(rules);
    if !ends.is_empty() {
        writeln!(output, "\nAt the end of the input")?;
        write_rows(output, &ends)?;
    }

    writeln!(output, "\nBacking up")?;
    write_rows(output, &backup_rows(rules, subsets))?;

    writeln!(output, "\n{}", super::lanes::users(lexer.spec.backend))?;
    write_rows(output, &super::lanes::rows(lexer))?;

    writeln!(output, "\nPlan")?;
    write_rows(output, &super::plan::rows(lexer))
}

fn stages(rules: &RuleSet, minimal: &MinimalDfa) -> Vec<Vec<String>> {
    let sizes = minimal.sizes();
    let classes = match rules.encoding {
        Encoding::Utf8 => "character classes",
        Encoding::Bytes => "byte classes",
    };
    let mut stages = vec![
        ("rules", rules.rules.len()),
        ("modes", rules.modes.len()),
        (classes, minimal.alphabet().class_count()),
        ("NFA states", sizes.nfa_states),
        ("DFA states after subset construction", sizes.subset_states),
        ("DFA states after minimization", sizes.minimal_states),
    ];
    if minimal.guards().guard_count() > 0 {
        stages.push((
            "look-ahead DFA states",
            minimal.guards().dfa().state_count() - 1,
        ));
    }
    stages.push(("steps of work", sizes.work));
    let width = sizes.work.to_string().len();
    stages
        .into_iter()
        .map(|(name, size)| vec![name.to_owned(), format!("{size:width$}")])
        .collect()
}

fn rule_row(rules: &RuleSet, rule: &Rule) -> Vec<String> {
    let mut parts = vec![format!("`{}`", pattern(&rule.pattern.text))];
    for (option, value) in [
        ("except", &rule.except),
        ("followed by", &rule.followed_by),
        ("not followed by", &rule.not_followed_by),
        ("trailing", &rule.trailing),
    ] {
        parts.extend(
            value
                .iter()
                .map(|value| format!("{option} `{}`", pattern(&value.text))),
        );
    }
    parts.extend(rule.after.iter().map(ToString::to_string));
    parts.extend(rule.extension.iter().map(ToString::to_string));
    let message = rule.message.map(|id| &rules.messages[usize::from(id.0)]);
    parts.extend(message.map(|message| format!("says {message:?}")));
    parts.extend(rule.is_trivia.then(|| "trivia".to_owned()));
    let mode = |mode: &ModeId| rules.modes[mode.0].as_str();
    if rules.modes.len() > 1 {
        let (heirs, own): (Vec<_>, Vec<_>) = (rule.modes.iter())
            .partition(|&mode| rule.inherited.iter().any(|(heir, _)| heir == mode));
        for (phrase, modes) in [("in", own), ("inherited by", heirs)] {
            let names = Vec::from_iter(modes.into_iter().map(mode));
            parts.extend((!names.is_empty()).then(|| format!("{phrase} {}", names.join(" and "))));
        }
    }
    parts.extend(rule.mode_change.map(|change| match change {
        ModeChange::Push(target) => format!("pushes {}", mode(&target)),
        ModeChange::Pop => "pops".to_owned(),
        ModeChange::Switch(target) => format!("switches to {}", mode(&target)),
    }));
    vec![
        rule.name.clone(),
        if rule.is_ranked_by_order {
            "in order".to_owned()
        } else {
            format!("{:8}", rule.priority)
        },
        parts.join(", "),
    ]
}

fn end_rows(rules: &RuleSet) -> Vec<Vec<String>> {
    let row = |(mode, end): (&String, &ModeEnd)| {
        let effect = match &end.token {
            Some(token) => format!("gives {token}"),
            None => end.may_end.then(|| "may still be pushed".to_owned())?,
        };
        Some(vec![mode.clone(), effect])
    };
    rules
        .modes
        .iter()
        .zip(&rules.ends)
        .filter_map(row)
        .collect()
}

fn backup_rows(rules: &RuleSet, subsets: &SubsetDfa) -> Vec<Vec<String>> {
    let backups = backups::find(subsets, rules.start_rows().count());
    if backups.is_empty() {
        return vec![vec![
            "No rule makes the lexer go back to a shorter match.".to_owned(),
        ]];
    }
    let mut rows = vec![
        ["trying", "on", "it falls back to"]
            .map(String::from)
            .to_vec(),
    ];
    for (rule, backup) in backups {
        let mut input = quote(subsets.alphabet(), &backup.input);
        let (history, mode) = rules.start_rows().nth(backup.row).expect("it is a row");
        if let Some(variant) = rules.histories.variants(history).first() {
            input += &format!(" after {variant}");
        }
        if mode != ModeId::INITIAL {
            input += &format!(" in {}", rules.modes[mode.0]);
        }
        let kept = quote(subsets.alphabet(), &backup.input[..backup.kept]);
        let fallback = format!("{kept} as {}", rule_name(rules, backup.fallback));
        rows.push(vec![rule_name(rules, rule), input, fallback]);
    }
    rows
}
