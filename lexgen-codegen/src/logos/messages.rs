//! Rewords the errors of an enum that was written for logos, and names the version that explains one.

use lexgen_compiler::diagnostic::{Diagnostic, Fault};
use lexgen_compiler::rules::Outcome;
use quote::quote;
use syn::Type;

use super::ties::OldRanking;
use crate::expand;
use crate::spec::Spec;

const FOR_0_12: &str =
    "this enum is written for logos 0.12 or earlier, and lexgen reads it as 0.16 does";

/// `failed` is what could be read of the enum, if it has errors.
pub(crate) fn reword(
    failed: Option<&Spec>,
    mut old_ranking: OldRanking,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for Diagnostic { message, help, .. } in diagnostics.iter_mut() {
        let rename = |text: &str| text.replace("#[lexgen(", "#[logos(");
        (*message, *help) = (rename(message), help.as_deref().map(rename));
    }
    if let Some(spec) = failed {
        blame_version_0_12(spec, diagnostics);
    }
    for tie in diagnostics.iter_mut().filter(|it| it.fault == Fault::Tie) {
        if let (Some(advice), Some(help)) = (old_ranking.advice(tie), &mut tie.help) {
            *help += &format!("; {advice}");
        }
    }
}

/// Leaves in `diagnostics` only those that the derive is to show beside its `impl`.
pub(crate) fn select_for_derive(failed: Option<&mut Spec>, diagnostics: &mut Vec<Diagnostic>) {
    // logos has no warnings, and a crate written for it may deny them.
    diagnostics.retain(Diagnostic::is_error);
    // rustc reports no mismatch with a type that has an error in it. So this one goes inside the error
    // type, as an array's length, and the code that still expects bare tokens adds no errors to it.
    if let Some(spec) = failed
        && diagnostics.first().is_some_and(|it| it.message == FOR_0_12)
    {
        let message = expand::messages(&[diagnostics.remove(0)]);
        spec.error = Some(Type::Verbatim(quote!([(); #message])));
    }
}

/// Replaces the errors that come of being written for logos 0.12 or earlier with one that says so.
///
/// Those versions require an `#[error]` variant and have no `skip` option. But `#[error]` is one of
/// our attributes too, so an enum that has no errors is left to build.
fn blame_version_0_12(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) {
    let is_symptom = |it: &Diagnostic| {
        let old_spellings = ["expected `#[", "option `trivia`"];
        matches!(it.fault, Fault::Tie | Fault::MatchesEmpty)
            || old_spellings.iter().any(|text| it.message.contains(text))
    };
    let mut rules = spec.rules.rules.iter();
    let has_skip = rules.any(|it| it.outcome == Outcome::Skip && it.name == "skip");
    let first = diagnostics.iter().find(|it| is_symptom(it));
    let (Some(variant), Some(first), false) = (spec.error_variant(), first, has_skip) else {
        return;
    };
    let error = Diagnostic::error(variant.span(), FOR_0_12)
        .with_note("since 0.13 the items are `Result`s, and priorities are computed differently")
        .with_note(format!("the first error that comes of it: {}", first.message))
        .with_help(format!(
            "remove `#[error]`, match `Ok(token)` and `Err(_)` in place of `token` and `{variant}`, \
            and then give `priority = N` to the rules that tie"
        ));
    diagnostics.retain(|it| !is_symptom(it));
    diagnostics.insert(0, error);
}
