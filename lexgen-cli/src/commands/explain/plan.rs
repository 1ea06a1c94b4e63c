//! What the plan vectorised or hashed, in words.

use automata_core::{SymbolRange, SymbolSet, Unit};
use lexgen_codegen::__private::Compiled;
use lexgen_compiler::plan::summary::{ScannerSummary, summarize};
use lexgen_compiler::rules::Encoding;

use super::rows::by_mode;

/// So many keywords are listed by name.
const KEYWORDS_SHOWN: usize = 8;

pub(super) fn rows(lexer: &Compiled) -> Vec<Vec<String>> {
    let rules = &lexer.spec.rules;
    let facts = |summary: Option<ScannerSummary>| match summary {
        Some(summary) => facts(&summary, rules.encoding),
        None => vec![("scanner", "a loop over the tables".to_owned())],
    };
    let summaries = summarize(rules, &lexer.minimal, lexer.spec.backend);
    by_mode(&rules.modes, summaries.into_iter().map(facts))
}

fn facts(summary: &ScannerSummary, encoding: Encoding) -> Vec<(&'static str, String)> {
    let rest = if summary.is_partial {
        ", and the rarer ones in tables"
    } else {
        ""
    };
    let mut facts = vec![(
        "scanner",
        format!("{} states as code{rest}", summary.states),
    )];
    if !summary.blanks.is_empty() {
        facts.push((
            "passed over",
            format!("{} before each token", class(&summary.blanks, encoding)),
        ));
    }
    if !summary.singles.is_empty() {
        facts.push((
            "looked up",
            format!(
                "{} as tokens of one byte",
                class(&summary.singles, encoding)
            ),
        ));
    }
    for (rule, bytes) in &summary.runs {
        let fact = (
            "vectorised",
            format!("runs of {} in {rule}", class(bytes, encoding)),
        );
        if !facts.contains(&fact) {
            facts.push(fact);
        }
    }
    if let count @ 1.. = summary.keywords.len() {
        let noun = if count == 1 { "keyword" } else { "keywords" };
        let mut names = summary.keywords.clone();
        names.sort();
        names.dedup();
        if names.len() > KEYWORDS_SHOWN {
            names.splice(KEYWORDS_SHOWN.., ["…".to_owned()]);
        }
        let (hosts, names) = (summary.hosts.join(" or "), names.join(", "));
        facts.push((
            "hashed",
            format!("{count} {noun} among the matches of {hosts}: {names}"),
        ));
    }
    facts
}

/// A set of bytes as a regex. In text, the bytes past ASCII come all together or not at all.
fn class(bytes: &[(u8, u8)], encoding: Encoding) -> String {
    let unit = match encoding {
        Encoding::Utf8 => Unit::Char,
        Encoding::Bytes => Unit::Byte,
    };
    let range = |&(first, last): &(u8, u8)| match last {
        u8::MAX if unit == Unit::Char => SymbolRange::new(first.into(), char::MAX),
        _ => SymbolRange::new(first, last),
    };
    format!(
        "`{}`",
        SymbolSet::new(bytes.iter().map(range)).to_regex(unit)
    )
}
