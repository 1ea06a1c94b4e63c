//! Checks the variants that `after` and `not_after` name.

use super::modes::needs_splitting;
use super::written::{Variants, WrittenAfter};
use crate::diagnostic::{Diagnostic, Name};
use crate::history::{After, Histories};
use crate::suggest;
use crate::text::{Phrase, Text};
use automata_core::{CollectVec, PushAll};

/// The runtime numbers the rows of start states in 16 bits.
const MOST_ROWS: usize = u16::MAX as usize;

/// `None` means that a mistake has been reported.
pub(super) fn check(
    written: &WrittenAfter,
    variants: &Variants,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<After> {
    let known = diagnostics.len();
    for name in &written.variants {
        let mistake = mistake(name, variants, suggest::is_worth_it(diagnostics));
        diagnostics.push_all(mistake);
    }
    (diagnostics.len() == known).then(|| After {
        variants: written.variants.iter().map_vec(Name::to_string),
        is_negated: written.is_negated,
    })
}

fn mistake(name: &Name, variants: &Variants, suggests: bool) -> Option<Diagnostic> {
    if variants.trivia.contains(&name.text) {
        let message = format!("`{name}` is trivia, so it never counts as the last token");
        let help = "take it out of this list, or take `trivia` off " + Phrase::TheVariant;
        return Some(Diagnostic::error(name.place(), message).with_help(help));
    }
    if variants.all.contains(&name.text) {
        return None;
    }
    let message = Text::from(Phrase::NoSuchToken) + format!(" `{name}`");
    let error = Diagnostic::error(name.place(), message);
    if !suggests {
        return Some(error);
    }
    let all = variants.all.iter().map_vec(String::as_str);
    Some(error.with_help(suggest::alternatives(&name.text, &all)))
}

/// The error for a lexer that has more pairs of a mode and a history than the runtime can number.
pub(super) fn too_many(lexer: &Name, modes: usize, histories: &Histories) -> Option<Diagnostic> {
    let count = histories.count();
    (modes * (count + 1) > MOST_ROWS).then(|| {
        let message = format!(
            "`{lexer}` is too large: it has {modes} modes, and `after` tells {count} kinds of last \
             token apart"
        );
        needs_splitting(lexer, message)
    })
}
