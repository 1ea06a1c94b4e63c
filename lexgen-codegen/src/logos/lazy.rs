//! Lazy quantifiers in an enum that was written for logos, where every quantifier is greedy.
//!
//! In `/\*.*?\*/` the author wants the first `*/`, so that quantifier stays lazy. In `//.*?\n?`
//! nothing is required after it, so it would stop at once and the rule would match only `//`. Such a
//! rule works only because logos overlooks the `?`, and so must we.

use automata_core::CollectVec;
use automata_core::translate::map_children;
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// `regex` with each quantifier greedy that has nothing to stop at, or no choice to make.
/// `is_last` says that nothing is required after `regex`.
pub(super) fn keep_needed(regex: &Hir, is_last: bool) -> Hir {
    match regex.kind() {
        HirKind::Repetition(it) => Hir::repetition(Repetition {
            greedy: it.greedy || is_last || it.max == Some(it.min),
            ..it.with(keep_needed(&it.sub, is_last))
        }),
        HirKind::Concat(parts) => {
            let last_required = parts.iter().rposition(|it| !is_optional(it)).unwrap_or(0);
            let part = |(at, part)| keep_needed(part, is_last && at >= last_required);
            Hir::concat(parts.iter().enumerate().map_vec(part))
        }
        _ => map_children(regex, &|child| keep_needed(child, is_last)),
    }
}

/// Whether `regex` matches the empty string everywhere. An anchor does so only in some places.
fn is_optional(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
        HirKind::Repetition(it) if it.min == 0 => true,
        HirKind::Alternation(choices) => choices.iter().any(is_optional),
        other => other.subs().iter().all(is_optional),
    }
}
