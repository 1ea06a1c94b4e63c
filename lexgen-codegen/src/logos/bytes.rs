//! Negated classes in a lexer of bytes that was written for logos 0.14 or 0.15.
//!
//! In an ordinary string a class matches one UTF-8 character. But where a class that takes all of
//! non-ASCII is repeated, these versions test single bytes, so `"[^"]*"` matches `22 FF 22`, and
//! lexers of Latin-1 rely on that. Only optional copies count as repeated: `[^"]+` is one character
//! and then any bytes.

use automata_core::translate::map_children;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

/// A repetition such as `x+` is written out as `xx*`, which doubles `x`. Inside this many of them,
/// the required copies take bytes too, so that a regex cannot grow without bound.
const MAX_DOUBLINGS: u8 = 4;

/// Where a class stands.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Required,
    /// As all that is repeated, or as one of its alternatives.
    Repeated,
    /// As a part of a repeated sequence. Here only a class of one range takes bytes.
    InRepeatedSequence,
}

/// `regex` with a class of bytes wherever those versions have one.
pub(super) fn widen_repeated_classes(regex: &Hir) -> Hir {
    widen(regex, Position::Required, 0)
}

fn widen(regex: &Hir, position: Position, doublings: u8) -> Hir {
    let in_sequence = match position {
        Position::Required => Position::Required,
        _ => Position::InRepeatedSequence,
    };
    let children = |position| map_children(regex, &|child| widen(child, position, doublings));
    match regex.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.ranges();
            let takes_bytes = position == Position::Repeated
                || position == Position::InRepeatedSequence && ranges.len() == 1;
            match ranges.last() {
                Some(last) if takes_bytes && last.start().is_ascii() && last.end() == char::MAX => {
                    let byte = |end: char| u8::try_from(end).unwrap_or(u8::MAX);
                    let bytes = (ranges.iter())
                        .map(|range| ClassBytesRange::new(byte(range.start()), byte(range.end())));
                    Hir::class(Class::Bytes(ClassBytes::new(bytes)))
                }
                _ => regex.clone(),
            }
        }
        HirKind::Repetition(it) if it.max == Some(it.min) => children(in_sequence),
        HirKind::Repetition(it) if it.min > 0 && doublings < MAX_DOUBLINGS => {
            let copies = |min, max, position| {
                let repetition = it.with(widen(&it.sub, position, doublings + 1));
                Hir::repetition(Repetition {
                    min,
                    max,
                    ..repetition
                })
            };
            Hir::concat(vec![
                copies(it.min, Some(it.min), in_sequence),
                copies(0, it.max.map(|max| max - it.min), Position::Repeated),
            ])
        }
        HirKind::Repetition(_) => children(Position::Repeated),
        HirKind::Concat(_) => children(in_sequence),
        HirKind::Alternation(_) if position != Position::Repeated => children(Position::Required),
        _ => children(position),
    }
}
