//! Words the errors of an enum that was written for logos, and names the version that explains one.

use lexgen_compiler::diagnostic::{Diagnostic, Fault};
use lexgen_compiler::rules::Outcome;
use lexgen_compiler::text::Text;
use quote::quote;
use syn::Type;

use super::ties::OldRanking;
use crate::expand;
use crate::spec::Spec;

/// `failed` is what could be read of the enum, if it has errors.
pub(crate) fn reword(
    failed: Option<&Spec>,
    mut old_ranking: OldRanking,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for Diagnostic { message, help, .. } in diagnostics.iter_mut() {
        *message = in_own_words(message);
        *help = help.as_ref().map(in_own_words);
    }
    if let Some(spec) = failed {
        blame_version_0_12(spec, diagnostics);
    }
    for tie in diagnostics.iter_mut().filter(|it| it.fault == Fault::Tie) {
        if let (Some(advice), Some(help)) = (old_ranking.advice(tie), &mut tie.help) {
            help.0.push(format!("; {advice}").into());
        }
    }
}

fn in_own_words(text: &Text) -> Text {
    text.worded(|phrase| phrase.for_derive("logos")).into()
}

/// Leaves in `diagnostics` only those that the derive is to show beside its `impl`.
pub(crate) fn select_for_derive(failed: Option<&mut Spec>, diagnostics: &mut Vec<Diagnostic>) {
    // logos has no warnings, and a crate written for it may deny them.
    diagnostics.retain(Diagnostic::is_error);
    // rustc reports no mismatch with a type that has an error in it. So this one goes inside the error
    // type, as an array's length, and the code that still expects bare tokens adds no errors to it.
    if let Some(spec) = failed
        && diagnostics.first().map(|it| it.fault) == Some(Fault::OldLogos)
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
    let is_symptom =
        |it: &Diagnostic| matches!(it.fault, Fault::Tie | Fault::MatchesEmpty | Fault::NotAList);
    let mut rules = spec.rules.rules.iter();
    let has_skip = rules.any(|it| it.outcome == Outcome::Skip && it.name == "skip");
    let first = diagnostics.iter().find(|it| is_symptom(it));
    let (Some(variant), Some(first), false) = (spec.error_variant(), first, has_skip) else {
        return;
    };
    let message =
        "this enum is written for logos 0.12 or earlier, and lexgen reads it as 0.16 does";
    let error = Diagnostic::error(variant.span(), message)
        .of(Fault::OldLogos)
        .with_note("since 0.13 the items are `Result`s, and priorities are computed differently")
        .with_note(format!("the first error that comes of it: {}", first.message))
        .with_help(format!(
            "remove `#[error]`, match `Ok(token)` and `Err(_)` in place of `token` and `{variant}`, \
            and then give `priority = N` to the rules that tie"
        ));
    diagnostics.retain(|it| !is_symptom(it));
    diagnostics.insert(0, error);
}
