//! A few symbols that stand for the whole alphabet.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::grammar::nodes;

/// Sorted, disjoint, inclusive ranges.
type Set = Vec<(u32, u32)>;

/// One symbol, as its bytes, of each sort that the patterns or an anchor can tell apart.
pub(super) fn representatives(patterns: &[&Hir], bytes: bool) -> Vec<Vec<u8>> {
    if bytes {
        return (0..=u8::MAX).map(|byte| vec![byte]).collect();
    }
    let sets: Vec<Set> = patterns
        .iter()
        .flat_map(|hir| nodes(hir))
        .flat_map(sets_of)
        .collect();
    let edges = sets
        .iter()
        .flatten()
        .flat_map(|&(first, last)| [first, last + 1]);
    let candidates = "\n\r a\u{e9}\u{2014}"
        .chars()
        .chain(edges.filter_map(char::from_u32));

    let mut sorts = BTreeMap::new();
    for symbol in candidates {
        let word = regex_syntax::is_word_character(symbol);
        let anchors = [
            symbol == '\n',
            symbol == '\r',
            word,
            word && symbol.is_ascii(),
        ];
        let memberships: Vec<_> = sets
            .iter()
            .map(|set| contains(set, symbol.into()))
            .collect();
        sorts.entry((anchors, memberships)).or_insert(symbol);
    }
    sorts
        .into_values()
        .map(|symbol| symbol.to_string().into_bytes())
        .collect()
}

fn sets_of(hir: &Hir) -> Vec<Set> {
    match hir.kind() {
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            text.chars()
                .map(|symbol| vec![(symbol.into(), symbol.into())])
                .collect()
        }
        HirKind::Class(class) => vec![ranges(class)],
        _ => Vec::new(),
    }
}

fn ranges(class: &Class) -> Set {
    match class {
        Class::Unicode(class) => class
            .iter()
            .map(|r| (r.start().into(), r.end().into()))
            .collect(),
        Class::Bytes(class) => class
            .iter()
            .map(|r| (r.start().into(), r.end().into()))
            .collect(),
    }
}

fn contains(set: &Set, symbol: u32) -> bool {
    set.get(set.partition_point(|&(_, last)| last < symbol))
        .is_some_and(|&(first, _)| first <= symbol)
}
