//! What the end of the input means in each mode: `may_end` and `#[eof(mode = ...)]`.

use super::modes::Modes;
use super::written::Settings;
use crate::diagnostic::Diagnostic;
use crate::rules::ModeEnd;
use crate::text::{Phrase, Text};

/// By mode.
pub(super) fn of(
    settings: &Settings,
    modes: &Modes,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<ModeEnd> {
    let mut ends = vec![ModeEnd::default(); modes.names().len()];
    for declaration in &settings.modes {
        if let (Some(mode), true) = (modes.id(&declaration.name), declaration.may_end) {
            ends[mode.0].may_end = true;
        }
    }

    let mut general = Vec::new();
    for token in &settings.eof_tokens {
        if modes.means_all(&token.modes) {
            general.push(token);
            continue;
        }
        for name in &token.modes {
            match modes.id(name).map(|mode| &mut ends[mode.0].token) {
                None => modes.without_rules(name, diagnostics),
                Some(Some(first)) => {
                    let message = Text::from(format!("the mode `{name}` has ")) + Phrase::TwoEofs;
                    let error = Diagnostic::error(name.place(), message)
                        .with_related(first.place(), "this is the first");
                    diagnostics.push(error.with_help("remove one of them"));
                }
                Some(slot) => *slot = Some(token.name.clone()),
            }
        }
    }
    if let [first, second, ..] = general[..] {
        let message = "only " + Phrase::OneEofForAnyMode;
        let error = Diagnostic::error(second.name.place(), message);
        diagnostics.push(error.with_related(first.name.place(), "this one already is"));
    }
    for end in ends.iter_mut().filter(|end| end.token.is_none()) {
        end.token = general.first().map(|token| token.name.clone());
    }
    ends
}
