//! For each mode, what the vector engine runs, and how to put more on it.

use lexgen_codegen::__private::Compiled;
use lexgen_codegen::Backend;
use lexgen_compiler::plan::lanes::summary::{LaneSummary, NoLanes, Reason, Role, summarize};

use super::rows::by_mode;

/// So many rules are listed by name.
const RULES_SHOWN: usize = 8;

pub(super) fn rows(lexer: &Compiled) -> Vec<Vec<String>> {
    let (rules, backend) = (&lexer.spec.rules, lexer.spec.backend);
    let facts = |summary| match summary {
        Ok(summary) => facts(summary, &rules.modes),
        Err(cause) => without_lanes(cause),
    };
    let summaries = summarize(rules, &lexer.minimal, backend);
    by_mode(&rules.modes, summaries.into_iter().map(facts))
}

/// Which methods use the vector engine.
pub(super) fn users(backend: Option<Backend>) -> &'static str {
    match backend {
        Some(Backend::Vector) => "In `next`, `tokenize` and the cursor",
        _ => r#"In `tokenize` and the cursor (and in `next`, with `backend = "vector"`)"#,
    }
}

fn without_lanes(cause: NoLanes) -> Vec<(&'static str, String)> {
    let (cause, fix) = match cause {
        NoLanes::MatchBackend => (
            r#"`backend = "match"` asks for plain code"#,
            "remove that option",
        ),
        NoLanes::TooManyRules => (
            "there are more than 32,000 rules",
            "match similar words with one regex",
        ),
        NoLanes::TooManyModes => (
            "the earlier modes have used up the lexer's budget",
            "name the modes that most text is in before the others",
        ),
    };
    vec![
        ("vectors", format!("no, since {cause}")),
        ("to change", fix.to_owned()),
    ]
}

fn facts(summary: LaneSummary, modes: &[String]) -> Vec<(&'static str, String)> {
    let mut fact = format!("yes, with {} of 128 states", summary.states);
    if !summary.is_packed {
        fact += " in memory";
    }
    match &summary.role {
        Role::GuestOf(host) => fact += &format!(", on the states of {}", modes[host.0]),
        Role::Followed(others) if !others.is_empty() => {
            let names = Vec::from_iter(others.iter().map(|mode| modes[mode.0].as_str()));
            fact += &format!(", shared with {}", names.join(", "));
        }
        Role::Followed(_) => {}
    }
    let mut facts = vec![("vectors", fact)];
    for (reason, mut names) in summary.left_out {
        if let more @ 1.. = names.len().saturating_sub(RULES_SHOWN) {
            names.splice(RULES_SHOWN.., [format!("and {more} more")]);
        }
        let (matches, fix) = wording(reason);
        facts.push(("scanner", format!("{matches}: {}", names.join(", "))));
        facts.push(("to change", format!("if these are common, {fix}")));
    }
    facts
}

/// The matches that are left to the scanner, and what would put them in vectors.
fn wording(reason: Reason) -> (&'static str, &'static str) {
    match reason {
        Reason::TooLarge => (
            "matches whose states do not fit, until a long input shows that it uses them",
            "write fewer exact lengths and literals; `[0-9]+` is one state, and `[0-9]{4}` four",
        ),
        Reason::LooksAhead => (
            "matches that depend on more than the next byte",
            "shorten the look-ahead to one character",
        ),
        Reason::LooksBehind => (
            "matches that start like one that depends on what came before",
            "replace `after` or the anchor by a mode and `switch`",
        ),
        Reason::DiffersFromHost => (
            "matches that start with a character on which the two modes differ",
            "enter and leave this mode with `switch`",
        ),
    }
}
