//! Tells `mode = any` from a mode that is called `any`, as a spec for 0.1.0 may have one.

use super::written::{Change, Definition, Definitions};
use crate::diagnostic::{Lint, Name};

pub(super) const ANY: &str = "any";

/// Whether a list of modes is the lone word `any`.
pub(super) fn is_any(modes: &[Name]) -> bool {
    matches!(modes, [only] if only.text == ANY)
}

/// Whether the spec treats `any` as it would the name of a mode.
pub(super) fn is_a_name(lexer: &Definitions) -> bool {
    let shows_it = |rule: &Definition| {
        let modes = rule.listed_modes();
        let is_listed = modes.iter().any(|name| name.text == ANY);
        matches!(&rule.change, Some(Change::Push(to) | Change::Switch(to)) if to.text == ANY)
            || is_listed && (modes.len() > 1 || rule.allowed.contains(Lint::UnreachableMode))
    };
    let declared = &lexer.settings.modes;
    if lexer.callbacks.names_mode_any
        || lexer.rules.iter().any(shows_it)
        || declared.iter().any(|mode| mode.name.text == ANY)
    {
        return true;
    }
    // "Every mode" says nothing where `Initial` is the only one. So the word is then a name, provided
    // that code which we cannot see might enter such a mode.
    let is_known = |name: &Name| name.text == ANY || name.text == "Initial";
    let is_alone = declared.is_empty()
        && (lexer.rules.iter()).all(|it| it.listed_modes().iter().all(is_known));
    let has_initial = (lexer.rules.iter()).any(|it| !it.modes.as_deref().is_some_and(is_any));
    let may_be_entered =
        lexer.callbacks.may_change_mode || lexer.settings.allowed.contains(Lint::UnreachableMode);
    is_alone && has_initial && may_be_entered
}
