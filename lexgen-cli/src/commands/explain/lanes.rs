//! Whether `tokenize` runs in vectors, and which rules it cannot decide there.

use lexgen_codegen::__private::Compiled;
use lexgen_compiler::plan::lanes::summary::{NoLanes, Reason, summarize};

/// So many rules are listed by name.
const RULES_SHOWN: usize = 8;

pub(super) fn rows(lexer: &Compiled) -> Vec<Vec<String>> {
    let row = |topic: &str, fact: String| vec![topic.to_owned(), fact];
    let rules = &lexer.spec.rules;
    let summary = match summarize(rules, &lexer.minimal, lexer.spec.backend) {
        Ok(summary) => summary,
        Err(cause) => {
            let cause = match cause {
                NoLanes::MatchBackend => r#"`backend = "match"` asks for plain code"#,
                NoLanes::TooManyRules => "there are more than 65,000 rules",
            };
            return vec![row("vectors", format!("no, since {cause}"))];
        }
    };
    let fact = format!("yes, with {} of 128 states", summary.states);
    let mut rows = vec![row("vectors", fact)];
    for (reason, mut names) in summary.left_out {
        let matches = match reason {
            Reason::TooLarge => "matches whose states do not fit",
            Reason::LooksAhead => "matches that depend on what follows",
            Reason::LooksBehind => "matches that start like one that depends on what came before",
        };
        if let more @ 1.. = names.len().saturating_sub(RULES_SHOWN) {
            names.splice(RULES_SHOWN.., [format!("and {more} more")]);
        }
        rows.push(row("scanner", format!("{matches}: {}", names.join(", "))));
    }
    if rules.modes.len() > 1 {
        rows.push(row(
            "scanner",
            format!("the modes other than {}", rules.modes[0]),
        ));
    }
    rows
}
