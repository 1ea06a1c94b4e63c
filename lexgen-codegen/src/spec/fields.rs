//! Checks that the rules of a variant can fill its fields.

use automata_core::PushAll;
use regex_syntax::hir::{Hir, HirKind};
use syn::spanned::Spanned;

use super::rule::RuleCode;
use super::variants::{Field, Shape, Variant};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::pattern::group_names;
use lexgen_compiler::rules::Pattern;
use lexgen_compiler::suggest;

/// `rules` are all of the variant's, each with its pattern if that compiled.
pub(super) fn check(
    variant: &Variant,
    rules: &[(&RuleCode, Option<&Pattern>)],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let name = &variant.name;
    match &variant.shape {
        Shape::Unit | Shape::Payload { .. } => {}
        Shape::Tuple(span) => {
            let message =
                format!("a rule can fill one unnamed field, which `{name}` does not have");
            let help = "hold one tuple or struct, or name the fields and fill them from groups";
            diagnostics.push(Diagnostic::error(*span, message).with_help(help));
        }
        Shape::Struct(fields) => {
            let mut patterns = Vec::new();
            for (code, pattern) in rules {
                if let Some((join, _)) = code.extension.as_ref().filter(|it| it.0 == "join") {
                    let message = format!("named groups fill `{name}`, so it cannot have `join`");
                    let help = "to get the joined text, give the variant one unnamed field";
                    diagnostics.push(Diagnostic::error(join.span(), message).with_help(help));
                }
                match &code.callback {
                    Some(callback) => diagnostics.push(
                        Diagnostic::error(
                            callback.span(),
                            format!("named groups fill `{name}`, so it cannot have a callback"),
                        )
                        .with_help("for a callback, give the variant one unnamed field"),
                    ),
                    None => patterns.push_all(*pattern),
                }
            }
            for field in fields {
                let is_complete = patterns.len() == rules.len();
                check_field(field, &patterns, is_complete, diagnostics);
            }
        }
    }
}

fn check_field(
    field: &Field,
    patterns: &[&Pattern],
    is_complete: bool,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let name = field.group();
    let has_group = |pattern: &&Pattern| group_names(&pattern.hir).contains(&name.as_str());
    // One rule's group is enough for an `Option`: the other rules leave it `None`.
    if field.is_optional && (!is_complete || patterns.iter().any(has_group)) {
        return;
    }
    for pattern in patterns {
        let (message, help) = if !has_group(pattern) {
            let help = match suggest::nearest(&name, &group_names(&pattern.hir)) {
                Some(near) => format!("the pattern has a group `{near}`; give both one name"),
                None => format!("mark the field's text in the regex with `(?<{name}>...)`"),
            };
            (
                format!("the field `{name}` has no group in this pattern"),
                help,
            )
        } else if !always_sets(&pattern.hir, &name) {
            let message = format!("this pattern can match without its group `{name}`");
            (message, "make the field an `Option`".to_owned())
        } else {
            continue;
        };
        diagnostics.push(
            Diagnostic::error(pattern.origin.clone(), message)
                .with_related(field.name.span(), "the field")
                .with_help(help),
        );
    }
}

/// Whether every match of `hir` passes through the group `name`.
fn always_sets(hir: &Hir, name: &str) -> bool {
    match hir.kind() {
        HirKind::Capture(capture) => {
            capture.name.as_deref() == Some(name) || always_sets(&capture.sub, name)
        }
        HirKind::Repetition(repetition) => repetition.min > 0 && always_sets(&repetition.sub, name),
        HirKind::Concat(parts) => parts.iter().any(|part| always_sets(part, name)),
        HirKind::Alternation(parts) => parts.iter().all(|part| always_sets(part, name)),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
    }
}
