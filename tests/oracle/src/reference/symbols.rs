//! A few symbols that stand for the whole alphabet.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammar::nodes;

/// Sorted, disjoint, inclusive ranges.
type Set = Vec<(u32, u32)>;

/// Where word characters start and stop, in order.
static WORD_EDGES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let word = regex_syntax::parse(r"\w").expect("it is a regex");
    let ranges = sets_of(&word, false).concat();
    ranges
        .iter()
        .flat_map(|&(first, last)| [first, last + 1])
        .collect()
});

/// One symbol, as its bytes, of each sort that the patterns or an anchor can tell apart.
pub(super) fn representatives(patterns: &[&Hir], bytes: bool) -> Vec<Vec<u8>> {
    let all_nodes = patterns.iter().flat_map(|hir| nodes(hir));
    let sets: Vec<Set> = all_nodes.flat_map(|hir| sets_of(hir, bytes)).collect();
    let edges = sets
        .iter()
        .flatten()
        .flat_map(|&(first, last)| [first, last + 1]);
    // Within one range, an anchor still tells word characters from the others.
    let next_change = |edge: u32| WORD_EDGES.get(WORD_EDGES.partition_point(|&it| it <= edge));
    let edges = edges
        .chain([0x100])
        .flat_map(|edge| [Some(edge), next_change(edge).copied()]);
    let mut sorts = BTreeMap::new();
    for number in (0..0x100).chain(edges.flatten()) {
        let symbol = if bytes {
            u8::try_from(number).ok().map(|byte| vec![byte])
        } else {
            char::from_u32(number).map(|symbol| symbol.to_string().into_bytes())
        };
        if let Some(symbol) = symbol {
            let memberships: Vec<_> = sets.iter().map(|set| contains(set, number)).collect();
            sorts
                .entry((for_anchors(&symbol), memberships))
                .or_insert(symbol);
        }
    }
    sorts.into_values().collect()
}

/// A symbol that no anchor can tell from this one.
pub(super) fn for_anchors(symbol: &[u8]) -> &'static [u8] {
    let is_word = |text: &str| text.chars().all(regex_syntax::is_word_character);
    match str::from_utf8(symbol) {
        Ok("") => b"",
        Ok("\n") => b"\n",
        Ok("\r") => b"\r",
        Ok(text) if is_word(text) && text.is_ascii() => b"a",
        Ok(text) if is_word(text) => "\u{e9}".as_bytes(),
        _ => b" ",
    }
}

/// The sets of characters, or of bytes, that one node tests for.
fn sets_of(hir: &Hir, bytes: bool) -> Vec<Set> {
    let one = |symbol: u32| vec![(symbol, symbol)];
    match hir.kind() {
        HirKind::Literal(literal) if bytes => {
            literal.0.iter().map(|&byte| one(byte.into())).collect()
        }
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
            .chars()
            .map(|symbol| one(symbol.into()))
            .collect(),
        HirKind::Class(Class::Unicode(class)) if bytes => {
            let sequences = class
                .iter()
                .flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
            let ranges = sequences.flat_map(|sequence| sequence.as_slice().to_vec());
            ranges
                .map(|range| vec![(range.start.into(), range.end.into())])
                .collect()
        }
        HirKind::Class(Class::Unicode(class)) => vec![
            class
                .iter()
                .map(|r| (r.start().into(), r.end().into()))
                .collect(),
        ],
        HirKind::Class(Class::Bytes(class)) => vec![
            class
                .iter()
                .map(|r| (r.start().into(), r.end().into()))
                .collect(),
        ],
        _ => Vec::new(),
    }
}

fn contains(set: &Set, symbol: u32) -> bool {
    set.get(set.partition_point(|&(_, last)| last < symbol))
        .is_some_and(|&(first, _)| first <= symbol)
}
