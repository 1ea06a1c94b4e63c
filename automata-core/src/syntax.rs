//! Reading regex-syntax's tree.

use crate::{BuildError, CollectVec, PushAll, SymbolRange, Unit};
use regex_syntax::hir::{Class, Hir, HirKind, LookSet};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// Every node of `regex`, parents first and from left to right, without recursion.
pub fn nodes(regex: &Hir) -> impl Iterator<Item = &Hir> {
    let mut pending = vec![regex];
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        pending.push_all(node.kind().subs().iter().rev());
        Some(node)
    })
}

/// Whether `regex` has a lazy quantifier such as `*?`.
pub fn has_lazy_quantifier(regex: &Hir) -> bool {
    nodes(regex).any(|node| matches!(node.kind(), HirKind::Repetition(it) if !it.greedy))
}

/// The symbols that spell a literal.
pub(crate) fn literal_symbols(bytes: &[u8], unit: Unit) -> Result<Vec<u32>, BuildError> {
    match unit {
        Unit::Byte => Ok(bytes.iter().map_vec(|&byte| byte.into())),
        Unit::Char => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(text.chars().map_vec(u32::from)),
            Err(_) => Err(BuildError::InvalidUtf8),
        },
    }
}

/// How the members of a class are spelt.
pub(crate) enum Spelling {
    /// Each is one symbol.
    Symbols(Vec<SymbolRange>),
    /// They are characters in an alphabet of bytes. The sequences are in order.
    Utf8(Vec<Utf8Sequence>),
}

pub(crate) fn class_spelling(class: &Class, unit: Unit) -> Result<Spelling, BuildError> {
    match class {
        Class::Bytes(class) if unit == Unit::Char && !class.is_ascii() => {
            Err(BuildError::InvalidUtf8)
        }
        Class::Bytes(class) => {
            let ranges = class
                .iter()
                .map(|it| SymbolRange::new(it.start(), it.end()));
            Ok(Spelling::Symbols(ranges.collect_vec()))
        }
        Class::Unicode(class) if unit == Unit::Byte && !class.is_ascii() => {
            let sequences = class
                .iter()
                .flat_map(|it| Utf8Sequences::new(it.start(), it.end()));
            Ok(Spelling::Utf8(sequences.collect_vec()))
        }
        Class::Unicode(class) => {
            let ranges = class
                .iter()
                .map(|it| SymbolRange::new(it.start(), it.end()));
            Ok(Spelling::Symbols(ranges.collect_vec()))
        }
    }
}

/// The sets of symbols that an alphabet must keep apart for `looks`.
pub(crate) fn sets_of_looks(looks: LookSet) -> Vec<Vec<SymbolRange>> {
    let mut sets = Vec::new();
    if looks.contains_anchor_line() {
        sets.push(vec![SymbolRange::new('\n', '\n')]);
    }
    if looks.contains_anchor_crlf() {
        sets.push(vec![SymbolRange::new('\r', '\r')]);
    }
    if looks.contains_word_ascii() {
        sets.push(ranges_of(r"(?-u:\w)"));
    }
    if looks.contains_word_unicode() {
        sets.push(ranges_of(r"\w"));
    }
    sets
}

fn ranges_of(class: &str) -> Vec<SymbolRange> {
    if let Ok(HirKind::Class(class)) = regex_syntax::parse(class).map(|it| it.into_kind())
        && let Ok(Spelling::Symbols(ranges)) = class_spelling(&class, Unit::Char)
    {
        return ranges;
    }
    unreachable!("`{class}` is a class of characters")
}
