//! Rebuilding a parsed regex.

use automata_core::CollectVec;
use regex_syntax::hir::{Capture, Hir, HirKind};

/// `regex` with `change` applied to each of its direct parts.
pub(super) fn map_children(regex: &Hir, change: &dyn Fn(&Hir) -> Hir) -> Hir {
    match regex.kind() {
        HirKind::Repetition(it) => Hir::repetition(it.with(change(&it.sub))),
        HirKind::Capture(it) => Hir::capture(Capture {
            index: it.index,
            name: it.name.clone(),
            sub: Box::new(change(&it.sub)),
        }),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map_vec(change)),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map_vec(change)),
        _ => regex.clone(),
    }
}
